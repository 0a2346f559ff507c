package org.cycleplan.internal.search.score;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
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
        least(
            stock ->
                options.onTime(stock) >= promise.onTimeTarget()
                    && (promise.fillRateTarget() == 0
                        || options.fillRate(stock) >= promise.fillRateTarget()),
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

  /** Stocks below the overtime trigger cost more to price, so the trigger is tried first. */
  private double least(DoublePredicate enough, double from, double upTo) {
    double low = from;
    double high = upTo;
    double trigger = ceil(rule.overtimeTrigger());
    if (trigger > low && trigger < high) {
      boolean isEnough = enough.test(trigger);
      low = isEnough ? low : trigger;
      high = isEnough ? trigger : high;
    }
    if (low >= high || enough.test(low)) {
      return Math.min(low, high);
    }
    while (high - low > 1.5 * unit && high - low > 1e-9 * high) {
      double middle = floor((low + high) / 2);
      if (enough.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
