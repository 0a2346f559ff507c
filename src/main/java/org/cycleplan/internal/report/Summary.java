package org.cycleplan.internal.report;

import static org.cycleplan.internal.text.Wording.amount;
import static org.cycleplan.internal.text.Wording.count;
import static org.cycleplan.internal.text.Wording.list;
import static org.cycleplan.internal.text.Wording.number;
import static org.cycleplan.internal.text.Wording.percent;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.PeriodLoad;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Product;

/** A few plain sentences on a result. */
public final class Summary {

  private final Report report;
  private final PlanFigures figures;

  private Summary(Report report) {
    this.report = report;
    figures = report.figures();
  }

  public static List<String> of(Report report) {
    Summary summary = new Summary(report);
    return Stream.of(
            Stream.of(summary.headline(), summary.saving()),
            WheelSentences.of(report.figures()),
            Stream.of(summary.limits(), summary.peak(), summary.backTest(), summary.rollingTest()))
        .flatMap(Function.identity())
        .filter(sentence -> !sentence.isEmpty())
        .toList();
  }

  private String headline() {
    double cost = figures.costs().total();
    String costs =
        Double.isFinite(cost)
            ? " costs " + money(cost) + " per week"
            : " has a lateness cost that keeps growing";
    Plan plan = figures.plan();
    return (plan.turns() == 1
            ? "A cycle of "
                + count(figures.cycleDays(), "day")
                + " ("
                + number(plan.cycleHours())
                + " h, "
            : "A wheel of "
                + count(figures.turnDays(), "day")
                + " that repeats after "
                + plan.turns()
                + " turns ("
                + number(plan.turnHours())
                + " h each, ")
        + count(plan.runs().size() - plan.stops(), "run")
        + (plan.turns() == 1 ? ")" : " in all)")
        + costs
        + verdict();
  }

  /** As the tables have it. */
  private String money(double amount) {
    return NumberStyle.forCostsOf(figures).text(amount);
  }

  private String difference(double more, double less) {
    return NumberStyle.forCostsOf(figures).difference(more, less);
  }

  private String verdict() {
    if (!figures.feasible()) {
      return ", and misses a target or a limit.";
    }
    return report
        .study()
        .backTest()
        .filter(test -> test.targetsMissed() > 0)
        .map(
            test ->
                " and meets its targets on the orders so far, but the back-test disagrees: there, "
                    + count((double) test.targetsMissed(), "product")
                    + (test.targetsMissed() == 1 ? " misses its target" : " miss their targets")
                    + ", and "
                    + percent(test.onTime())
                    + " of all orders are on time.")
        .orElse(" and keeps every promise.");
  }

  private String saving() {
    return report.current().map(this::saving).orElse("");
  }

  private String saving(PlanFigures current) {
    if (current.plan().equals(figures.plan())) {
      return "No plan was found that beats the current one.";
    }
    double before = current.costs().total();
    double saving = before - figures.costs().total();
    if (!Double.isFinite(saving)) {
      return Double.isFinite(before) ? "" : "The current plan cannot keep up with demand.";
    }
    String plan = "the current plan" + faultsOf(current);
    return saving == 0
        ? "It costs the same as " + plan
        : saving > 0
            ? "It saves "
                + difference(before, figures.costs().total())
                + " per week ("
                + percent(saving / before)
                + ") against "
                + plan
            : "It costs "
                + difference(figures.costs().total(), before)
                + " per week more than "
                + plan;
  }

  private static String faultsOf(PlanFigures current) {
    List<String> faults = new ArrayList<>();
    missed(
            current,
            "on-time target",
            each -> each.product().promise().onTimeTarget(),
            Rates::onTime)
        .ifPresent(faults::add);
    missed(
            current,
            "fill rate target",
            each -> each.product().promise().fillRateTarget(),
            Rates::fillRate)
        .ifPresent(faults::add);
    long stale =
        current.products().stream()
            .filter(each -> !each.reaches(each.lowerRates().fresh(), Product.FRESH_TARGET))
            .count();
    if (stale > 0) {
      faults.add("keeps " + count((double) stale, "product") + " past the shelf life");
    }
    if (!current.withinLimits()) {
      faults.add("breaks " + list(current.brokenLimits()));
    } else if (!current.plan().isOnSteps(current.plant().settings())) {
      faults.add("is off the usual steps of whole hours and days");
    }
    return faults.isEmpty() ? "." : ", which " + String.join(", and ", faults) + ".";
  }

  private static Optional<String> missed(
      PlanFigures plan,
      String what,
      ToDoubleFunction<ProductFigures> target,
      ToDoubleFunction<Rates> rate) {
    var gaps =
        plan.products().stream()
            .filter(
                each ->
                    !each.reaches(
                        rate.applyAsDouble(each.lowerRates()), target.applyAsDouble(each)))
            .mapToDouble(each -> target.applyAsDouble(each) - rate.applyAsDouble(each.lowerRates()))
            .summaryStatistics();
    return gaps.getCount() == 0
        ? Optional.empty()
        : Optional.of(
            "misses "
                + count((double) gaps.getCount(), what)
                + " by up to "
                + count(Math.ceil(1_000 * gaps.getMax()) / 10, "point"));
  }

  private String limits() {
    return report
        .study()
        .easedLimits()
        .map(
            eased ->
                eased.isEmpty() && figures.feasible()
                    ? "No limit holds the plan back by 1% or more."
                    : eased.stream().map(this::effectOf).collect(Collectors.joining(" ")))
        .orElse("");
  }

  private String effectOf(Study.Eased eased) {
    double cost = eased.figures().costs().total();
    double saving = figures.costs().total() - cost;
    return eased.change()
        + (figures.feasible()
            ? " would save "
                + difference(figures.costs().total(), cost)
                + " per week ("
                + percent(saving / figures.costs().total())
                + ")."
            : " would keep every promise, for " + money(cost) + " per week.");
  }

  private String peak() {
    double lost = figures.plan().lostShare(figures.plant());
    return report.study().periods().stream()
        .max(Comparator.comparingDouble(PeriodLoad::load))
        .map(
            period ->
                "The forecast's busiest period, from "
                    + period.first()
                    + ", needs "
                    + percent(period.load() + lost)
                    + " of the line's hours, with changeovers"
                    + (period.load() + lost > 1 ? ": next builds stock ahead of it." : "."))
        .orElse("");
  }

  private String rollingTest() {
    return report
        .study()
        .backTest()
        .flatMap(Study.BackTest::rolling)
        .filter(test -> test.loaded().line().orders() > 0)
        .map(
            test ->
                "Loaded before every cycle with next, "
                    + percent(test.loaded().line().onTime())
                    + " would have been on time, for "
                    + amount(test.costPerWeek(test.loaded().line()))
                    + " per week, against "
                    + amount(test.costPerWeek(test.leftAlone().line()))
                    + " when left alone.")
        .orElse("");
  }

  private String backTest() {
    return report.study().backTest().map(Summary::backTest).orElse("");
  }

  private static String backTest(Study.BackTest test) {
    String later = "the last " + count(Math.rint(test.replayedWeeks()), "week");
    int idle = test.later().size() - test.tested().size();
    return test.tested().isEmpty()
        ? "Back-test: " + later + " have no orders to test a plan on."
        : "Back-test: planned on the first "
            + count(Math.rint(test.plannedWeeks()), "week")
            + ", "
            + percent(test.onTime())
            + " of the orders of "
            + later
            + " would have been on time, and "
            + test.targetsMet()
            + " of "
            + count(test.tested().size(), "product")
            + " would have met their targets."
            + (idle == 0 ? "" : " " + count(idle, "more product") + " had no orders then.");
  }
}
