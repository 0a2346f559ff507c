package org.cycleplan.internal.app;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.io.xlsx.ScenarioCopy;
import org.cycleplan.internal.report.Report;
import org.cycleplan.internal.report.site.SiteReport;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Wording;

/** One run of a use case: from a scenario, of one line or a site, to what is delivered. */
public final class Planning {
  private final ScenarioFile scenario;
  private final Method method;
  private final RunContext context;
  private final Set<SideTable> wanted;
  private final AtomicBoolean cutShort = new AtomicBoolean();

  Planning(ScenarioFile scenario, Method method, RunContext context, Set<SideTable> wanted) {
    this.scenario = scenario;
    this.method = method;
    this.wanted = Set.copyOf(wanted);
    BooleanSupplier stop =
        () -> {
          if (!cutShort.get() && context.stopped()) {
            cutShort.set(true);
          }
          return cutShort.get();
        };
    this.context = context.withStop(stop);
  }

  /** The figures of the workbook's own plan. */
  public WheelDelivery evaluate() {
    scenario.requirePlan();
    return deliver(LinePlanning::evaluate, SitePlanning::evaluate);
  }

  /**
   * The recommended plan, or the closest one.
   *
   * @param backTestShare the part of the history that a back-test plans on, if one is wanted
   */
  public WheelDelivery optimize(boolean exact, OptionalDouble backTestShare) {
    scenario.requireConsistentLimits();
    if (exact && scenario.site().isPresent()) {
      throw new InputException("--exact is for one line, and this workbook has a Lines sheet.");
    }
    return deliver(
        line -> line.optimize(exact, backTestShare), site -> site.optimize(backTestShare));
  }

  /** The best plan under each policy, with every what-if. */
  public WheelDelivery compare() {
    scenario.requireConsistentLimits();
    return deliver(LinePlanning::compare, SitePlanning::compare);
  }

  /** The workbook's own plan, with random orders or the recorded ones. */
  public WheelDelivery simulate(boolean replay) {
    scenario.requirePlan();
    return deliver(line -> line.simulate(replay), site -> site.simulate(replay));
  }

  private WheelDelivery deliver(
      Function<LinePlanning, Report> onLine, Function<SitePlanning, SiteReport> onSite) {
    if (scenario.site().isPresent()) {
      SiteReport report = onSite.apply(new SitePlanning(scenario, method, context, wanted));
      return new SiteDelivery(scenario, report.warn(warnings(report.failedSolves())));
    }
    Report report = onLine.apply(new LinePlanning(LineInput.of(scenario), method, context, wanted));
    return new PlanDelivery(scenario, report.warn(warnings(report.failedSolves())));
  }

  private List<String> warnings(int failedSolves) {
    List<String> warnings = new ArrayList<>();
    if (cutShort.get()) {
      warnings.add("The work was cut short; this is the best result so far.");
    }
    if (method == Method.MI) {
      warnings.add(
          "These figures are from moment iteration, whose on-time rates can be a few points off.");
    }
    if (failedSolves > 0) {
      warnings.add(
          "In the search, "
              + Wording.count(failedSolves, "calculation")
              + " did not converge. Those plans were passed over, so a cheaper one may exist.");
    }
    ScenarioCopy.warning(scenario).ifPresent(warnings::add);
    warnings.addAll(scenario.notes());
    return warnings;
  }
}
