package org.cycleplan.internal.search.score;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.ProductModel;
import org.cycleplan.internal.evaluation.StockOptions;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.Costs;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.cycleplan.internal.search.wheel.CycleLengths;
import org.cycleplan.internal.simulation.Replay;
import org.cycleplan.internal.text.Wording;

/**
 * Prices one product for given runs and a rule. A result depends on nothing else, so it is cached,
 * and a move re-solves only the products that it touches. Thread-safe.
 */
public final class ProductScorer {
  private static final int CACHED_STOCK_LEVELS = 250_000;

  /** With less spare time per cycle, in SDs of its demand, waits run to dozens of cycles. */
  private static final double LEAST_SLACK = 1 / 60.0;

  /** A day of lead time, and a lever in use, beside the typical cost: they only break ties. */
  private static final double LEAD_TIME_WEIGHT = 1e-6;

  private static final double LEVER_WEIGHT = 1e-8;

  /** While the line has the hours, no product is given up to make the others less late. */
  private static final double NOT_KEEPING_UP = 2;

  private record Key(
      int product, Timetable timetable, Rule rule, Fidelity fidelity, boolean mayStock) {}

  public final Plant plant;

  /** The weekly cost of changeovers and stock in the economic cycle, or a stand-in for it. */
  public final double typicalCost;

  private final Method method;
  private final List<ProductModel> models;
  private final double ordersPerWeek;
  private final boolean hasHistory;
  private final Cache<Key, ScoredProduct> cache =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(CACHED_STOCK_LEVELS)
          .<Key, ScoredProduct>weigher((key, outcome) -> 1 + outcome.stocks().size() / 4)
          .build();

  public ProductScorer(Plant plant, Method method) {
    this.plant = plant;
    this.method = method;
    models =
        plant.products().stream()
            .map(product -> new ProductModel(product, plant.calendar()))
            .toList();
    ordersPerWeek =
        Math.max(
            1e-9,
            plant.products().stream()
                .mapToDouble(product -> product.randomOrdersPerWeek(Set.of()))
                .sum());
    hasHistory = plant.hasHistory();
    double weeks = Math.min(8, CycleLengths.economicWeeks(plant));
    double cost =
        plant.products().stream()
            .mapToDouble(
                product ->
                    (product.changeover().cost()
                                + plant.settings().changeoverCostPerHour()
                                    * product.changeover().hours())
                            / Math.max(weeks, 0.5)
                        + product.stocking().holdingCost()
                            * product.unitsPerWeek()
                            * Math.max(weeks, 0.5)
                            / 2
                        + 0.01 * product.promise().latenessCost() * product.demand().ordersPerWeek()
                        + 0.1 * product.overtime().costPerHour())
            .sum();
    typicalCost = cost > 0 ? cost : Math.max(1, plant.settings().changeoverCostPerHour());
  }

  public ProductModel model(int product) {
    return models.get(product);
  }

  ScoredProduct price(
      int product, Timetable timetable, Rule rule, Fidelity fidelity, boolean mayStock) {
    boolean anchored = hasHistory && fidelity == Fidelity.FINAL;
    Key key =
        new Key(
            product,
            anchored ? timetable : fromFirstRun(timetable),
            rule,
            fidelity == Fidelity.FINAL && !anchored ? Fidelity.FINE : fidelity,
            mayStock && plant.product(product).stocking().maxStock() > 0);
    ScoredProduct outcome = cache.getIfPresent(key);
    if (outcome == null) {
      outcome = solve(key);
      cache.put(key, outcome);
    }
    return outcome;
  }

  private static Timetable fromFirstRun(Timetable timetable) {
    List<Visit> shifted = new ArrayList<>(timetable.visits().size());
    for (Visit visit : timetable.visits()) {
      shifted.add(
          new Visit(
              visit.product(),
              Wording.tidy(visit.start() - timetable.visits().get(0).start()),
              visit.hours(),
              visit.changeoverHours()));
    }
    return new Timetable(timetable.cycleHours(), shifted, timetable.hasChangeovers());
  }

  private ScoredProduct solve(Key key) {
    Product product = plant.product(key.product);
    ProductModel model = models.get(key.product);
    double maxStock =
        key.mayStock
            ? Math.min(product.stocking().maxStock(), plant.settings().maxTotalStock())
            : 0;
    double sd = model.workSd(key.rule.fixedSlots(), key.timetable.cycleHours());
    double lacking = sd == 0 ? 0 : LEAST_SLACK * sd - model.spareHours(key.timetable, key.rule);
    try {
      return lacking > 0
          ? overloaded(key, lacking)
          : priced(
              key,
              model.solve(key.timetable, key.rule, maxStock, key.fidelity.resolution, method),
              maxStock);
    } catch (ModelException | NotConvergedException unsolvable) {
      // Such a candidate is passed over; the plan that is reported is solved again, and says if it
      // fails.
      return overloaded(key, 0);
    }
  }

  private ScoredProduct priced(Key key, StockOptions options, double maxStock) {
    Product product = plant.product(key.product);
    Performance unstocked = options.ampleStock() == 0 ? options.performance(0) : null;
    if (unstocked != null && !unstocked.keepsUp()) {
      return overloaded(key, 0);
    }
    OrderTrace trace = product.history();
    int starts =
        trace == null || key.fidelity != Fidelity.SCREEN
            ? Replay.STARTS
            : Math.max(1, Math.min(Replay.STARTS, 20_000 / (trace.size() + 1)));
    DoubleUnaryOperator replayOnTime =
        Replay.of(plant, product, key.timetable, key.rule)
            .map(replay -> replay.onTimeByStock(starts))
            .orElse(stock -> 1);
    StockChoice choice = new StockChoice(product, key.rule, options, replayOnTime, maxStock);
    double least = choice.leastForTarget();
    double best = choice.cheapestFrom(least);
    DoubleStream levels = DoubleStream.of(best);
    if (Double.isFinite(plant.settings().maxTotalStock())) {
      levels =
          IntStream.rangeClosed(0, 14)
              .mapToDouble(
                  level ->
                      choice.floor(
                          level <= 4
                              ? best + (least - best) * level / 4
                              : least * (1 - Math.pow((level - 4) / 10.0, 1.5))))
              .distinct();
    }
    List<ScoredProduct.Stocked> stocks = new ArrayList<>();
    double overtime = 0;
    for (double stock : levels.toArray()) {
      Performance performance = options.performance(stock);
      overtime = performance.overtime().totalHours();
      stocks.add(
          new ScoredProduct.Stocked(
              stock,
              merit(
                  key,
                  performance,
                  Math.min(performance.onTime(), replayOnTime.applyAsDouble(stock)))));
    }
    return new ScoredProduct(stocks, overtime, options.effort());
  }

  /**
   * Scored without a solve, and the worse the more hours it lacks, so that the search finds a way
   * out.
   */
  private ScoredProduct overloaded(Key key, double lackingHours) {
    Product product = plant.product(key.product);
    Performance.OvertimeUse overtime =
        models.get(key.product).overtimeWhenOverloaded(key.timetable, key.rule);
    double needed = plant.load(key.product) * key.timetable.cycleHours();
    Score merit = merit(key, new Performance(0, 0, List.of(), 0, 0, overtime), 0);
    double share = product.randomOrdersPerWeek(key.rule.fixedSlots()) / ordersPerWeek;
    return new ScoredProduct(
        List.of(
            new ScoredProduct.Stocked(
                0,
                merit.plus(
                    new Score(
                        0,
                        (plant.load() < 1 ? NOT_KEEPING_UP : 0.01 * share)
                            * (1 + lackingHours / (needed + lackingHours + 1e-9)),
                        0)))),
        overtime.totalHours(),
        0);
  }

  private Score merit(Key key, Performance performance, double onTime) {
    Product product = plant.product(key.product);
    double target = product.promise().onTimeTarget();
    double overLimits = Math.max(0, target - performance.overtime().slotFit());
    for (int customer : key.rule.fixedSlots()) {
      overLimits +=
          Math.max(
              0,
              key.timetable.longestGapHours()
                      / plant.calendar().hoursPerDay()
                      / product.customers().get(customer).maxDaysBetweenDeliveries()
                  - 1
                  - 1e-9);
    }
    double share = product.randomOrdersPerWeek(key.rule.fixedSlots()) / ordersPerWeek;
    double cost =
        Costs.of(plant, product, key.timetable, key.rule, performance).total() / typicalCost;
    double levers = key.rule.fixedSlots().size() + (key.rule.overtimeHours() > 0 ? 1 : 0);
    // A product whose promise is lost anyway would otherwise be left with waits of many cycles.
    double longWaits =
        Math.max(
            0,
            performance.meanLeadTimeDays()
                    * plant.calendar().hoursPerDay()
                    / key.timetable.cycleHours()
                - 2);
    return new Score(
        overLimits,
        share * Math.max(0, target - onTime) * (1 + Math.min(1, 0.2 * longWaits)),
        cost * (1 + 1e-4 * Math.signum(key.rule.overtimeHours()))
            + LEAD_TIME_WEIGHT * share * performance.meanLeadTimeDays()
            + LEVER_WEIGHT * levers);
  }
}
