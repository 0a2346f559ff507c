package org.cycleplan.internal.search.improve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.cycleplan.internal.constraints.Scorecard;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.wheel.Wheel;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningEntityProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.valuerange.CountableValueRange;
import org.optaplanner.core.api.domain.valuerange.ValueRangeFactory;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;

/** A wheel as planning entities. Public for OptaPlanner alone. */
@PlanningSolution
public final class WheelSolution {
  @PlanningEntityCollectionProperty List<RunPosition> positions = new ArrayList<>();
  @PlanningEntityCollectionProperty List<RuleChoice> rules = new ArrayList<>();
  @PlanningEntityProperty Assessment assessment = new Assessment();
  @PlanningScore @Nullable HardMediumSoftLongScore score;
  private @Nullable LocalSearch search;

  /** No move changes it. */
  private int turns = 1;

  /** The card of the wheel that a move has just set, until the assessment takes it. */
  private @Nullable Scorecard freshCard;

  static WheelSolution of(Wheel wheel, int mostRuns, LocalSearch search) {
    WheelSolution solution = new WheelSolution();
    solution.search = search;
    solution.turns = wheel.turns();
    Stream.generate(RunPosition::new)
        .limit(Math.max(mostRuns, wheel.size()))
        .forEach(solution.positions::add);
    Stream.generate(RuleChoice::new).limit(wheel.rules().size()).forEach(solution.rules::add);
    solution.assign(wheel, (entity, variable) -> {}, (entity, variable) -> {});
    solution.assessment.card = search.assess(wheel);
    return solution;
  }

  @ValueRangeProvider(id = "products")
  public CountableValueRange<Integer> getProducts() {
    return ValueRangeFactory.createIntValueRange(Run.STOP, rules.size());
  }

  @ValueRangeProvider(id = "steps")
  public CountableValueRange<Integer> getSteps() {
    return ValueRangeFactory.createIntValueRange(0, Integer.MAX_VALUE);
  }

  /** Moves take new rules from each product's own levers, so this lists only those in use. */
  @ValueRangeProvider(id = "rules")
  public List<Rule> getRulesInUse() {
    List<Rule> inUse = new ArrayList<>(rules.size());
    rules.forEach(entity -> inUse.add(entity.rule));
    return inUse;
  }

  void offerCard(Scorecard card) {
    freshCard = card;
  }

  Optional<Scorecard> takeFreshCard() {
    Optional<Scorecard> card = Optional.ofNullable(freshCard);
    freshCard = null;
    return card;
  }

  LocalSearch search() {
    return requireNonNull(search);
  }

  Wheel wheel() {
    int runs = 0;
    while (runs < positions.size() && positions.get(runs).steps > 0) {
      runs++;
    }
    int[] products = new int[runs];
    int[] steps = new int[runs];
    for (int run = 0; run < runs; run++) {
      products[run] = positions.get(run).product;
      steps[run] = positions.get(run).steps;
    }
    return new Wheel(products, steps, getRulesInUse(), turns);
  }

  /**
   * Changes the variables that differ from the wheel, and announces each change before and after.
   */
  void assign(Wheel wheel, BiConsumer<Object, String> before, BiConsumer<Object, String> after) {
    for (int run = 0; run < positions.size(); run++) {
      RunPosition position = positions.get(run);
      int product = run < wheel.size() ? wheel.products()[run] : Run.STOP;
      int steps = run < wheel.size() ? wheel.steps()[run] : 0;
      if (position.product != product) {
        before.accept(position, "product");
        position.product = product;
        after.accept(position, "product");
      }
      if (position.steps != steps) {
        before.accept(position, "steps");
        position.steps = steps;
        after.accept(position, "steps");
      }
    }
    for (int product = 0; product < rules.size(); product++) {
      RuleChoice entity = rules.get(product);
      if (!entity.rule.equals(wheel.rules().get(product))) {
        before.accept(entity, "rule");
        entity.rule = wheel.rules().get(product);
        after.accept(entity, "rule");
      }
    }
  }
}
