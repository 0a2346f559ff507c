package org.cycleplan.internal.search.assign;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import org.cycleplan.internal.constraints.Score;
import org.cycleplan.internal.evaluation.ProductModel;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.Costs;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.site.Portion;
import org.cycleplan.internal.search.construct.Levers;
import org.cycleplan.internal.search.score.Fidelity;
import org.cycleplan.internal.search.score.Policy;
import org.cycleplan.internal.search.score.ProductSolves;
import org.cycleplan.internal.search.score.ScoredProduct;
import org.cycleplan.internal.search.score.WheelScorer;

/**
 * What one product costs on one line, by how often it runs and how many spare hours it gets. The
 * figures come from the coarse model, and depend on no other product, so they are kept while
 * products move. Thread-safe.
 */
final class ProductCurve {
  /** The spare hours that are tried, in SDs of the demand between two runs. */
  private static final double[] SLACKS = {0.04, 0.1, 0.2, 0.4, 0.7, 1.2, 2, 3.3};

  /**
   * Part of a product is solved at these fractions of the most that the line can take, and
   * interpolated.
   */
  private static final double[] FRACTIONS = {0.01, 0.08, 0.2, 0.4, 0.6, 0.8, 1};

  private static final double FULL_LOAD = 0.97;
  private static final double TRIGGER_SDS = 0.5;

  /**
   * One way to run it.
   *
   * @param hours of each run, after its changeover
   * @param cost per week, without changeovers
   * @param late orders per week beyond its targets, or all of them if it breaks a limit
   * @param made the share of its runs that are not skipped
   */
  record Option(double hours, double cost, double late, double stock, double made) {}

  private record Key(double share, double periodHours) {}

  /** A slack, with or without overtime to make up for some of it. */
  private record Level(double slack, double overtimeHours) {}

  private final Product product;
  private final Settings settings;
  private final double load;
  private final double sdPerRootHour;
  private final List<Level> levels = new ArrayList<>();
  private final Map<Key, List<Optional<Option>>> solved = new ConcurrentHashMap<>();

  ProductCurve(Product product, Settings settings) {
    this.product = product;
    this.settings = settings;
    Plant alone = new Plant(settings, List.of(product), Map.of());
    load = alone.load();
    sdPerRootHour = new ProductModel(product, settings.calendar()).workSd(Set.of(), 1);
    double overtime = Levers.mostOvertime(alone, 0, Policy.ALL);
    for (double slack : SLACKS) {
      levels.add(new Level(slack, 0));
      if (overtime > 0 && slack < 1) {
        levels.add(new Level(slack, overtime));
      }
    }
  }

  /** For a share of its orders, with a run every so many hours. There is always one. */
  List<Option> options(double share, double periodHours) {
    double most = Math.min(1, FULL_LOAD / load);
    int above = 1;
    while (above < FRACTIONS.length - 1 && most * FRACTIONS[above] < share) {
      above++;
    }
    double low = most * FRACTIONS[above - 1];
    double high = most * FRACTIONS[above];
    double weight = Math.max(0, Math.min(1, (share - low) / (high - low)));
    List<Optional<Option>> upper = at(high, periodHours);
    List<Optional<Option>> lower = weight == 1 ? upper : at(low, periodHours);
    List<Option> options = new ArrayList<>();
    for (int level = 0; level < levels.size(); level++) {
      if (upper.get(level).isPresent() && lower.get(level).isPresent()) {
        Option from = lower.get(level).get();
        Option to = upper.get(level).get();
        DoubleBinaryOperator between = (first, second) -> first + weight * (second - first);
        options.add(
            new Option(
                hours(share, periodHours, levels.get(level)),
                between.applyAsDouble(from.cost, to.cost),
                between.applyAsDouble(from.late, to.late),
                between.applyAsDouble(from.stock, to.stock),
                between.applyAsDouble(from.made, to.made)));
      }
    }
    return options.isEmpty()
        ? List.of(
            new Option(
                hours(share, periodHours, levels.get(0)), 0, share * product.ordersPerWeek(), 0, 1))
        : options;
  }

  private double hours(double share, double periodHours, Level level) {
    double work = share * load * periodHours;
    double wanted =
        Math.max(
            work / 2,
            work
                + level.slack * sdPerRootHour * Math.sqrt(share * periodHours)
                - level.overtimeHours / 2);
    return Math.max(product.leastRunHours(), product.lotHours().roundedUp(wanted));
  }

  private List<Optional<Option>> at(double share, double periodHours) {
    return solved.computeIfAbsent(new Key(share, periodHours), this::solve);
  }

  /** Its solver is not kept, since a site has thousands of curves. */
  private List<Optional<Option>> solve(Key key) {
    Plant alone = new Plant(settings, List.of(new Portion(0, key.share).of(product)), Map.of());
    WheelScorer scorer =
        new WheelScorer(alone, new ProductSolves(Method.GT), Policy.ALL, Fidelity.SCREEN);
    Levers levers = new Levers(alone, 0, Policy.ALL);
    double trigger =
        TRIGGER_SDS
            * sdPerRootHour
            * Math.sqrt(key.share * key.periodHours)
            * product.unitsPerHour();
    return levels.stream()
        .map(
            level -> {
              double hours = Math.min(key.periodHours, hours(key.share, key.periodHours, level));
              double changeover = Math.min(product.changeover().hours(), key.periodHours - hours);
              Timetable timetable =
                  new Timetable(
                      key.periodHours,
                      List.of(new Visit(0, 0, changeover + hours, changeover)),
                      false);
              ScoredProduct.Stocked best =
                  scorer
                      .product(
                          0,
                          timetable,
                          level.overtimeHours > 0
                              ? levers.withFullOvertime(levers.plain(), trigger)
                              : levers.plain())
                      .best();
              ProductOutcome outcome = best.outcome();
              Score score = best.card().score();
              return Optional.of(outcome)
                  .filter(ProductOutcome::keepsUp)
                  .map(
                      kept ->
                          new Option(
                              hours,
                              Costs.of(
                                      alone,
                                      outcome.product(),
                                      timetable,
                                      outcome.rule(),
                                      outcome.performance())
                                  .total(),
                              alone.ordersPerWeek() * (score.overLimits() > 0 ? 1 : score.late()),
                              best.baseStock(),
                              1 - outcome.performance().skipped(0)));
            })
        .toList();
  }
}
