package org.cycleplan.internal.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.SimulationCheck;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.plant.Plant;

/**
 * Everything that is said about a plan.
 *
 * @param heading what the plan is, such as "Recommended plan"
 * @param source the name of the workbook
 * @param current the workbook's own plan, if this is another one
 * @param simulation how the figures were estimated, if they are simulated
 * @param failedSolves how many solves in the search did not converge
 */
public record Report(
    String heading,
    String source,
    PlanFigures figures,
    Optional<PlanFigures> current,
    Study study,
    Optional<SimulationCheck> simulation,
    int failedSolves) {
  public Report warn(List<String> more) {
    return new Report(
        heading, source, figures.warn(more), current, study, simulation, failedSolves);
  }

  public Plant plant() {
    return figures.plant();
  }

  public String title() {
    return heading + " for " + source;
  }

  /** Tables that set simulated figures beside computed ones. */
  public List<Listing> checks() {
    return simulation
        .map(
            check -> PlanTables.check(check.estimates(), figures, check.computed(), check.replay()))
        .stream()
        .toList();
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
