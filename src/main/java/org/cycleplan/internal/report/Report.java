package org.cycleplan.internal.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cycleplan.internal.plant.PlanFigures;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Study;
import org.cycleplan.internal.workbook.Listing;
import org.cycleplan.internal.workbook.ScenarioFile;

/**
 * Everything that is said about a plan.
 *
 * @param heading what the plan is, such as "Recommended plan"
 * @param current the workbook's own plan, if this is another one
 * @param checks tables that set simulated figures beside computed ones
 */
public record Report(
    String heading,
    ScenarioFile scenario,
    PlanFigures figures,
    Optional<PlanFigures> current,
    Study study,
    List<Listing> checks) {
  public static Report of(
      String heading,
      ScenarioFile scenario,
      PlanFigures figures,
      Optional<PlanFigures> current,
      Study study) {
    return new Report(heading, scenario, figures.warn(scenario.notes()), current, study, List.of());
  }

  public static String headingOfBest(PlanFigures best) {
    return best.feasible() ? "Recommended plan" : "Closest plan";
  }

  public Report withCheck(Listing check) {
    return new Report(heading, scenario, figures, current, study, List.of(check));
  }

  public Report warn(List<String> warnings) {
    return new Report(heading, scenario, figures.warn(warnings), current, study, checks);
  }

  Plant plant() {
    return figures.plant();
  }

  String title() {
    return heading + " for " + scenario.path().getFileName();
  }

  /** The plans whose costs are set side by side. */
  List<Study.Alternative> alternatives() {
    return !study.policies().isEmpty()
        ? study.policies()
        : Stream.concat(
                Stream.of(new Study.Alternative(heading, figures)),
                current.map(plan -> new Study.Alternative("Current plan", plan)).stream())
            .toList();
  }
}
