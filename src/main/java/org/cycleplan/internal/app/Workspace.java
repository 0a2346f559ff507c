package org.cycleplan.internal.app;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ReadOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.search.budget.RunContext;

/** A workbook that has been read, and the use cases on it. */
public final class Workspace {
  private final ScenarioFile scenario;

  private Workspace(ScenarioFile scenario) {
    this.scenario = scenario;
  }

  public static Workspace read(Path workbook, ReadOptions options) {
    return new Workspace(ScenarioFile.read(workbook, options));
  }

  /** With a history whose headers are the usual ones, or none but the workbook's own. */
  public static Workspace read(Path workbook, Optional<Path> orders) {
    return read(workbook, ReadOptions.of(orders.map(OrderOptions::of).orElse(OrderOptions.NONE)));
  }

  public boolean hasHistory() {
    return scenario.plant().hasHistory();
  }

  /** The work order. The workbook must have been read for the next cycle. */
  public OrderDelivery nextCycle() {
    scenario.requirePlan();
    return scenario.site().isPresent()
        ? new SiteNextDelivery(scenario)
        : new NextDelivery(scenario);
  }

  /** For one use case. */
  public Planning planning(Method method, RunContext context, Set<SideTable> wanted) {
    return new Planning(scenario, method, context, wanted);
  }

  /** For one use case, with what a result workbook shows, and nobody watching. */
  public Planning planning(OptionalLong seed) {
    return planning(
        Method.GT, RunContext.quiet(seed.orElse(RunContext.USUAL_SEED)), Set.of(SideTable.STRESS));
  }
}
