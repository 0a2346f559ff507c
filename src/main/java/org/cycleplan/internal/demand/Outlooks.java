package org.cycleplan.internal.demand;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.Forecast;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Outlook;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.WorkCalendar;

/**
 * What each product expects from now on: by its forecast, its typed figures or its recent orders.
 */
public final class Outlooks {
  /** A product is new for so many weeks. */
  private static final int LAUNCH_WEEKS = 26;

  private final Plant plant;
  private final Plan plan;
  private final List<RecentOrders> recent;
  private final List<double[]> levels;
  private final List<Spread> spreads;

  private Outlooks(Plant plant, Plan plan, List<Forecast> fromHistoryEnd) {
    this.plant = plant;
    this.plan = plan;
    WorkCalendar calendar = plant.calendar();
    List<OrderTrace> traces =
        plant.products().stream().map(Product::history).filter(Objects::nonNull).toList();
    if (traces.size() < plant.size()) {
      recent = List.of();
    } else {
      RecentOrders.LineWeeks line = RecentOrders.LineWeeks.of(traces, calendar);
      recent =
          IntStream.range(0, plant.size())
              .mapToObj(index -> new RecentOrders(traces.get(index), slots(index), line, calendar))
              .toList();
    }
    int horizonWeeks =
        (int) Math.max(1, Math.min(8, Math.round(plan.cycleHours() / calendar.hoursPerWeek())));
    List<Level> fitted =
        recent.stream().map(orders -> new Level(orders.weekly, horizonWeeks)).toList();
    levels = fitted.stream().map(level -> level.among(fitted)).toList();
    List<Timetable> timetables = plan.timetables(plant);
    spreads =
        IntStream.range(0, recent.size())
            .mapToObj(
                index -> {
                  double gapDays =
                      plan.cycleHours()
                          / Math.max(1, timetables.get(index).visits().size())
                          / calendar.hoursPerDay();
                  double exposedDays =
                      Math.max(
                          gapDays / 2, gapDays - plant.product(index).promise().leadTimeDays());
                  return Spread.of(
                      recent.get(index),
                      levels.get(index),
                      PastForecast.byDay(
                          fromHistoryEnd.get(index),
                          traces.get(index),
                          slots(index),
                          recent.get(index)),
                      (int) Math.max(1, Math.round(exposedDays)),
                      (int) Math.ceil(gapDays));
                })
            .toList();
  }

  /** For histories that end now. */
  public static List<Outlook> of(Plant plant, Plan plan, List<Forecast> forecasts) {
    return of(plant, plan, forecasts, forecasts);
  }

  /**
   * For histories that end earlier.
   *
   * @param fromHistoryEnd the same forecasts, in hours from the histories' end
   */
  public static List<Outlook> of(
      Plant plant, Plan plan, List<Forecast> forecasts, List<Forecast> fromHistoryEnd) {
    Outlooks outlooks = new Outlooks(plant, plan, fromHistoryEnd);
    return IntStream.range(0, plant.size())
        .mapToObj(index -> outlooks.of(index, forecasts.get(index)))
        .toList();
  }

  private Outlook of(int index, Forecast forecast) {
    Product product = plant.product(index);
    double hoursPerWeek = plant.calendar().hoursPerWeek();
    List<Demand> sizes = product.randomDemand(slots(index));
    double perWeek = sizes.stream().mapToDouble(Demand::unitsPerWeek).sum();
    double inSlots = Math.max(0, product.unitsPerWeek() - perWeek);
    Outlook.Basis basis = Outlook.Basis.TYPED;
    double spread = 1;
    if (!recent.isEmpty() && recent.get(index).recentSizes.ordersPerWeek() > 0) {
      RecentOrders orders = recent.get(index);
      spread = 1 + (spreads.get(index).among(spreads) - 1) * orders.cappedShare;
      if (product.demand().typed().sizeSd().isEmpty()) {
        sizes = List.of(orders.recentSizes);
      }
      if (product.demand().typed().ordersPerWeek().isEmpty()) {
        perWeek = orders.stopped ? 0 : levels.get(index)[orders.weekly.length];
        basis =
            orders.stopped
                ? Outlook.Basis.STOPPED
                : orders.launched && orders.weekly.length < LAUNCH_WEEKS
                    ? Outlook.Basis.LAUNCH
                    : Outlook.Basis.HISTORY;
      }
    } else if (!recent.isEmpty()
        && product.demand().typed().ordersPerWeek().isEmpty()
        && sizes.equals(List.of(product.demand()))) {
      perWeek = 0;
      basis = Outlook.Basis.STOPPED;
    }
    boolean levelIsKnown =
        perWeek > 0
            || basis != Outlook.Basis.TYPED
            || product.demand().typed().ordersPerWeek().isPresent();
    return new Outlook(
        sizes.isEmpty() ? List.of(product.demand().withRate(1)) : sizes,
        forecast.path(
            levelIsKnown ? OptionalDouble.of(perWeek / hoursPerWeek) : OptionalDouble.empty(),
            inSlots / hoursPerWeek),
        spread,
        forecast.covers(2 * plan.cycleHours()) ? Outlook.Basis.FORECAST : basis);
  }

  private Set<Integer> slots(int product) {
    return plan.rules().get(product).fixedSlots();
  }
}
