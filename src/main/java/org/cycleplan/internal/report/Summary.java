package org.cycleplan.internal.report;

import static org.cycleplan.internal.text.Wording.amount;
import static org.cycleplan.internal.text.Wording.count;
import static org.cycleplan.internal.text.Wording.list;
import static org.cycleplan.internal.text.Wording.number;
import static org.cycleplan.internal.text.Wording.percent;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.PeriodLoad;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.plant.Run;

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
            summary.headline(),
            summary.saving(),
            summary.leftOff(),
            summary.stock(),
            summary.repeats(),
            summary.stops(),
            summary.overtime(),
            summary.slots(),
            summary.limits(),
            summary.peak(),
            summary.backTest(),
            summary.rollingTest())
        .filter(sentence -> !sentence.isEmpty())
        .toList();
  }

  private String headline() {
    double cost = figures.costs().total();
    String costs =
        Double.isFinite(cost)
            ? " costs " + amount(cost) + " per week"
            : " has a lateness cost that grows without bound";
    return "A cycle of "
        + count(figures.cycleDays(), "day")
        + " ("
        + number(figures.plan().cycleHours())
        + " h, "
        + count(figures.plan().runs().size(), "run")
        + ")"
        + costs
        + verdict();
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
                + amount(saving)
                + " per week ("
                + percent(saving / before)
                + ") against "
                + plan
            : "It costs " + amount(-saving) + " per week more than " + plan;
  }

  private static String faultsOf(PlanFigures current) {
    List<String> faults = new ArrayList<>();
    var shortfalls =
        current.products().stream()
            .filter(each -> !each.meetsTarget())
            .mapToDouble(each -> each.product().promise().onTimeTarget() - each.lowerOnTime())
            .summaryStatistics();
    if (shortfalls.getCount() > 0) {
      faults.add(
          "misses "
              + count((double) shortfalls.getCount(), "on-time target")
              + " by up to "
              + count(Math.ceil(1_000 * shortfalls.getMax()) / 10, "point"));
    }
    if (!current.withinLimits()) {
      faults.add("breaks " + list(current.brokenLimits()));
    } else if (!current.plan().isOnSteps(current.plant().settings())) {
      faults.add("is off the usual steps of whole hours and days");
    }
    return faults.isEmpty() ? "." : ", which " + String.join(", and ", faults) + ".";
  }

  private String leftOff() {
    List<String> leftOff = names(ProductFigures::isLeftOff);
    double orders =
        figures.products().stream()
            .filter(ProductFigures::isLeftOff)
            .mapToDouble(each -> each.product().ordersPerWeek())
            .sum();
    return leftOff.isEmpty()
        ? ""
        : "Left off the wheel, with "
            + number(orders)
            + " of "
            + count(figures.plant().ordersPerWeek(), "order")
            + " per week: "
            + String.join(", ", leftOff)
            + ".";
  }

  private String stops() {
    long stops = figures.plan().runs().stream().filter(run -> run.product() == Run.STOP).count();
    return stops < 2 ? "" : "The line stops " + stops + " times per cycle.";
  }

  private String stock() {
    List<String> stocked = names(each -> each.rule().baseStock() > 0);
    List<String> toOrder = names(each -> each.rule().baseStock() == 0 && each.runs() > 0);
    boolean allRun = names(each -> each.runs() == 0).isEmpty();
    return stocked.isEmpty()
        ? "Everything" + (allRun ? "" : " on the wheel") + " is made to order."
        : toOrder.isEmpty()
            ? "Every product" + (allRun ? "" : " on the wheel") + " is stocked."
            : "Stock is kept of "
                + list(stocked)
                + "; "
                + list(toOrder)
                + (toOrder.size() == 1 ? " is" : " are")
                + " made to order.";
  }

  private String repeats() {
    List<String> repeated =
        figures.products().stream()
            .filter(each -> each.timetable().visits().size() > 1)
            .map(each -> each.name() + " (" + each.timetable().visits().size() + ")")
            .toList();
    return repeated.isEmpty() ? "" : "Several runs per cycle go to " + list(repeated) + ".";
  }

  private String overtime() {
    List<String> using = names(each -> each.rule().overtimeHours() > 0);
    if (using.isEmpty()) {
      return names(each -> each.product().overtime().maxHoursPerRun() > 0).isEmpty()
          ? ""
          : "No overtime is used.";
    }
    return "Overtime is on call for "
        + (using.size() == figures.products().size() && using.size() > 1
            ? "every product"
            : list(using))
        + ": "
        + number(figures.overtimeHoursPerWeek())
        + " h per week on average.";
  }

  private String slots() {
    List<String> slots =
        figures.products().stream()
            .filter(each -> each.runs() > 0)
            .flatMap(
                each ->
                    each.slotCustomers().stream()
                        .map(customer -> customer.name() + " (" + each.name() + ")"))
            .toList();
    return !slots.isEmpty()
        ? list(slots) + (slots.size() == 1 ? " gets a fixed slot." : " get fixed slots.")
        : names(each -> !each.product().customers().isEmpty()).isEmpty()
            ? ""
            : "No customer gets a fixed slot.";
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
                + amount(saving)
                + " per week ("
                + percent(saving / figures.costs().total())
                + ")."
            : " would keep every promise, for " + amount(cost) + " per week.");
  }

  private String peak() {
    double lost = figures.plan().lostHours(figures.plant()) / figures.plan().cycleHours();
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

  private List<String> names(Predicate<ProductFigures> which) {
    return figures.products().stream().filter(which).map(ProductFigures::name).toList();
  }
}
