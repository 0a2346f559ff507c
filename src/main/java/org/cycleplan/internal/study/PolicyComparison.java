package org.cycleplan.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.LineFigures;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.budget.SearchBudget;
import org.cycleplan.internal.search.score.Policy;

/** The best plan under each policy that the workbook allows. */
public final class PolicyComparison {
  private PolicyComparison() {}

  /** From the fewest levers to the most. The last is the given plan, or a better one. */
  public static List<Study.Alternative> of(
      Planner planner, PlanFigures best, Optional<PlanFigures> textbook) {
    List<Policy> open =
        Arrays.stream(Policy.values()).filter(policy -> policy.isOpenTo(planner.plant())).toList();
    List<Study.Alternative> policies = new ArrayList<>();
    for (Policy policy : open) {
      planner.context().progress().accept(policy.title);
      PlanFigures figures =
          policies.size() == open.size() - 1
              ? best
              : planner.best(policy, SearchBudget.LIGHT, Optional.of(best.plan()));
      // A plan that uses fewer levers is open to this policy too, so more levers never cost more.
      for (int fewer = 0; fewer < policies.size(); fewer++) {
        figures =
            policy.includes(open.get(fewer))
                ? planner.better(figures, Optional.of(policies.get(fewer).figures()))
                : figures;
      }
      policies.add(
          new Study.Alternative(
              policy.title,
              policy.stock
                  ? planner.better(figures, textbook.filter(PlanFigures::keepsUp))
                  : figures));
    }
    return policies;
  }

  /** For a site, from each line's own comparison. A line that lacks a lever does without it. */
  public static List<SiteFigures.Alternative> ofSite(
      SiteFigures best, List<List<Study.Alternative>> byLine) {
    BiFunction<Integer, Policy, Optional<PlanFigures>> under =
        (line, policy) ->
            byLine.get(line).stream()
                .filter(each -> each.name().equals(policy.title))
                .map(Study.Alternative::figures)
                .findFirst();
    List<Integer> lines = IntStream.range(0, byLine.size()).boxed().toList();
    return Arrays.stream(Policy.values())
        .filter(policy -> lines.stream().anyMatch(line -> under.apply(line, policy).isPresent()))
        .map(
            policy ->
                new SiteFigures.Alternative(
                    policy.title,
                    new SiteFigures(
                        best.site(),
                        lines.stream()
                            .map(
                                line ->
                                    new LineFigures(
                                        best.lines().get(line).part(),
                                        Arrays.stream(Policy.values())
                                            .filter(policy::includes)
                                            .flatMap(fewer -> under.apply(line, fewer).stream())
                                            .reduce((first, later) -> later)
                                            .orElse(best.lines().get(line).figures())))
                            .toList())))
        .toList();
  }

  /** Empty where the workbook allows no stock. */
  public static Optional<PlanFigures> textbook(Planner planner) {
    return Policy.STOCK.isOpenTo(planner.plant()) ? planner.textbook() : Optional.empty();
  }
}
