package org.cycleplan.internal.operate.load;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.cycleplan.internal.evaluation.ahead.Course;
import org.cycleplan.internal.evaluation.ahead.Supply;
import org.cycleplan.internal.evaluation.ahead.TransientQueue;
import org.cycleplan.internal.plant.WorkCalendar;

/**
 * The base stock at which a product meets its target on the orders that this cycle's choice
 * decides: those from the end of its first run to the end of its first run in the following cycle.
 */
final class BaseStock {
  /** A run that may fall short is made good for by up to so many SDs of stock. */
  private static final double MOST_MADE_GOOD = 1.5;

  private static final double MOST_FOR_THIS_CYCLE = 0.2;
  private static final int ROUNDS = 4;
  private static final double SETTLED_SDS = 0.02;

  /** Stock that costs nothing is raised until hardly an order is late. */
  private static final double LATE_WITH_FREE_STOCK = 1e-3;

  /** The following cycle will not be quite as expected, so the aim is a little above the target. */
  private static final double AIM = 0.95;

  /** Where demand hardly varies, so many SDs of stock are margin enough. */
  private static final double MOST_MARGIN = 0.02;

  /**
   * On a line that is short of hours, some later runs fall short; so many SDs of stock make up for
   * those.
   */
  private static final double SCARCITY_MARGIN = 0.18;

  private final Position position;
  private final Supply supply;
  private final TransientQueue queue;
  private final double fromHour;
  private final double latenessCost;
  private final Course ifReached;

  BaseStock(Position position, Supply supply, WorkCalendar calendar) {
    this.position = position;
    this.supply = supply;
    queue = position.queue(supply);
    fromHour = supply.coming().isEmpty() ? 0 : supply.coming().get(0).to();
    double ordersPerWeek =
        position.outlook.units().between(0, position.cycleHours)
            / position.outlook.meanSize()
            * calendar.hoursPerWeek()
            / position.cycleHours;
    latenessCost =
        position.product.promise().latenessCost() * ordersPerWeek / calendar.hoursPerDay();
    double start = supply.coming().isEmpty() ? 0 : supply.coming().get(0).from();
    // A lot leaves some over, so its stock is taken from the end of the run.
    ifReached =
        queue.follow(
            position.baseStock,
            position.lots.isAny() ? start : fromHour,
            position.baseStock + position.lots.least() / 2,
            fromHour,
            supply.horizon());
  }

  /**
   * Sets the position's base stock, and says whether it meets the target. Scarcity is from 0 to 1.
   */
  boolean choose(double scarcity) {
    double least = withMargin(best(ifReached), scarcity);
    if (!position.lots.isAny()) {
      return chooseForLots(least);
    }
    double most = Math.min(position.mostStock, least + MOST_MADE_GOOD * position.sd);
    double stock = least;
    Course course = ifReached;
    for (int round = 0; round < ROUNDS && !supply.coming().isEmpty(); round++) {
      course = queue.follow(stock, 0, position.net, fromHour, supply.horizon());
      double next = Math.max(least, Math.min(most, withMargin(best(course), scarcity)));
      boolean settled = Math.abs(next - stock) < SETTLED_SDS * position.sd;
      stock = next;
      if (settled) {
        break;
      }
    }
    position.baseStock = alsoForThisCycle(stock);
    return position.late(course, stock) <= 1.2 * position.allowedLate();
  }

  private double withMargin(double stock, double scarcity) {
    return stock == 0
        ? 0
        : Math.min(position.mostStock, stock + scarcity * SCARCITY_MARGIN * position.sd);
  }

  /**
   * The base stock decides how many batches are made, and whether any is, so each is tried from
   * today's stock.
   */
  private boolean chooseForLots(double least) {
    DoubleUnaryOperator late =
        level ->
            position.late(queue.follow(level, 0, position.net, fromHour, supply.horizon()), level);
    double aim = AIM * position.allowedLate();
    double most =
        Math.min(
            position.mostStock, least + position.lots.least() / 2 + MOST_MADE_GOOD * position.sd);
    // Where no stock makes good for a run that is too short, more of it only costs.
    double reachable = late.applyAsDouble(most);
    DoublePredicate enough = level -> late.applyAsDouble(level) <= Math.max(aim, reachable / AIM);
    position.baseStock =
        alsoForThisCycle(
            enough.test(least)
                ? least
                : new Bisection(least, most).narrowed(ROUNDS + 2, enough).holds());
    return reachable <= 1.2 * position.allowedLate();
  }

  /**
   * A little more stock, where that makes the orders of the coming cycle itself meet the target.
   */
  private double alsoForThisCycle(double stock) {
    double more = Math.min(position.mostStock, stock + MOST_FOR_THIS_CYCLE * position.sd);
    double aim = AIM * position.allowedLate();
    DoubleUnaryOperator late =
        level ->
            position.late(queue.follow(level, 0, position.net, 0, position.comingHours), level);
    if (more <= stock
        || late.applyAsDouble(stock) <= position.allowedLate() * (1 + AIM) / 2
        || late.applyAsDouble(more) > aim) {
      return stock;
    }
    return new Bisection(stock, more)
        .narrowed(ROUNDS - 1, level -> late.applyAsDouble(level) <= aim)
        .holds();
  }

  /** The share of late orders at the cheapest stock that meets the target. */
  double cheapestLate() {
    return Math.max(LATE_WITH_FREE_STOCK, position.late(ifReached, best(ifReached)));
  }

  /** The stock at which so many times the allowed share is late, for when not all of it fits. */
  double forLate(double times) {
    return least(ifReached, times * position.allowedLate());
  }

  private double best(Course course) {
    double stock =
        position.holdingCost() == 0
            ? least(course, Math.min(LATE_WITH_FREE_STOCK, position.allowedLate()))
            : Math.min(
                least(course, AIM * position.allowedLate()),
                least(course, position.allowedLate()) + MOST_MARGIN * position.sd);
    double stride = position.sd / 16;
    DoubleUnaryOperator cost =
        level ->
            position.holdingCost() * course.meanStock(level)
                + latenessCost * course.tardiness(level);
    if (latenessCost > 0 && position.holdingCost() > 0) {
      for (double jump = 8 * stride; jump >= stride; jump /= 2) {
        while (stock + jump <= position.mostStock
            && cost.applyAsDouble(stock + jump + stride / 2)
                < cost.applyAsDouble(stock + jump - stride / 2)) {
          stock += jump;
        }
      }
    }
    return stock;
  }

  private double least(Course course, double late) {
    double high =
        Math.min(
            position.mostStock,
            position.flow.work(0, supply.horizon())
                + Math.max(0, -position.net)
                + 30 * position.sd);
    return position.late(course, 0) <= late
        ? 0
        : new Bisection(0, high)
            .narrowed(30, stock -> position.late(course, stock) <= late)
            .holds();
  }
}
