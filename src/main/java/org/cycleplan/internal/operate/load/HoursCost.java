package org.cycleplan.internal.operate.load;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.cycleplan.internal.evaluation.ahead.Stint;
import org.cycleplan.internal.evaluation.ahead.Supply;
import org.cycleplan.internal.plant.EconomicCycle;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Situation;
import org.cycleplan.internal.plant.StockState;

/**
 * What a product minds about the hours that it gets, in multiples of the late orders that its
 * target allows: new orders that will be late, open ones that will, overtime, and stock that is not
 * made.
 */
final class HoursCost {
  /** On top, for an order that is on the books and will miss its date. */
  private static final double PAST_DUE_DATE = 0.5;

  /** On top, for late orders beyond the aim: a product that has met it must not starve another. */
  private static final double MISSING_WEIGHT = 1;

  /**
   * Late orders count for more as their share rises past twice the aim. An hour saves a smaller
   * share of a large product's orders, which would otherwise bear a whole lack alone.
   */
  private static final double RISING_WEIGHT = 3;

  private static final int PARTS_OF_A_DAY = 4;

  private static final double LEAST_OPEN_ORDER_SHARE = 0.05;

  /**
   * For an average product's SD of work left undone. It keeps a hopeless backlog from being
   * dropped.
   */
  private static final double UNDONE_WEIGHT = 0.3;

  /** On top, when hours that idle now will be missed later. */
  private static final double UNDONE_WEIGHT_WHEN_SCARCE = 1.5;

  /** The open orders of one day, and the work that it takes to fill them and all before them. */
  private record Due(double hour, double work, double workUpTo, double share) {}

  /**
   * What the products are weighed against.
   *
   * @param perHourUndone what an hour's work counts for that a run leaves short of its base stock
   * @param money what it would cost in stock, per cycle, to do without such a product's allowance
   */
  record Yardstick(double perHourUndone, double money, double hoursPerDay, double cycleWeeks) {
    static Yardstick of(Situation situation, List<Position> positions, double scarcity) {
      double weeks = situation.plan().cycleHours() / situation.plant().calendar().hoursPerWeek();
      double money =
          positions.stream()
              .mapToDouble(each -> stockCost(each, weeks))
              .filter(cost -> cost > 0)
              .average()
              .orElse(EconomicCycle.typicalCost(situation.plant()) * weeks / positions.size() / 10);
      return new Yardstick(
          (UNDONE_WEIGHT + scarcity * UNDONE_WEIGHT_WHEN_SCARCE) / Position.meanSd(positions),
          money,
          situation.plant().calendar().hoursPerDay(),
          weeks);
    }

    /** In the tail, about half an SD of stock takes the late orders down by a factor of e. */
    static double stockCost(Position position, double weeks) {
      return position.mostStock == 0 ? 0 : position.holdingCost() * position.sd / 2 * weeks;
    }
  }

  private final Position position;
  private final RoughRisk risk;
  private final Yardstick yardstick;
  private final double net;
  private final double hours;
  private final List<Stint> following;

  private final double weight;

  /** The share of late ones among the orders that are still open when the cycle starts. */
  private ToDoubleFunction<Supply> carriedOver = supply -> 0;

  private HoursCost(
      Position position,
      RoughRisk risk,
      double net,
      double hours,
      Lineup following,
      Yardstick yardstick) {
    this.position = position;
    this.risk = risk;
    this.net = net;
    this.hours = hours;
    this.yardstick = yardstick;
    this.following = position.stints(following, following.bounds());
    double stockCost = Yardstick.stockCost(position, yardstick.cycleWeeks);
    // The root gives dear stock some priority, and still lets no product be sacrificed.
    weight = (stockCost == 0 ? 1 : Math.sqrt(stockCost / yardstick.money)) / position.aimedLate;
  }

  /** For the coming cycle. */
  static HoursCost fromToday(Position position, Lineup following, Yardstick yardstick) {
    HoursCost cost =
        new HoursCost(
            position,
            new RoughRisk(position, 0, 0),
            position.net,
            position.comingHours,
            following,
            yardstick);
    List<Due> dues = new ArrayList<>();
    double perOrder =
        Math.min(
            1,
            position.work(position.outlook.meanSize())
                / (position.flow.work(0, position.cycleHours) + 1e-12));
    double workUpTo = -position.work(position.stock.onHand());
    for (List<StockState.Owed> day :
        position.stock.owed().stream()
            .collect(
                Collectors.groupingBy(
                    order -> Math.max(0, Math.ceil(order.dueHour() / yardstick.hoursPerDay - 1e-9)),
                    TreeMap::new,
                    Collectors.toList()))
            .values()) {
      double work = position.work(day.stream().mapToDouble(StockState.Owed::units).sum());
      workUpTo += work;
      if (workUpTo > 1e-9) {
        dues.add(
            new Due(
                day.get(day.size() - 1).dueHour(),
                Math.min(work, workUpTo) + 1e-12,
                workUpTo,
                Math.max(LEAST_OPEN_ORDER_SHARE, day.size() * perOrder)));
      }
    }
    cost.carriedOver =
        supply -> dues.stream().mapToDouble(due -> due.share * cost.lateness(supply, due)).sum();
    return cost;
  }

  /** For the cycle after it, from the stock that is expected then. */
  static HoursCost aCycleLater(
      Position position, Supply supply, Lineup following, Yardstick yardstick) {
    double net = position.net;
    double hour = 0;
    for (Stint stint : supply.coming()) {
      net -= position.flow.work(hour, stint.to());
      net = Math.max(net, Math.min(position.baseStock + position.stockAhead, net + stint.hours()));
      hour = stint.to();
    }
    HoursCost cost =
        new HoursCost(
            position,
            new RoughRisk(position, position.comingHours, 0),
            net - position.flow.work(hour, position.comingHours),
            position.cycleHours,
            following,
            yardstick);
    double lastEnd = hour - position.comingHours;
    double netThen = net;
    RoughRisk earlier = new RoughRisk(position, position.comingHours, lastEnd);
    cost.carriedOver =
        later -> earlier.late(later, netThen, 0, Math.max(lastEnd, -position.promiseHours), 0);
    return cost;
  }

  double of(List<Stint> stints) {
    Supply supply = new Supply(hours, position.cycleHours, stints, following);
    double stock = position.baseStock + position.stockAhead;
    double late = risk.late(supply, net, stock, 0, supply.horizon() - position.promiseHours);
    double beyond = Math.max(0, late - 2 * position.aimedLate);
    double cost =
        weight
            * (late
                + MISSING_WEIGHT * Math.max(0, late - position.aimedLate)
                + RISING_WEIGHT * beyond * beyond);
    for (Stint stint : stints) {
      double undone = risk.shortfall(supply, net, stock, stint.to()) / stints.size();
      cost += undone * yardstick.perHourUndone + overtimeCost(supply, stint) / yardstick.money;
    }
    return cost + weight * carriedOver.applyAsDouble(supply);
  }

  private double overtimeCost(Supply supply, Stint stint) {
    if (position.overtimeHours == 0) {
      return 0;
    }
    double width = position.sd / 4;
    double level = position.baseStock - position.trigger;
    double beyond = risk.shortfall(supply, net, level, stint.to());
    double chance = (risk.shortfall(supply, net, level + width, stint.to()) - beyond) / width;
    Product.OvertimeTerms terms = position.product.overtime();
    return chance * terms.callOutCost()
        + Math.min(chance * position.overtimeHours, chance * position.trigger + beyond)
            * terms.costPerHour();
  }

  /** The share of a day's orders that is late, if they fall due evenly through that day. */
  private double lateness(Supply supply, Due due) {
    double overtime = position.trigger <= position.baseStock ? 1 : 0;
    double late = 0;
    for (int part = 0; part < PARTS_OF_A_DAY; part++) {
      double before = (part + 0.5) / PARTS_OF_A_DAY;
      double missing =
          due.workUpTo
              - due.work * part / PARTS_OF_A_DAY
              - supply.workBy(due.hour - before * yardstick.hoursPerDay, overtime);
      late += Math.max(0, Math.min(1.0 / PARTS_OF_A_DAY, missing / due.work));
    }
    double cyclesLate =
        (supply.hourOf(due.workUpTo, overtime) - Math.max(0, due.hour)) / position.cycleHours;
    return late + (cyclesLate > 1e-7 ? PAST_DUE_DATE * (1 + Math.min(3, cyclesLate)) : 0);
  }
}
