package org.cycleplan.internal.operate.load;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.ahead.Stint;
import org.cycleplan.internal.plant.Situation;

/**
 * Stock against a {@link LaterLack}. It is made as late as possible, and where it costs least to
 * hold.
 */
final class StockAhead {
  /** With so many SDs of the line's work to spare, hours are not scarce at all. */
  private static final double AMPLE_SDS = 3;

  /** Of a product's expected demand, so much is sure enough to make ahead. */
  private static final double SURE_SHARE = 0.8;

  private final List<Position> positions;
  private final Lineup coming;
  private final double[] ends;
  private final LaterLack lack;

  private StockAhead(
      Situation situation, List<Position> positions, Lineup coming, Lineup following) {
    this.positions = positions;
    this.coming = coming;
    ends = positions.stream().mapToDouble(each -> lastEnd(each, coming, following)).toArray();
    lack = LaterLack.of(situation, positions, following, ends);
  }

  /** Sets each position's stock ahead, and returns how scarce hours are, from 0 to 1. */
  static double share(
      Situation situation, List<Position> positions, Lineup coming, Lineup following) {
    return new StockAhead(situation, positions, coming, following)
        .share(situation.comingHours() - coming.lostHours());
  }

  /**
   * Once the hours are split. While the line is behind with this stock, a run that would end early
   * and wait makes more, even of a product that is dear to hold.
   */
  static void useIdleHours(
      Situation situation, List<Position> positions, Lineup coming, Lineup following) {
    new StockAhead(situation, positions, coming, following).useIdleHours();
  }

  private void useIdleHours() {
    double lacking = lack.hours();
    double[] idle = new double[positions.size()];
    for (Position each : positions) {
      double hours = each.stints(coming, coming.bounds()).stream().mapToDouble(Stint::hours).sum();
      double surplus = surplus(each);
      idle[each.index] = surplus + hours - each.stockAhead;
      lacking -= Math.max(surplus, Math.min(each.stockAhead, surplus + hours));
    }
    addWhereCheapest(Math.min(lack.hours(), lacking), each -> idle[each.index]);
  }

  /** What is left over the base stock when the last run ends, if nothing is made. */
  private double surplus(Position position) {
    return position.net - position.flow.work(0, ends[position.index]) - position.baseStock;
  }

  private double share(double runningHours) {
    double wanted = lack.hours();
    double spare = runningHours;
    for (Position each : positions) {
      double surplus = surplus(each);
      each.stockAhead = 0;
      wanted -= add(each, Math.min(wanted, surplus));
      spare -= each.slotWork + Math.max(0, -surplus);
    }
    addWhereCheapest(Math.min(wanted, spare), each -> Double.POSITIVE_INFINITY);

    double lineSd = Math.sqrt(positions.stream().mapToDouble(each -> each.sd * each.sd).sum());
    return Math.max(0, Math.min(1, (wanted - spare + AMPLE_SDS * lineSd) / (2 * lineSd)));
  }

  private void addWhereCheapest(double hours, ToDoubleFunction<Position> most) {
    double left = hours;
    for (Position each :
        positions.stream().sorted(Comparator.comparingDouble(Position::holdingCost)).toList()) {
      left -=
          coming.runsOf(each.index).length > 0
              ? add(each, Math.min(left, most.applyAsDouble(each)))
              : 0;
    }
  }

  /** As much of these hours as the product can hold and will need; returns that. */
  private double add(Position position, double hours) {
    double from = ends[position.index] + position.cycleHours;
    double most =
        Math.min(
            position.mostStock - position.baseStock,
            SURE_SHARE * position.flow.work(from, from + lack.cycles() * position.cycleHours)
                + IntStream.rangeClosed(1, lack.cycles())
                    .mapToDouble(position::leftForLater)
                    .sum());
    double added = Math.max(0, Math.min(hours, most - position.stockAhead));
    position.stockAhead += added;
    return added;
  }

  private static double lastEnd(Position position, Lineup coming, Lineup following) {
    Lineup lineup = coming.runsOf(position.index).length > 0 ? coming : following;
    return Arrays.stream(lineup.runsOf(position.index))
        .mapToDouble(run -> lineup.bounds()[run + 1])
        .max()
        .orElse(0);
  }
}
