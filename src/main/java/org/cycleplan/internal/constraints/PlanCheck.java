package org.cycleplan.internal.constraints;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;

/** Finds the targets and limits that a plan misses, and says so in the planner's terms. */
public final class PlanCheck implements Breaches {
  private final Set<String> misses = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private int breaches;

  private PlanCheck() {}

  /** The allowance is the error in the line's weekly overtime hours, which a simulation has. */
  public static PlanFigures of(
      Plant plant, Plan plan, List<ProductFigures> products, double overtimeAllowance) {
    LineOutcome line =
        new LineOutcome(plant, plan, plan.visits(plant), products, overtimeAllowance);
    PlanCheck check = new PlanCheck();
    List<String> brokenLimits = new ArrayList<>();
    for (Constraint constraint : Constraints.ALL) {
      int before = check.breaches;
      constraint.checkLine(line, check);
      products.forEach(product -> constraint.checkProduct(plant, product, check));
      if (constraint.tier() == Constraint.Tier.LIMIT && check.breaches > before) {
        brokenLimits.add(constraint.name());
      }
    }
    products.stream()
        .filter(ProductFigures::roughStock)
        .forEach(
            product ->
                check.warnings.add(
                    "The stock of "
                        + product.name()
                        + " and its holding cost are rough figures, since they turn on amounts that"
                        + " are tiny beside its orders. `cycleplan simulate` checks them."));
    check.misses.remove("");
    return new PlanFigures(
        plant,
        plan,
        products,
        List.copyOf(check.misses),
        List.copyOf(brokenLimits),
        List.copyOf(check.warnings));
  }

  /** The limits alone that a plan breaks, each as a sentence. */
  public static List<String> brokenLimits(LineOutcome line) {
    PlanCheck check = new PlanCheck();
    for (Constraint constraint : Constraints.ALL) {
      if (constraint.tier() == Constraint.Tier.LIMIT) {
        constraint.checkLine(line, check);
        line.products().forEach(product -> constraint.checkProduct(line.plant(), product, check));
      }
    }
    check.misses.remove("");
    return List.copyOf(check.misses);
  }

  @Override
  public void add(double excess, Supplier<String> sentence) {
    breaches++;
    misses.add(sentence.get());
  }

  @Override
  public void note(Supplier<String> sentence) {
    warnings.add(sentence.get());
  }
}
