package org.cycleplan.internal.evaluation;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cycleplan.internal.constraints.PlanCheck;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.evaluation.lattice.Resolution;
import org.cycleplan.internal.figures.Costs;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.jspecify.annotations.Nullable;

/** Computes the figures of a plan. */
public final class Evaluator {
  /** The rates of a product's recorded orders, or null if it has no history. */
  public interface HistoryCheck {
    @Nullable Rates rates(Product product, Timetable timetable, Rule rule);
  }

  private final Plant plant;
  private final Method method;
  private final HistoryCheck history;

  public Evaluator(Plant plant, Method method, HistoryCheck history) {
    this.plant = plant;
    this.method = method;
    this.history = history;
  }

  public PlanFigures evaluate(Plan plan) {
    List<Timetable> timetables = plan.timetables(plant);
    List<ProductFigures> products =
        IntStream.range(0, plant.size())
            .parallel()
            .mapToObj(
                index ->
                    evaluate(plant.product(index), timetables.get(index), plan.rules().get(index)))
            .toList();
    return PlanCheck.of(plant, plan, products, 0);
  }

  public ProductFigures evaluate(Product product, Timetable timetable, Rule rule) {
    ProductModel model = new ProductModel(product, plant.calendar());
    StockOptions options = solve(model, timetable, rule);
    Refinement.Reported reported = model.reported(timetable, rule, options, method);
    Performance performance = reported.performance();
    DoubleUnaryOperator distribution =
        reported.forQuantiles().leadTimeDistribution(rule.baseStock());
    List<Double> quantiles =
        Performance.QUANTILES.stream()
            .map(share -> quantile(distribution, share, product, performance))
            .toList();
    return new ProductFigures(
        product,
        timetable,
        rule,
        performance.withQuantiles(quantiles),
        Costs.of(plant, product, timetable, rule, performance),
        history.rates(product, timetable, rule),
        LeadTimes.tabulate(distribution, performance),
        ProductOutcome.SAME_RATE,
        reported.roughStock());
  }

  /** The on-time rate alone, which is quicker. */
  public double onTime(Product product, Timetable timetable, Rule rule) {
    return naming(
        product, () -> new ProductModel(product, plant.calendar()).onTime(timetable, rule, method));
  }

  /** The lead time that the product can promise at its target with no stock. */
  public double promiseWithoutStockDays(Product product, Timetable timetable, Rule rule) {
    StockOptions options =
        solve(new ProductModel(product, plant.calendar()), timetable, rule.withStock(0));
    return quantile(
        options.leadTimeDistribution(0),
        Math.min(0.9999, product.promise().mainTarget()),
        product,
        options.performance(0));
  }

  private StockOptions solve(ProductModel model, Timetable timetable, Rule rule) {
    return naming(model.product(), () -> model.solve(timetable, rule, Resolution.FINE, method));
  }

  private static <T> T naming(Product product, Supplier<T> solving) {
    try {
      return solving.get();
    } catch (ModelException | NotConvergedException failure) {
      throw new NotConvergedException(
          "The figures of "
              + product.name()
              + " could not be computed ("
              + failure.getMessage()
              + "). `cycleplan simulate` can estimate them.");
    }
  }

  /** The on-time rate is the more exact figure, so a quantile stays on its side of the promise. */
  private static double quantile(
      DoubleUnaryOperator distribution, double share, Product product, Performance performance) {
    if (!performance.keepsUp()) {
      return Double.POSITIVE_INFINITY;
    }
    double days = LeadTimes.quantile(distribution, share, performance.meanLeadTimeDays());
    double promised = product.promise().leadTimeDays();
    return performance.onTime() >= share - ProductOutcome.SAME_RATE
        ? Math.min(days, promised)
        : Math.max(days, promised);
  }
}
