package org.cycleplan.internal.search.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cycleplan.internal.constraints.LineOutcome;
import org.cycleplan.internal.constraints.Ranking;
import org.cycleplan.internal.constraints.Scorecard;
import org.cycleplan.internal.evaluation.ProductModel;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.search.wheel.Wheel;
import org.cycleplan.internal.text.Wording;

/**
 * Scores the wheels of one plant, under one policy, at one fidelity. It serves one search, whose
 * threads may score different products side by side; {@link #fork} gives another search its own.
 */
public final class WheelScorer {
  private static final int MOST_KEPT_LEVELS = 100_000;

  /** In multiplications: looking a product up, and the least that a solve takes. */
  private static final double LOOK_UP_EFFORT = 1e3;

  private static final double LEAST_SOLVE_EFFORT = 1e5;

  private static final Performance FAULTLESS =
      Performance.withoutOrders(0, Performance.OvertimeUse.NONE);

  private record Key(Timetable timetable, Rule rule) {}

  /** What has been done for one product. */
  private static final class Ledger {
    final Map<Key, ScoredProduct> seen = new HashMap<>();
    int keptLevels;
    double effort;
  }

  private final Plant plant;
  private final ProductSolves solves;
  private final List<ProductModel> models;
  private final Ranking ranking;
  private final Policy policy;
  private final Fidelity fidelity;
  private final Ledger[] ledgers;

  public WheelScorer(Plant plant, ProductSolves solves, Policy policy, Fidelity fidelity) {
    this(
        plant,
        solves,
        plant.products().stream().map(product -> solves.model(product, plant.calendar())).toList(),
        new Ranking(plant),
        policy,
        fidelity);
  }

  private WheelScorer(
      Plant plant,
      ProductSolves solves,
      List<ProductModel> models,
      Ranking ranking,
      Policy policy,
      Fidelity fidelity) {
    this.plant = plant;
    this.solves = solves;
    this.models = models;
    this.ranking = ranking;
    this.policy = policy;
    this.fidelity = fidelity == Fidelity.FINAL && !plant.hasHistory() ? Fidelity.FINE : fidelity;
    ledgers = new Ledger[plant.size()];
    Arrays.setAll(ledgers, product -> new Ledger());
  }

  public WheelScorer at(Fidelity other) {
    return new WheelScorer(plant, solves, models, ranking, policy, other);
  }

  public WheelScorer fork() {
    return at(fidelity);
  }

  public Plant plant() {
    return plant;
  }

  public Policy policy() {
    return policy;
  }

  public Fidelity fidelity() {
    return fidelity;
  }

  /** The cost per week that a score counts as 1. */
  public double typicalCost() {
    return ranking.typicalCost();
  }

  /**
   * Roughly the multiplications that this scorer's work would have taken with no other's help.
   * Unlike time, it is the same in every run, so a budget in effort keeps results repeatable.
   */
  public double effort() {
    double effort = 0;
    for (Ledger ledger : ledgers) {
      effort += ledger.effort;
    }
    return effort;
  }

  /** The SD of the hours of a product's random work that arrive in so many hours. */
  public double workSd(int product, Set<Integer> fixedSlots, double hours) {
    return models.get(product).workSd(fixedSlots, hours);
  }

  public ScoredProduct product(int product, Timetable timetable, Rule rule) {
    // Only the final replay depends on where in the cycle a product's runs lie.
    Key key = new Key(fidelity == Fidelity.FINAL ? timetable : timetable.fromFirstRun(), rule);
    Ledger ledger = ledgers[product];
    ledger.effort += LOOK_UP_EFFORT;
    ScoredProduct scored = ledger.seen.get(key);
    if (scored == null) {
      scored = score(product, key);
      ledger.effort += LEAST_SOLVE_EFFORT + scored.effort();
      ledger.keptLevels += 2 + scored.stocks().size();
      if (ledger.keptLevels > MOST_KEPT_LEVELS / plant.size()) {
        ledger.seen.clear();
        ledger.keptLevels = 0;
      }
      ledger.seen.put(key, scored);
    }
    return scored;
  }

  public List<Timetable> timetables(Wheel wheel) {
    return wheel.toPlan(plant.settings().stepHours()).timetables(plant);
  }

  public List<ScoredProduct> products(Wheel wheel) {
    return products(timetables(wheel), wheel.rules());
  }

  public RatedWheel rate(Wheel wheel) {
    return new RatedWheel(wheel, scorecard(wheel).score(), ShadowPrices.FREE);
  }

  public Scorecard scorecard(Wheel wheel) {
    Plan plan = wheel.toPlan(plant.settings().stepHours());
    List<Visit> visits = plan.visits(plant);
    List<ScoredProduct.Stocked> stocked =
        StockSharing.within(
            plant.settings().maxTotalStock(), products(plan.timetables(visits), wheel.rules()));
    Scorecard.Tally tally =
        ranking.ofLine(
            new LineOutcome(
                plant,
                plan,
                visits,
                stocked.stream().map(ScoredProduct.Stocked::outcome).toList(),
                0));
    stocked.forEach(each -> tally.add(each.card(), 1));
    return tally.card();
  }

  /** The excess over those of the products' limits that the runs decide alone, with no solve. */
  public double excessOfTiming(Wheel wheel) {
    List<Timetable> timetables = timetables(wheel);
    double excess = 0;
    for (int product = 0; product < plant.size(); product++) {
      ledgers[product].effort += LOOK_UP_EFFORT;
      excess +=
          ranking
              .ofProduct(
                  new ProductOutcome.Plain(
                      plant.product(product),
                      timetables.get(product),
                      wheel.rules().get(product),
                      FAULTLESS,
                      null))
              .score()
              .overLimits();
    }
    return excess;
  }

  /** The wheel with its best base stocks. */
  public Plan plan(Wheel wheel) {
    List<Rule> rules = new ArrayList<>();
    for (ScoredProduct.Stocked stocked :
        StockSharing.within(plant.settings().maxTotalStock(), products(wheel))) {
      double unit = plant.product(rules.size()).stockUnit();
      rules.add(
          wheel
              .rules()
              .get(rules.size())
              .withStock(Wording.tidy(Math.floor(stocked.baseStock() / unit + 1e-6) * unit)));
    }
    return wheel.withRules(rules).toPlan(plant.settings().stepHours());
  }

  private List<ScoredProduct> products(List<Timetable> timetables, List<Rule> rules) {
    List<ScoredProduct> products = new ArrayList<>(plant.size());
    for (int product = 0; product < plant.size(); product++) {
      products.add(product(product, timetables.get(product), rules.get(product)));
    }
    return products;
  }

  private ScoredProduct score(int index, Key key) {
    Product product = plant.product(index);
    double lineStock = plant.settings().maxTotalStock();
    // Stock that no run refills would be used up once, and help no later order.
    double maxStock =
        policy.stock && !key.timetable.visits().isEmpty()
            ? Math.min(product.maxBaseStock(), lineStock)
            : 0;
    ProductSolves.Solved solved =
        solves.solved(
            plant,
            new ProductSolves.Request(
                models.get(index),
                key.timetable,
                key.rule,
                fidelity,
                maxStock,
                maxStock > 0 && Double.isFinite(lineStock)));
    List<ScoredProduct.Stocked> stocks = new ArrayList<>(solved.levels().size());
    for (ProductSolves.Level level : solved.levels()) {
      ProductOutcome.Plain candidate =
          new ProductOutcome.Plain(
              product,
              key.timetable,
              key.rule.withStock(level.baseStock()),
              level.performance(),
              level.replay());
      stocks.add(
          new ScoredProduct.Stocked(candidate, level.baseStock(), ranking.ofProduct(candidate)));
    }
    return new ScoredProduct(stocks, solved.effort());
  }
}
