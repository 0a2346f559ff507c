package org.cycleplan.internal.app;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.LineFigures;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.site.LinePart;
import org.cycleplan.internal.plant.site.LinePlan;
import org.cycleplan.internal.plant.site.Site;
import org.cycleplan.internal.report.Report;
import org.cycleplan.internal.report.site.SiteReport;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.assign.SitePlanner;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.study.PolicyComparison;
import org.cycleplan.internal.study.SiteBackTesting;

/** One run of a use case on a site: that of each line, once it is known what each makes. */
final class SitePlanning {
  private final ScenarioFile scenario;
  private final Site site;
  private final Method method;
  private final RunContext context;
  private final Set<SideTable> wanted;
  private final SideWork side = new SideWork();
  private Optional<SiteFigures> current = Optional.empty();
  private List<SiteReport.Tested> backTests = List.of();
  private int failedSolves;

  SitePlanning(ScenarioFile scenario, Method method, RunContext context, Set<SideTable> wanted) {
    this.scenario = scenario;
    this.method = method;
    this.context = context;
    // Curves for every line would take longer than the search, so only a comparison has them.
    this.wanted =
        wanted.stream().filter(table -> table != SideTable.TRADE_OFFS).collect(Collectors.toSet());
    site = scenario.site().orElseThrow();
  }

  SiteReport evaluate() {
    return ofOwnPlan(LinePlanning::evaluate);
  }

  SiteReport simulate(boolean replay) {
    return ofOwnPlan(line -> line.simulate(replay));
  }

  SiteReport optimize(OptionalDouble backTestShare) {
    SiteFigures best = recommend();
    backTestShare.ifPresent(
        share -> backTests = side.table(true, "The back-test", () -> backTests(share)));
    return ofFound(best, LinePlanning::present);
  }

  SiteReport compare() {
    return ofFound(recommend(), LinePlanning::compare);
  }

  private SiteFigures recommend() {
    current =
        scenario.linePlans().isEmpty()
            ? Optional.empty()
            : side.attempt(
                "The current plan",
                () ->
                    new SiteFigures(
                        site,
                        scenario.linePlans().stream()
                            .map(
                                line ->
                                    new LineFigures(
                                        line.part(),
                                        new Planner(line.part().plant(), method, context)
                                            .evaluate(line.plan())))
                            .toList()));
    SitePlanner planner = new SitePlanner(site, method, context, current);
    SiteFigures best = planner.optimize();
    failedSolves = planner.failedSolves();
    return best;
  }

  private List<SiteReport.Tested> backTests(double share) {
    return SiteBackTesting.of(site, share, method, context).entrySet().stream()
        .map(line -> new SiteReport.Tested(line.getKey(), line.getValue()))
        .toList();
  }

  private SiteReport ofOwnPlan(Function<LinePlanning, Report> useCase) {
    List<LinePlan> plans = scenario.linePlans();
    List<Report> reports =
        plans.stream()
            .map(line -> useCase.apply(planning(line.part(), Optional.of(line.plan()))))
            .toList();
    return report(reports.get(0).heading(), plans.stream().map(LinePlan::part).toList(), reports);
  }

  private SiteReport ofFound(
      SiteFigures best, BiFunction<LinePlanning, PlanFigures, Report> useCase) {
    return report(
        LinePlanning.headingOfBest(best.feasible()),
        best.lines().stream().map(LineFigures::part).toList(),
        best.lines().stream()
            .map(line -> useCase.apply(planning(line.part(), Optional.empty()), line.figures()))
            .toList());
  }

  private LinePlanning planning(LinePart part, Optional<Plan> plan) {
    return new LinePlanning(
        LineInput.of(scenario, part, plan), method, context.forPart(part.name()), wanted);
  }

  private SiteReport report(String heading, List<LinePart> parts, List<Report> reports) {
    SiteFigures figures =
        new SiteFigures(
            site,
            IntStream.range(0, parts.size())
                .mapToObj(line -> new LineFigures(parts.get(line), reports.get(line).figures()))
                .toList());
    return new SiteReport(
        heading,
        scenario.name(),
        figures,
        current,
        reports,
        PolicyComparison.ofSite(
            figures, reports.stream().map(line -> line.study().policies()).toList()),
        backTests,
        side.warnings(),
        failedSolves + reports.stream().mapToInt(Report::failedSolves).sum());
  }
}
