package org.cycleplan.internal.operate.load;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.ahead.Supply;
import org.cycleplan.internal.figures.LoadedCycle;
import org.cycleplan.internal.plant.Phase;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Situation;
import org.cycleplan.internal.plant.StockState;

/**
 * Loads the wheel for one cycle: which runs are needed, their hours, the base stocks and the
 * overtime. The cycle's length and the order of its runs stay the plan's.
 */
public final class CycleLoader {
  private final Situation situation;
  private final Plant plant;
  private final double takenUntilHour;
  private final List<Position> positions;

  private Lineup coming;
  private Lineup following;

  /** Of the line's hours, from 0 to 1. */
  private double scarcity;

  private CycleLoader(Situation situation, double takenUntilHour) {
    this.situation = situation;
    this.takenUntilHour = takenUntilHour;
    plant = situation.plant();
    positions =
        IntStream.range(0, plant.size())
            .parallel()
            .mapToObj(index -> new Position(situation, index, takenUntilHour))
            .toList();
    coming = withEveryProduct(Lineup.planned(situation, situation.phase().runHours()));
    following =
        withEveryProduct(Lineup.planned(situation, Phase.start(situation.plan()).runHours()));
  }

  private Lineup withEveryProduct(Lineup planned) {
    Lineup lineup = planned;
    for (Position position : positions) {
      if (position.isWanted() && lineup.runsOf(position.index).length == 0) {
        lineup = lineup.with(position.index).orElse(lineup);
      }
    }
    return lineup;
  }

  /** Open orders that are due after the given hour are left for later cycles. */
  public static LoadedCycle load(Situation situation, double takenUntilHour) {
    return new CycleLoader(situation, takenUntilHour).load();
  }

  private LoadedCycle load() {
    positions.parallelStream()
        .filter(each -> each.product.stocking().perishes())
        .forEach(
            each ->
                each.mostStock =
                    Math.min(
                        each.mostStock, FreshStock.most(each, supply(each), plant.calendar())));
    positions.parallelStream()
        .filter(each -> each.product.promise().latenessCost() > 0)
        .forEach(
            each ->
                each.aimedLate =
                    Math.min(
                        each.allowedLate(),
                        new BaseStock(each, supply(each), plant.calendar()).cheapestLate()));
    splitHours();
    leaveOutNeedlessRuns();
    splitHours();
    splitHours();
    StockAhead.useIdleHours(situation, positions, coming, following);
    List<BaseStock> stocks = chooseStocks();
    SharedLimits.keepTotalStock(plant, positions, stocks);
    SharedLimits.keepOvertime(situation, positions, this::supply);
    return new LoadedCycle(
        situation,
        coming.visits(),
        positions.stream().map(Position::rule).toList(),
        following.visits(),
        positions.stream().map(each -> each.stockAhead * each.product.unitsPerHour()).toList(),
        takenUntilHour);
  }

  /** This cycle's hours depend on when the following runs come, and those on this cycle's. */
  private void splitHours() {
    // A product whose run is left out keeps its level: the stock that replaces the run is no
    // surplus.
    positions.stream()
        .filter(each -> coming.runsOf(each.index).length > 0)
        .forEach(each -> each.baseStock = new RoughRisk(each, 0, 0).baseStock(supply(each)));
    scarcity = StockAhead.share(situation, positions, coming, following);
    HoursCost.Yardstick yardstick = HoursCost.Yardstick.of(situation, positions, scarcity);
    coming =
        HourSplit.best(
            situation,
            coming,
            positions,
            positions.stream()
                .map(each -> HoursCost.fromToday(each, following, yardstick))
                .toList());
    following =
        HourSplit.best(
            situation,
            following,
            positions,
            positions.stream()
                .map(each -> HoursCost.aCycleLater(each, supply(each), following, yardstick))
                .toList());
  }

  private void leaveOutNeedlessRuns() {
    for (Position position : positions) {
      boolean shorter = position.slotWork == 0 && situation.plan().runs().size() > 1;
      while (shorter && coming.runsOf(position.index).length > 0) {
        Optional<Lineup> without =
            coming
                .without(coming.runsOf(position.index)[0])
                .filter(lineup -> suffices(position, lineup));
        shorter = without.isPresent();
        coming = without.orElse(coming);
      }
    }
  }

  /**
   * Whether the product owes nothing, and meets its target until its next run, with only these
   * runs.
   */
  private boolean suffices(Position position, Lineup lineup) {
    Supply supply = position.supply(lineup, following);
    double until = supply.coming().isEmpty() ? supply.horizon() : supply.coming().get(0).to();
    double lacking = position.flow.work(0, until - position.promiseHours) - position.net;
    boolean buildsAhead =
        position.stockAhead > Math.max(0, position.net - position.baseStock) + position.sd / 2;
    return position.net >= 0
        && lacking <= supply.workBy(until, 0)
        && !buildsAhead
        && position.late(
                position.queue(supply).follow(position.baseStock, 0, position.net, 0, until),
                position.baseStock)
            <= position.aimedLate;
  }

  /**
   * A product that cannot meet its target, or an open order's date, gets the overtime that it may
   * have.
   */
  private List<BaseStock> chooseStocks() {
    return positions.parallelStream()
        .map(
            position -> {
              BaseStock stock = new BaseStock(position, supply(position), plant.calendar());
              boolean met = stock.choose(scarcity);
              if (position.mostOvertime > 0 && (!met || overtimeSavesAnOrder(position))) {
                position.overtimeHours = position.mostOvertime;
                position.trigger =
                    Math.min(
                        position.planned.overtimeHours() > 0 ? position.trigger : position.sd,
                        Math.min(position.sd, position.baseStock));
                stock = new BaseStock(position, supply(position), plant.calendar());
                stock.choose(scarcity);
                position.trigger = Math.min(position.trigger, position.baseStock);
              }
              return stock;
            })
        .toList();
  }

  private boolean overtimeSavesAnOrder(Position position) {
    Supply supply = supply(position);
    double sure = position.trigger <= position.baseStock ? 1 : 0;
    double work = -position.work(position.stock.onHand());
    for (StockState.Owed order : position.stock.owed()) {
      work += position.work(order.units());
      double more =
          position.lots.roundedDown(position.mostOvertime)
              * supply.upTo(order.dueHour()).stream()
                  .filter(stint -> stint.to() <= order.dueHour() + 1e-7)
                  .count();
      if (work > supply.workBy(order.dueHour(), sure) + 1e-7
          && work <= supply.workBy(order.dueHour(), 0) + more + 1e-7) {
        return true;
      }
    }
    return false;
  }

  private Supply supply(Position position) {
    return position.supply(coming, following);
  }
}
