package org.cycleplan.internal.report;

import static org.cycleplan.internal.text.Wording.amount;
import static org.cycleplan.internal.text.Wording.count;
import static org.cycleplan.internal.text.Wording.list;
import static org.cycleplan.internal.text.Wording.number;
import static org.cycleplan.internal.text.Wording.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.columns.Column;

/** A few plain sentences on a result. */
public final class Summary {
  /** Overtime comes in lumps, so a plan can be held back by its limit without touching it. */
  private static final double NEARLY = 0.95;

  private final Report report;
  private final PlanFigures figures;

  private Summary(Report report) {
    this.report = report;
    figures = report.figures();
  }

  public static List<String> of(Report report) {
    Summary story = new Summary(report);
    return Stream.of(
            story.headline(),
            story.saving(),
            story.stock(),
            story.repeats(),
            story.overtime(),
            story.slots(),
            story.limits(),
            story.backTest())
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
        + (figures.feasible() ? " and keeps every promise." : ", and misses a target or a limit.");
  }

  private String saving() {
    return report
        .current()
        .map(
            current -> {
              if (current.plan().equals(figures.plan())) {
                return "No plan was found that beats the current one.";
              }
              double before = current.costs().total();
              double saving = before - figures.costs().total();
              var shortfalls =
                  current.products().stream()
                      .filter(each -> !each.meetsTarget())
                      .mapToDouble(
                          each -> each.product().promise().onTimeTarget() - each.lowerOnTime())
                      .summaryStatistics();
              String plan =
                  "the current plan"
                      + (current.feasible()
                          ? "."
                          : shortfalls.getCount() == 0
                              ? ", which breaks a limit."
                              : ", which misses "
                                  + count((double) shortfalls.getCount(), "on-time target")
                                  + " by up to "
                                  + count(Math.ceil(1_000 * shortfalls.getMax()) / 10, "point")
                                  + ".");
              if (!Double.isFinite(saving)) {
                return Double.isFinite(before)
                    ? ""
                    : "The current plan cannot keep up with demand.";
              }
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
            })
        .orElse("");
  }

  private String stock() {
    List<String> stocked = names(each -> each.rule().baseStock() > 0);
    List<String> toOrder = names(each -> each.rule().baseStock() == 0);
    return stocked.isEmpty()
        ? "Everything is made to order."
        : toOrder.isEmpty()
            ? "Every product is stocked."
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
    Settings settings = figures.plant().settings();
    List<String> binding = new ArrayList<>();
    BiConsumer<Boolean, Column> setting =
        (binds, column) -> binding.addAll(binds ? List.of(column.header) : List.of());
    setting.accept(
        settings.maxTotalStock() > 0
            && figures.totalBaseStock() >= 0.995 * settings.maxTotalStock(),
        Column.MAX_TOTAL_STOCK);
    setting.accept(
        settings.maxOvertimeHoursPerWeek() > 0
            && figures.overtimeHoursPerWeek() >= NEARLY * settings.maxOvertimeHoursPerWeek(),
        Column.MAX_OVERTIME);
    setting.accept(
        Objects.equals(settings.shortestCycleDays(), figures.cycleDays()), Column.SHORTEST_CYCLE);
    setting.accept(
        Objects.equals(settings.longestCycleDays(), figures.cycleDays()), Column.LONGEST_CYCLE);
    BiConsumer<Predicate<ProductFigures>, Column> perProduct =
        (binds, column) ->
            binding.addAll(
                names(binds).isEmpty()
                    ? List.of()
                    : List.of(
                        column.header
                            + " of "
                            + (names(binds).size() > 3
                                ? names(binds).size() + " products"
                                : list(names(binds)))));
    perProduct.accept(
        each ->
            each.rule().baseStock() > 0
                && each.rule().baseStock() >= 0.999 * each.product().stocking().maxStock(),
        Column.MAX_STOCK);
    perProduct.accept(
        each ->
            each.rule().overtimeHours() > 0
                && each.rule().overtimeHours() == each.product().overtime().maxHoursPerRun(),
        Column.MAX_OVERTIME_PER_RUN);
    perProduct.accept(
        each ->
            each.product().maxRuns() > 1
                && each.timetable().visits().size() == each.product().maxRuns(),
        Column.MAX_RUNS);
    perProduct.accept(
        each ->
            each.product().minRunHours() > 0
                && each.timetable().visits().stream()
                    .anyMatch(
                        visit ->
                            visit.hours() - visit.changeoverHours() - settings.stepHours()
                                < each.product().minRunHours() - 1e-9),
        Column.MIN_RUN);
    return binding.isEmpty()
        ? "No limit holds the plan back."
        : "The limits that bind: " + String.join("; ", binding) + ".";
  }

  private String backTest() {
    return report
        .study()
        .backTest()
        .map(
            test ->
                "Back-test: planned on the first "
                    + count(Math.rint(test.plannedWeeks()), "week")
                    + ", "
                    + percent(test.onTime())
                    + " of the orders of the last "
                    + count(Math.rint(test.replayedWeeks()), "week")
                    + " would have been on time, and "
                    + test.targetsMet()
                    + " of "
                    + test.later().size()
                    + " products would have met their targets.")
        .orElse("");
  }

  private List<String> names(Predicate<ProductFigures> which) {
    return figures.products().stream().filter(which).map(ProductFigures::name).toList();
  }
}
