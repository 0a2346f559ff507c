package org.cycleplan.internal.search.score;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.ProductModel;
import org.cycleplan.internal.evaluation.StockOptions;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.cycleplan.internal.simulation.Replay;
import org.jspecify.annotations.Nullable;

/**
 * Solves products for given runs and rules. A result depends on nothing else, so it is kept, and
 * shared by all searches on a plant and on its variants. Thread-safe.
 */
public final class ProductSolves {
  private static final int CACHED_STOCK_LEVELS = 400_000;

  /** With less spare time per cycle, in SDs of its demand, waits run to dozens of cycles. */
  private static final double LEAST_SLACK = 1 / 60.0;

  /** Under a limit on total stock: the levels down to the target's stock, and those below it. */
  private static final int LEVELS_ABOVE_TARGET = 4;

  private static final int LEVELS_BELOW_TARGET = 10;

  /** Screening replays a long history from fewer starts, up to so many orders in all. */
  private static final int SCREENED_ORDERS = 20_000;

  record Level(double baseStock, Performance performance, @Nullable Rates replay) {}

  /** The levels fall from the best one. */
  record Solved(List<Level> levels, double effort) {}

  /**
   * All that a solve depends on.
   *
   * @param lowerLevels whether stocks below the best one are wanted too
   */
  record Request(
      ProductModel model,
      Timetable timetable,
      Rule rule,
      Fidelity fidelity,
      double maxStock,
      boolean lowerLevels) {}

  private final Method method;
  private final Map<Product, ProductModel> models = new ConcurrentHashMap<>();
  private final Set<Request> failed = ConcurrentHashMap.newKeySet();
  private @Nullable Cache<Request, Solved> cache;

  /** All plants that it serves must have one calendar. */
  public ProductSolves(Method method) {
    this.method = method;
  }

  /** How many different solves did not converge. Their candidates were passed over. */
  public int failures() {
    return failed.size();
  }

  /** Products that differ only in limits that no solve reads share a model, and so their solves. */
  ProductModel model(Product product, WorkCalendar calendar) {
    Product unlimited =
        product
            .withMaxStock(0)
            .withCustomers(customer -> customer.freeToChange().withoutDeliveryLimit())
            .with(
                draft -> {
                  draft.maxRuns = 1;
                  draft.minRunHours = 0;
                  draft.maxTurnsApart = 1;
                  draft.overtime = new Product.OvertimeTerms(0, 0, 0);
                });
    return models.computeIfAbsent(unlimited, key -> new ProductModel(key, calendar));
  }

  Solved solved(Plant plant, Request request) {
    // Searches that run side by side often want the same solve at the same moment.
    return cache().get(request, key -> solve(plant, key));
  }

  /** Made when it is first needed, since evaluating a plan never does. */
  private synchronized Cache<Request, Solved> cache() {
    if (cache == null) {
      cache =
          Caffeine.newBuilder()
              .executor(Runnable::run)
              .maximumWeight(CACHED_STOCK_LEVELS)
              .<Request, Solved>weigher((request, solved) -> 2 + solved.levels().size())
              .build();
    }
    return cache;
  }

  private Solved solve(Plant plant, Request request) {
    ProductModel model = request.model;
    double sd = model.workSd(request.rule.fixedSlots(), request.timetable.cycleHours());
    if (sd > 0 && model.spareHours(request.timetable, request.rule) < LEAST_SLACK * sd) {
      return overloaded(request);
    }
    try {
      StockOptions options =
          model.solve(
              request.timetable,
              request.rule,
              request.maxStock,
              request.fidelity.resolution,
              method);
      return options.ampleStock() == 0 && !options.performance(0).keepsUp()
          ? overloaded(request)
          : stocked(plant, request, options);
    } catch (ModelException | NotConvergedException unsolvable) {
      failed.add(request);
      return overloaded(request);
    }
  }

  private static Solved stocked(Plant plant, Request request, StockOptions options) {
    Product product = request.model.product();
    OrderTrace trace = product.history();
    int starts =
        trace == null || request.fidelity != Fidelity.SCREEN
            ? Replay.STARTS
            : Math.max(1, Math.min(Replay.STARTS, SCREENED_ORDERS / (trace.size() + 1)));
    DoubleFunction<Rates> replay =
        Replay.of(plant, product, request.timetable, request.rule)
            .map(each -> each.ratesByStock(starts))
            .orElse(stock -> Rates.FAULTLESS);
    StockChoice choice = new StockChoice(product, request.rule, options, replay, request.maxStock);
    double least = choice.leastForTarget();
    double best = choice.cheapestFrom(least);
    // Just below the target's stock the levels lie closer, since that is where a limit mostly cuts.
    DoubleStream stocks =
        !request.lowerLevels
            ? DoubleStream.of(best)
            : DoubleStream.concat(
                    IntStream.range(0, LEVELS_ABOVE_TARGET)
                        .mapToDouble(level -> best + (least - best) * level / LEVELS_ABOVE_TARGET),
                    IntStream.rangeClosed(0, LEVELS_BELOW_TARGET)
                        .mapToDouble(
                            level ->
                                least * (1 - Math.pow((double) level / LEVELS_BELOW_TARGET, 1.5))))
                .map(choice::floor)
                .distinct();
    List<Level> levels =
        stocks
            .mapToObj(
                stock ->
                    new Level(
                        stock,
                        options.performance(stock),
                        trace == null ? null : replay.apply(stock)))
            .toList();
    return new Solved(levels, options.effort());
  }

  private static Solved overloaded(Request request) {
    return new Solved(
        List.of(
            new Level(
                0,
                Performance.overloaded(
                    request.model.overtimeWhenOverloaded(request.timetable, request.rule)),
                null)),
        0);
  }
}
