package org.cycleplan.internal.evaluation;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.lattice.GammaFunctions;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;

/** The hours that a product's runs work again and again, on which exact order sizes can turn. */
record RunHours(
    Product product,
    Timetable timetable,
    GammaAmount fixedWork,
    double overtime,
    double commonestOrder) {
  /** A delay that takes the whole run less often does not show in the figures. */
  private static final double SELDOM_LOST = 0.004;

  private static final int MOST_LOST_IN_A_ROW = 2;

  double inCycle() {
    return timetable.visits().stream().mapToDouble(RunHours::onHours).sum();
  }

  /** The on-periods that no changeover varies. */
  double[] sure() {
    return timetable.visits().stream()
        .filter(visit -> changeover(visit).isConstant())
        .mapToDouble(RunHours::onHours)
        .toArray();
  }

  /** A run that varies leaves any amount, and so does the overtime after it, unless it is lost. */
  double[] toDivide() {
    double[] sure = sure();
    return sure.length == 0 && !hasOvertimeAlone()
        ? sure
        : DoubleStream.concat(DoubleStream.of(overtime), Arrays.stream(sure)).toArray();
  }

  /**
   * The least hours by which a run falls short of whole orders, or runs in a row of one order, with
   * or without their overtime; or a part of those by which a run varies.
   */
  double leastLack(double order) {
    double sd = product.changeover().sdHours();
    double[] sure = sure();
    double[] withOvertime = Arrays.stream(sure).map(on -> Math.max(0, on) + overtime).toArray();
    double ofRuns =
        DoubleStream.concat(
                lacks(order, Arrays.stream(sure).map(on -> Math.max(0, on)).toArray()),
                lacks(order, withOvertime))
            .min()
            .orElse(sd > 0 ? sd / 3 : order);
    return hasOvertimeAlone() ? lacks(order, overtime).reduce(ofRuns, Math::min) : ofRuns;
  }

  /** Whether the delay may take whole runs, and their overtime alone then all but make an order. */
  private boolean hasOvertimeAlone() {
    return commonestOrder < (MOST_LOST_IN_A_ROW + 0.5) * overtime
        && timetable.visits().stream().anyMatch(this::mayBeLost);
  }

  private boolean mayBeLost(Visit visit) {
    GammaAmount delay =
        new GammaAmount(
            visit.changeoverHours() + fixedWork.mean(),
            Math.hypot(
                changeover(visit).isConstant() ? 0 : changeover(visit).sd(), fixedWork.sd()));
    return 1 - GammaFunctions.cdf(delay, visit.hours()) > SELDOM_LOST;
  }

  private static DoubleStream lacks(double order, double... runs) {
    return DoubleStream.concat(
            Arrays.stream(runs).map(hours -> -Math.IEEEremainder(hours, order)),
            IntStream.range(0, runs.length).mapToDouble(first -> rest(order, runs, first)))
        .filter(lack -> lack > 1e-7 * order);
  }

  /** What the last run makes of an order that the runs work on in turn. */
  private static double rest(double order, double[] runs, int first) {
    double cycle = Arrays.stream(runs).sum();
    double rest = cycle > 0 ? order % cycle : 0;
    for (int run = first; rest > runs[run]; run = (run + 1) % runs.length) {
      rest -= runs[run];
    }
    return rest;
  }

  private GammaAmount changeover(Visit visit) {
    return new GammaAmount(visit.changeoverHours(), product.changeover().sdHours());
  }

  private static double onHours(Visit visit) {
    return visit.hours() - visit.changeoverHours();
  }
}
