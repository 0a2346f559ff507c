package org.cycleplan.internal.search.construct;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.search.score.Fidelity;
import org.cycleplan.internal.search.score.ScoredProduct;
import org.cycleplan.internal.search.score.ShadowPrices;
import org.cycleplan.internal.search.score.WheelScorer;

/** Walks a product's overtime rule and fixed slots to the best for its runs. */
public final class RuleTuning {
  static final double NO_GAIN = 1e-11;

  /** What may change of the rule of a product that keeps its promises. */
  enum Reach {
    TRIGGER,
    WHOLE_RULE
  }

  private final WheelScorer scorer;
  private final List<Levers> levers;

  public RuleTuning(WheelScorer scorer) {
    this.scorer = scorer;
    Plant plant = scorer.plant();
    levers =
        IntStream.range(0, plant.size())
            .mapToObj(product -> new Levers(plant, product, scorer.policy()))
            .toList();
  }

  public Levers levers(int product) {
    return levers.get(product);
  }

  /** The rules one change away; the trigger moves by so many rungs. */
  public List<Rule> neighbours(int product, Timetable timetable, Rule rule, int rungs) {
    double hoursBetweenRuns = timetable.cycleHours() / Math.max(1, timetable.visits().size());
    double demandSd =
        scorer.plant().product(product).unitsPerHour()
            * scorer.workSd(product, rule.fixedSlots(), hoursBetweenRuns);
    return levers.get(product).neighbours(rule, rungs, demandSd);
  }

  Rule tune(
      int product,
      Timetable timetable,
      Rule start,
      ShadowPrices prices,
      Reach reach,
      BooleanSupplier isSpent) {
    Rule best = start;
    ScoredProduct scored = scorer.product(product, timetable, start);
    double least = scored.value(prices);
    boolean onlyTrigger = reach == Reach.TRIGGER && scored.best().card().score().isFeasible();
    boolean improved = levers.get(product).hasChoices();
    int rungs = scorer.fidelity() == Fidelity.SCREEN ? 2 : 1;
    while (improved && !isSpent.getAsBoolean()) {
      improved = false;
      for (Rule rule : neighbours(product, timetable, best, rungs)) {
        if (onlyTrigger
            && (rule.overtimeHours() != best.overtimeHours()
                || !rule.fixedSlots().equals(best.fixedSlots()))) {
          continue;
        }
        double value = scorer.product(product, timetable, rule).value(prices);
        if (value < least - NO_GAIN) {
          boolean sameLevers = rule.overtimeHours() > 0 && best.overtimeHours() > 0;
          best = rule;
          least = value;
          improved = true;
          if (sameLevers) {
            break;
          }
        }
      }
    }
    return best;
  }
}
