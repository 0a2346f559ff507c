package org.cycleplan.internal.search.score;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.Wheel;
import org.cycleplan.internal.text.Wording;

/** Scores wheels under one policy, at one fidelity. */
public record WheelScorer(ProductScorer pricer, Policy policy, Fidelity fidelity) {
  public record Rated(Wheel wheel, Score merit) {
    public static final Comparator<Rated> BEST_FIRST = Comparator.comparing(Rated::merit);

    public Rated orBetter(Rated other) {
      return other.merit.compareTo(merit) < 0 ? other : this;
    }
  }

  public Plant plant() {
    return pricer.plant;
  }

  public WheelScorer at(Fidelity other) {
    return new WheelScorer(pricer, policy, other);
  }

  public ScoredProduct price(int product, Timetable timetable, Rule rule) {
    return pricer.price(product, timetable, rule, fidelity, policy.stock);
  }

  public List<Timetable> timetables(Wheel wheel) {
    return wheel.toPlan(plant().settings().stepHours()).timetables(plant());
  }

  public List<ScoredProduct> outcomes(Wheel wheel) {
    List<ScoredProduct> outcomes = new ArrayList<>(plant().size());
    for (Timetable timetable : timetables(wheel)) {
      outcomes.add(price(outcomes.size(), timetable, wheel.rules().get(outcomes.size())));
    }
    return outcomes;
  }

  /**
   * How many times the usual effort this wheel's products take to solve, if more. Heavy loads take
   * much more.
   */
  public double drag(Wheel wheel) {
    double usual = fidelity == Fidelity.SCREEN ? 6e5 : 1.2e7;
    return Math.max(
        1, outcomes(wheel).stream().mapToDouble(ScoredProduct::effort).average().orElse(0) / usual);
  }

  public Rated rate(Wheel wheel) {
    return new Rated(wheel, merit(wheel));
  }

  public Score merit(Wheel wheel) {
    Settings settings = plant().settings();
    List<ScoredProduct> outcomes = outcomes(wheel);
    double overtime = 0;
    for (ScoredProduct outcome : outcomes) {
      overtime += outcome.overtimeHoursPerWeek();
    }
    double overLimits = Math.max(0, overtime - settings.maxOvertimeHoursPerWeek());
    for (int run = 0; run < wheel.size(); run++) {
      overLimits += plant().forbids(wheel.before(run), wheel.products()[run]) ? 1 : 0;
      overLimits += Math.max(0, HourAllocation.least(plant(), wheel, run) - wheel.steps()[run]);
    }
    Score merit = new Score(overLimits, 0, 0);
    for (ScoredProduct.Stocked stocked : StockSharing.within(settings.maxTotalStock(), outcomes)) {
      merit = merit.plus(stocked.merit());
    }
    return merit;
  }

  /** The wheel with its best base stocks. */
  public Plan plan(Wheel wheel) {
    List<Rule> rules = new ArrayList<>();
    for (ScoredProduct.Stocked stocked :
        StockSharing.within(plant().settings().maxTotalStock(), outcomes(wheel))) {
      double unit = StockChoice.unit(plant().product(rules.size()));
      rules.add(
          wheel
              .rules()
              .get(rules.size())
              .withStock(Wording.tidy(Math.floor(stocked.baseStock() / unit + 1e-6) * unit)));
    }
    return wheel.withRules(rules).toPlan(plant().settings().stepHours());
  }
}
