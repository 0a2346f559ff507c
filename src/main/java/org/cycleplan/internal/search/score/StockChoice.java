package org.cycleplan.internal.search.score;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.cycleplan.internal.evaluation.StockOptions;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.text.Wording;

/** Chooses the base stock of a solved product. */
final class StockChoice {
  private static final double TRACE = 1e-9;

  private final Product product;
  private final Rule rule;
  private final StockOptions options;
  private final DoubleFunction<Rates> replay;
  private final double unit;
  private final double most;

  StockChoice(
      Product product,
      Rule rule,
      StockOptions options,
      DoubleFunction<Rates> replay,
      double maxStock) {
    this.product = product;
    this.rule = rule;
    this.options = options;
    this.replay = replay;
    unit = product.stockUnit();
    most = product.stocking().perishes() ? mostFresh(floor(maxStock)) : floor(maxStock);
  }

  /** The highest stock up to this one that keeps within the shelf life, or else 0. */
  private double mostFresh(double allowed) {
    DoublePredicate stale =
        stock -> Math.min(options.fresh(stock), replay.apply(stock).fresh()) < Product.FRESH_TARGET;
    double high =
        Math.min(
            allowed,
            ceil(
                options.ampleStock()
                    + 2 * product.unitsPerWeek() * product.stocking().shelfLifeDays() / 7));
    return stale.test(high) ? Math.max(0, Wording.tidy(least(stale, 0, high) - unit)) : high;
  }

  /** The least stock that meets the targets, or the most allowed if none does. */
  double leastForTarget() {
    Product.Promise promise = product.promise();
    double byModel =
        leastWithout(
            stock -> {
              double onTime = lack(options.onTime(stock), promise.onTimeTarget());
              return onTime > 0 || promise.fillRateTarget() == 0
                  ? onTime
                  : Math.max(onTime, lack(options.fillRate(stock), promise.fillRateTarget()));
            },
            0,
            Math.min(most, ceil(options.ampleStock())));
    DoublePredicate inReplay =
        stock -> {
          Rates rates = replay.apply(stock);
          return rates.onTime() >= promise.onTimeTarget()
              && rates.fillRate() >= promise.fillRateTarget();
        };
    double high = byModel;
    while (!inReplay.test(high) && high < most) {
      high = 2 * high + unit;
    }
    return least(inReplay, byModel, Math.min(most, high));
  }

  /**
   * The cheapest stock from the given one up; free stock is raised while it shortens lead times.
   */
  double cheapestFrom(double least) {
    double highest = Math.min(most, ceil(options.ampleStock()));
    double holding = product.stocking().holdingCost();
    double lateness =
        product.promise().latenessCost() * product.randomOrdersPerWeek(rule.fixedSlots());
    if (least >= highest || (holding > 0 && lateness == 0)) {
      return least;
    }
    if (holding == 0) {
      return least(stock -> options.performance(stock).meanLeadTimeDays() < 1e-4, least, highest);
    }
    Map<Double, Double> costs = new HashMap<>();
    UnivariateFunction cost =
        stock ->
            costs.computeIfAbsent(
                stock,
                key -> holding * options.meanStock(key) + lateness * options.tardinessDays(key));
    double atLeast = cost.value(least);
    // Stock on hand rises one for one in the end, which bounds the search.
    double bound = Math.min(highest, highest - options.meanStock(highest) + atLeast / holding);
    if (bound <= least + unit) {
      return least;
    }
    // Mostly the target asks for more than lateness would. Exact sizes make the cost fall in steps.
    double order = product.unitsPerWeek() / product.ordersPerWeek();
    if (DoubleStream.of(unit, order / 2, order)
        .allMatch(more -> cost.value(Math.min(bound, least + more)) > atLeast)) {
      return least;
    }
    double found =
        new BrentOptimizer(1e-3, unit / 2)
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(cost),
                GoalType.MINIMIZE,
                new SearchInterval(least, bound))
            .getPoint();
    return DoubleStream.of(least, ceil(found), floor(found), most == highest ? most : least)
        .filter(stock -> stock >= least && stock <= most)
        .distinct()
        .boxed()
        .min(Comparator.comparingDouble(cost::value))
        .orElseThrow();
  }

  double floor(double stock) {
    return Double.isInfinite(stock) ? stock : Wording.tidy(Math.floor(stock / unit + 1e-9) * unit);
  }

  private double ceil(double stock) {
    return -floor(-stock) + 0.0;
  }

  private double least(DoublePredicate enough, double from, double upTo) {
    return leastWithout(stock -> enough.test(stock) ? -1 : 1, from, upTo);
  }

  /**
   * The least stock whose lack is not above 0. The straighter that falls, the fewer stocks are
   * tried. Those below the overtime trigger cost more to price, so the trigger is tried first.
   */
  private double leastWithout(DoubleUnaryOperator lack, double from, double upTo) {
    Bracket bracket = new Bracket(from, upTo);
    double trigger = ceil(rule.overtimeTrigger());
    if (trigger > from && trigger < upTo) {
      bracket.narrow(trigger, lack.applyAsDouble(trigger));
    }
    if (bracket.low == from && from < upTo) {
      bracket.narrow(from, lack.applyAsDouble(from));
    }
    while (bracket.high - bracket.low > Math.max(1.5 * unit, 1e-9 * bracket.high)) {
      double stock =
          floor(Math.max(bracket.low + unit, Math.min(bracket.high - unit, bracket.guess())));
      bracket.narrow(stock, lack.applyAsDouble(stock));
    }
    return bracket.high;
  }

  /** Lateness falls about geometrically with the stock, so this falls about evenly. */
  private static double lack(double rate, double target) {
    double lack = Math.log((1 + TRACE - rate) / (1 + TRACE - target));
    return rate >= target ? Math.min(0, lack) : Math.max(TRACE, lack);
  }
}
