package org.cycleplan.internal.operate.load;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.ahead.Course;
import org.cycleplan.internal.evaluation.ahead.Supply;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Situation;
import org.cycleplan.internal.plant.WorkCalendar;

/** Brings a loaded cycle within the limits that the line's products share. */
final class SharedLimits {
  private static final int HALVINGS = 20;

  /** The figures that are reported are finer than those here, and must keep the limit too. */
  private static final double OVERTIME_MARGIN = 0.9;

  private SharedLimits() {}

  /**
   * Stock for later cycles goes first. Then every product's allowance of late orders grows alike.
   */
  static void keepTotalStock(Plant plant, List<Position> positions, List<BaseStock> stocks) {
    BooleanSupplier fits =
        () ->
            positions.stream().mapToDouble(each -> each.rule().baseStock()).sum()
                <= plant.settings().maxTotalStock() + 1e-6;
    double[] ahead = positions.stream().mapToDouble(each -> each.stockAhead).toArray();
    double[] wanted = positions.stream().mapToDouble(each -> each.baseStock).toArray();
    cutUntil(
        fits, cut -> positions.forEach(each -> each.stockAhead = (1 - cut) * ahead[each.index]));
    cutUntil(
        fits,
        cut ->
            positions.forEach(
                each ->
                    each.baseStock =
                        cut == 1
                            ? 0
                            : Math.min(
                                wanted[each.index],
                                stocks.get(each.index).forLate(Math.pow(1e7, cut) / 100))));
  }

  /**
   * Every product's overtime is shortened alike, in tenths of an hour, until the mean is within the
   * limit.
   */
  static void keepOvertime(
      Situation situation, List<Position> positions, Function<Position, Supply> supply) {
    WorkCalendar calendar = situation.plant().calendar();
    double most =
        Math.min(
                situation.plant().settings().maxOvertimeHoursPerWeek(), calendar.freeHoursPerWeek())
            * situation.comingHours()
            / calendar.hoursPerWeek()
            * OVERTIME_MARGIN;
    double[] wanted = positions.stream().mapToDouble(each -> each.overtimeHours).toArray();
    if (positions.stream()
            .mapToDouble(each -> each.overtimeHours * supply.apply(each).coming().size())
            .sum()
        > most) {
      cutUntil(
          () ->
              positions.stream().mapToDouble(each -> meanOvertime(each, supply.apply(each))).sum()
                  <= most,
          cut ->
              positions.forEach(
                  each ->
                      each.overtimeHours =
                          Math.floor(10 * (1 - cut) * wanted[each.index] + 1e-9) / 10));
    }
  }

  private static double meanOvertime(Position position, Supply supply) {
    if (position.overtimeHours == 0) {
      return 0;
    }
    Course course =
        position
            .queue(supply)
            .follow(
                position.baseStock, 0, position.net, position.comingHours, position.comingHours);
    return IntStream.range(0, supply.coming().size())
        .mapToDouble(run -> course.use(run).overtimeHours())
        .sum();
  }

  /** Makes the least cut, from 0 to 1, after which it fits. */
  private static void cutUntil(BooleanSupplier fits, DoubleConsumer cut) {
    if (fits.getAsBoolean()) {
      return;
    }
    cut.accept(
        new Bisection(0, 1)
            .narrowed(
                HALVINGS,
                tried -> {
                  cut.accept(tried);
                  return fits.getAsBoolean();
                })
            .holds());
  }
}
