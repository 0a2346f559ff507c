package org.cycleplan.internal.demand;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.WorkCalendar;

/**
 * A product's random orders in whole weeks, counted back from the end of the history. A week in
 * which the whole line had no orders, though it should have had many, is a closure and is skipped.
 */
final class RecentOrders {
  static final int MOST_WEEKS = 156;

  /** An order counts towards the level with at most the size of this quantile. */
  private static final double CAPPED_AT = 0.95;

  /** Silence is no chance once so many days with orders were to be expected. */
  private static final double UNLIKELY_SILENCE = 12;

  private static final int LEAST_SILENT_WEEKS = 3;

  /**
   * An order's size counts for half after so many weeks, or so many orders if that takes longer.
   */
  private static final int RECENT_WEEKS = 26;

  private static final double RECENT_ORDERS = 50;

  final int daysPerWeek;
  final double dayHours;

  /** By day: its middle, on the history's clock. */
  final double[] middles;

  /** By day, the earliest first. */
  final double[] units;

  /** By day: the sum of the orders' squared sizes, which is the variance of Poisson orders. */
  final double[] squares;

  /** By week, with huge orders cut down and the others scaled up to make good for that. */
  final double[] weekly;

  /** Later orders weigh more. With no orders, it has no recorded sizes. */
  final Demand recentSizes;

  /** The share of the variance of Poisson orders that is left when huge ones are cut down. */
  final double cappedShare;

  final boolean launched;
  final boolean stopped;

  /** For each week of the line, whether it was open. */
  record LineWeeks(double endHour, double hoursPerWeek, boolean[] open) {
    static LineWeeks of(List<OrderTrace> traces, WorkCalendar calendar) {
      double last =
          traces.stream()
              .filter(trace -> trace.size() > 0)
              .mapToDouble(trace -> trace.hours()[trace.size() - 1])
              .max()
              .orElse(0);
      double end =
          Math.min(
              traces.get(0).spanHours(),
              (Math.floor(last / calendar.hoursPerDay()) + 1) * calendar.hoursPerDay());
      int weeks = (int) Math.min(MOST_WEEKS, Math.floor(end / calendar.hoursPerWeek() + 1e-9));
      // A history of under a week is taken as one short week.
      LineWeeks line =
          new LineWeeks(
              end, weeks == 0 ? end : calendar.hoursPerWeek(), new boolean[Math.max(1, weeks)]);
      int orders = 0;
      for (OrderTrace trace : traces) {
        for (double hour : trace.hours()) {
          if (line.weekOf(hour) >= 0) {
            line.open[(int) line.weekOf(hour)] = true;
            orders++;
          }
        }
      }
      if (orders < UNLIKELY_SILENCE * line.open.length
          || line.openWeeks() < 0.75 * line.open.length) {
        Arrays.fill(line.open, true);
      }
      return line;
    }

    /** With its fraction; below 0 for an hour before the first week. */
    double weekOf(double hour) {
      return Math.min(open.length - 1e-9, open.length - (endHour - hour) / hoursPerWeek);
    }

    int openWeeks() {
      return (int) IntStream.range(0, open.length).filter(week -> open[week]).count();
    }
  }

  RecentOrders(OrderTrace trace, Set<Integer> fixedSlots, LineWeeks line, WorkCalendar calendar) {
    daysPerWeek = (int) Math.ceil(calendar.daysPerWeek());
    int[] openBefore = new int[line.open.length + 1];
    for (int week = 0; week < line.open.length; week++) {
      openBefore[week + 1] = openBefore[week] + (line.open[week] ? 1 : 0);
    }
    int[] orders =
        IntStream.range(0, trace.size())
            .filter(
                order ->
                    !fixedSlots.contains(trace.customers()[order])
                        && trace.units()[order] > 0
                        && line.weekOf(trace.hours()[order]) >= 0)
            .toArray();
    int[] days =
        Arrays.stream(orders)
            .map(
                order -> {
                  double week = line.weekOf(trace.hours()[order]);
                  return (int) ((openBefore[(int) week] + week % 1) * daysPerWeek);
                })
            .toArray();
    double[] sizes = Arrays.stream(orders).mapToDouble(order -> trace.units()[order]).toArray();
    int weeks = line.openWeeks();
    int[] busyDays = Arrays.stream(days).distinct().toArray();
    int firstWeek = days.length == 0 ? 0 : days[0] / daysPerWeek;
    launched =
        firstWeek >= LEAST_SILENT_WEEKS
            && (double) busyDays.length / (weeks - firstWeek) * firstWeek > UNLIKELY_SILENCE / 2;
    stopped = hasStopped(busyDays, weeks * daysPerWeek);

    int skipped = launched ? firstWeek : 0;
    units = new double[(weeks - skipped) * daysPerWeek];
    squares = new double[units.length];
    weekly = new double[weeks - skipped];
    dayHours = line.hoursPerWeek / daysPerWeek;
    int allDays = line.open.length * daysPerWeek;
    middles =
        IntStream.range(0, allDays)
            .filter(day -> line.open[day / daysPerWeek])
            .skip((long) skipped * daysPerWeek)
            .mapToDouble(day -> line.endHour - (allDays - day - 0.5) * dayHours)
            .toArray();
    double[] weights = new double[sizes.length];
    Arrays.setAll(
        weights,
        order ->
            Math.pow(
                0.5,
                Math.min(
                    (days[days.length - 1] - days[order]) / ((double) RECENT_WEEKS * daysPerWeek),
                    (sizes.length - order) / RECENT_ORDERS)));
    recentSizes = Demand.recorded(sizes, weights, 1);
    double cap = quantile(recentSizes, CAPPED_AT);
    double scale = recentSizes.size() / mean(recentSizes, size -> Math.min(size, cap));
    cappedShare =
        sizes.length == 0
            ? 1
            : Math.min(
                1,
                mean(recentSizes, size -> Math.pow(scale * Math.min(size, cap), 2))
                    / mean(recentSizes, size -> size * size));
    for (int order = 0; order < sizes.length; order++) {
      int day = days[order] - skipped * daysPerWeek;
      double counted = scale * Math.min(sizes[order], cap);
      units[day] += counted;
      squares[day] += counted * counted;
      weekly[day / daysPerWeek] += counted;
    }
  }

  private static double mean(Demand demand, DoubleUnaryOperator figure) {
    return demand.recordedSizes().stream()
        .mapToDouble(size -> size.share() * figure.applyAsDouble(size.units()))
        .sum();
  }

  private static double quantile(Demand demand, double share) {
    double covered = 0;
    for (Demand.RecordedSize size : demand.recordedSizes()) {
      covered += size.share();
      if (covered > share) {
        return size.units();
      }
    }
    return demand.size();
  }

  /** Whether its silence is longer than any before it, and too long for chance. */
  private boolean hasStopped(int[] busyDays, int allDays) {
    if (busyDays.length == 0) {
      return false;
    }
    int last = busyDays[busyDays.length - 1];
    int silence = allDays - 1 - last;
    int recentDays = Math.min(last + 1, RECENT_WEEKS * daysPerWeek);
    double perDay =
        (double) Arrays.stream(busyDays).filter(day -> day > last - recentDays).count()
            / recentDays;
    int longest =
        IntStream.range(1, busyDays.length)
            .map(day -> busyDays[day] - busyDays[day - 1])
            .max()
            .orElse(0);
    return silence >= LEAST_SILENT_WEEKS * daysPerWeek
        && silence > 1.5 * longest
        && perDay * silence > UNLIKELY_SILENCE;
  }
}
