package org.cycleplan.internal.plant;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The planner's own figures for one product's coming demand, from all of its customers.
 *
 * @param periods in order, each beginning where the one before ends; none if there is no forecast
 */
public record Forecast(List<Period> periods) {
  public static final Forecast NONE = new Forecast(List.of());

  /** So many units between two working hours, counted from now. */
  public record Period(double fromHour, double toHour, double units) {
    public Period {
      Require.that(toHour > fromHour, "A period needs working hours");
      Require.amount(units, "units");
    }

    public double unitsPerHour() {
      return units / (toHour - fromHour);
    }
  }

  public Forecast {
    periods = List.copyOf(periods);
  }

  /** One for each product. What falls on days off comes in with the next working period. */
  public static List<Forecast> of(List<ForecastLine> lines, int products, WorkClock clock) {
    List<List<Period>> periods =
        Stream.<List<Period>>generate(ArrayList::new).limit(products).toList();
    double[] carried = new double[products];
    for (ForecastLine line :
        lines.stream().sorted(Comparator.comparing(ForecastLine::from)).toList()) {
      double from = clock.hoursUntil(line.from());
      double to = clock.hoursUntil(line.until());
      carried[line.product()] += line.units();
      if (to > from) {
        periods.get(line.product()).add(new Period(from, to, carried[line.product()]));
        carried[line.product()] = 0;
      }
    }
    return periods.stream().map(Forecast::new).toList();
  }

  /** Whether it says anything of the time up to this hour. */
  public boolean covers(double untilHour) {
    return periods.stream().anyMatch(period -> period.toHour > 0 && period.fromHour < untilHour);
  }

  /** As it is seen so many hours later. */
  public Forecast after(double hours) {
    return new Forecast(
        periods.stream()
            .map(period -> new Period(period.fromHour - hours, period.toHour - hours, period.units))
            .toList());
  }

  /**
   * The demand from now on, less a steady part that is planned apart.
   *
   * @param otherwise the units per hour where it says nothing; with none, its nearest period goes
   *     on
   */
  public DemandPath path(OptionalDouble otherwise, double apartPerHour) {
    NavigableMap<Double, Double> rates = new TreeMap<>();
    ToDoubleFunction<Period> rate = period -> Math.max(0, period.unitsPerHour() - apartPerHour);
    rates.put(
        0.0, otherwise.orElseGet(() -> periods.isEmpty() ? 0 : rate.applyAsDouble(periods.get(0))));
    for (Period period : periods) {
      rates.put(Math.max(0.0, period.fromHour), rate.applyAsDouble(period));
      rates.put(Math.max(0, period.toHour), otherwise.orElse(rate.applyAsDouble(period)));
    }
    return new DemandPath(rates);
  }
}
