package org.cycleplan.internal.demand;

import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.PeriodLoad;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.DemandPath;
import org.cycleplan.internal.plant.Forecast;
import org.cycleplan.internal.plant.ForecastLine;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.TypedDemand;
import org.cycleplan.internal.plant.WorkClock;
import org.cycleplan.internal.text.Wording;

/**
 * What the planner's forecast means for the design of a wheel: one steady demand, and each period's
 * load.
 */
public final class ForecastDemand {
  private final Plant plant;
  private final List<ForecastLine> lines;
  private final WorkClock clock;
  private final List<Forecast> forecasts;
  private final LocalDate end;

  /** Its horizon begins on this day. */
  public ForecastDemand(Plant plant, List<ForecastLine> lines, LocalDate firstDay) {
    this.plant = plant;
    this.lines = List.copyOf(lines);
    clock = new WorkClock(plant.calendar(), firstDay);
    forecasts = Forecast.of(lines, plant.size(), clock);
    end = firstDay.plusDays(Math.round(7 * plant.settings().horizonWeeks()));
  }

  /** The plant with each forecast product at its mean over the horizon, in the replay too. */
  public Plant plant() {
    double hours = Math.max(plant.calendar().hoursPerDay(), clock.hoursUntil(end));
    return new Plant(
        plant.settings(),
        IntStream.range(0, plant.size())
            .mapToObj(
                index ->
                    forecasts.get(index).covers(hours)
                            || (hasNoOtherDemand(index)
                                && !forecasts.get(index).periods().isEmpty())
                        ? withUnits(
                            plant.product(index),
                            path(index).between(0, hours) / hours * plant.calendar().hoursPerWeek())
                        : plant.product(index))
            .toList(),
        plant.changeovers());
  }

  /** The periods that begin within the horizon, or hold its start. */
  public List<PeriodLoad> loads() {
    List<DemandPath> paths = IntStream.range(0, plant.size()).mapToObj(this::path).toList();
    return loads(
        lines,
        clock,
        end,
        (from, to) ->
            IntStream.range(0, plant.size())
                .mapToDouble(
                    index ->
                        paths.get(index).between(from, to) / plant.product(index).unitsPerHour())
                .sum());
  }

  /**
   * From the clock's first day to the period that holds the last, given the work between two hours.
   */
  public static List<PeriodLoad> loads(
      List<ForecastLine> lines, WorkClock clock, LocalDate end, DoubleBinaryOperator work) {
    List<LocalDate> dates =
        lines.stream()
            .flatMap(line -> Stream.of(line.from(), line.until()))
            .map(date -> date.isBefore(clock.origin()) ? clock.origin() : date)
            .distinct()
            .sorted()
            .toList();
    return IntStream.range(1, dates.size())
        .filter(next -> dates.get(next - 1).isBefore(end))
        .mapToObj(
            next -> {
              double from = clock.hoursUntil(dates.get(next - 1));
              double to = clock.hoursUntil(dates.get(next));
              return new PeriodLoad(
                  dates.get(next - 1),
                  dates.get(next).minusDays(1),
                  work.applyAsDouble(from, to),
                  to - from);
            })
        .filter(period -> period.lineHours() > 0)
        .toList();
  }

  public List<String> notes() {
    if (lines.isEmpty()) {
      return List.of();
    }
    double hours = clock.hoursUntil(end);
    String horizon = clock.origin() + " to " + end.minusDays(1);
    List<String> without = names(index -> !forecasts.get(index).covers(hours));
    List<String> partly =
        names(
            index ->
                forecasts.get(index).covers(hours)
                    && forecasts.get(index).periods().stream()
                            .mapToDouble(
                                period ->
                                    Math.max(
                                        0,
                                        Math.min(hours, period.toHour())
                                            - Math.max(0, period.fromHour())))
                            .sum()
                        < hours - 1e-6);
    if (without.size() == plant.size()) {
      return List.of(
          "The forecast says nothing of "
              + horizon
              + ", which the wheel is designed for. Check Start date and Plan horizon (weeks) in"
              + " Settings.");
    }
    return List.of(
        "Demand is the forecast's mean from "
            + horizon
            + "."
            + (without.isEmpty() ? "" : " It has nothing for " + Wording.list(without) + ".")
            + (partly.isEmpty()
                ? ""
                : " It covers only part of that time for " + Wording.list(partly) + ".")
            + (without.isEmpty() && partly.isEmpty()
                ? ""
                : " The history or the typed figures fill in the rest, or else the nearest"
                    + " period."));
  }

  private List<String> names(IntPredicate which) {
    return IntStream.range(0, plant.size()).filter(which).mapToObj(plant::nameOf).toList();
  }

  private boolean hasNoOtherDemand(int index) {
    Product product = plant.product(index);
    return product.demand().ordersPerWeek() == 0
        && product.demand().typed().ordersPerWeek().isEmpty()
        && product.history() == null;
  }

  private DemandPath path(int index) {
    return forecasts
        .get(index)
        .path(
            hasNoOtherDemand(index) && !forecasts.get(index).periods().isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                    plant.product(index).unitsPerWeek() / plant.calendar().hoursPerWeek()),
            0);
  }

  /** The regular customers keep their orders, unless the forecast is below even those. */
  private Product withUnits(Product product, double unitsPerWeek) {
    double regulars = product.unitsPerWeek() - product.demand().unitsPerWeek();
    double kept = regulars > unitsPerWeek ? unitsPerWeek / regulars : 1;
    Demand own =
        product.demand().withRate(Math.max(0, unitsPerWeek - regulars) / product.demand().size());
    List<Customer> customers =
        product.customers().stream()
            .map(
                customer ->
                    customer.withDemand(
                        customer.demand().withRate(kept * customer.demand().ordersPerWeek())))
            .toList();
    OrderTrace trace = product.history();
    for (int customer = -1;
        trace != null && customer < (kept < 1 ? customers.size() : 0);
        customer++) {
      Demand stream = customer < 0 ? own : customers.get(customer).demand();
      trace =
          TypedOrders.of(
              trace,
              customer,
              new TypedDemand(
                      OptionalDouble.of(stream.ordersPerWeek()),
                      OptionalDouble.empty(),
                      OptionalDouble.empty())
                  .over(stream),
              plant.calendar());
    }
    return product.withOrders(own, customers, trace);
  }
}
