package org.cycleplan.internal.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.plant.Plant;

/**
 * Everything that is said about a plan.
 *
 * @param heading what the plan is, such as "Recommended plan"
 * @param source the name of the workbook
 * @param current the workbook's own plan, if this is another one
 * @param checks tables that set simulated figures beside computed ones
 */
public record Report(
    String heading,
    String source,
    PlanFigures figures,
    Optional<PlanFigures> current,
    Study study,
    List<Listing> checks) {
  public static Report of(
      String heading,
      String source,
      PlanFigures figures,
      Optional<PlanFigures> current,
      Study study) {
    return new Report(heading, source, figures, current, study, List.of());
  }

  public static String headingOfBest(PlanFigures best) {
    return best.feasible() ? "Recommended plan" : "Closest plan";
  }

  public Report withCheck(Listing check) {
    return new Report(heading, source, figures, current, study, List.of(check));
  }

  public Report warn(List<String> warnings) {
    return new Report(heading, source, figures.warn(warnings), current, study, checks);
  }

  public Plant plant() {
    return figures.plant();
  }

  public String title() {
    return heading + " for " + source;
  }

  /** The plans whose costs are set side by side. */
  public List<Study.Alternative> alternatives() {
    return !study.policies().isEmpty()
        ? study.policies()
        : Stream.concat(
                Stream.of(new Study.Alternative(heading, figures)),
                current.map(plan -> new Study.Alternative("Current plan", plan)).stream())
            .toList();
  }
}
