package org.cycleplan.internal.report.next;

import static org.cycleplan.internal.text.Wording.count;
import static org.cycleplan.internal.text.Wording.list;
import static org.cycleplan.internal.text.Wording.number;
import static org.cycleplan.internal.text.Wording.percent;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.PeriodLoad;
import org.cycleplan.internal.figures.RunLoad;
import org.cycleplan.internal.figures.WorkOrder;
import org.cycleplan.internal.plant.Run;

/**
 * Everything that is said about a work order.
 *
 * @param source the name of the workbook
 */
public record NextReport(String source, WorkOrder order, List<String> warnings) {
  public NextReport {
    warnings = List.copyOf(warnings);
  }

  public String title() {
    return "Work order from " + order.today().date() + " for " + source;
  }

  public List<String> summary() {
    Changes changes = new Changes(order);
    return Stream.of(
            headline(),
            openOrders(),
            newOrders(changes),
            RunLoad.describe(order.loads()),
            moved(changes),
            ahead(changes),
            overtime(),
            design(changes))
        .filter(sentence -> !sentence.isEmpty())
        .toList();
  }

  /** Each limit, order and target that is missed, as a sentence. */
  public List<String> misses() {
    return Stream.concat(
            order.brokenLimits().stream(),
            Risks.of(order).stream()
                .map(risk -> risk.product() + ": " + risk.problem() + " " + risk.remedy()))
        .toList();
  }

  public boolean needsRedesign() {
    return !new Changes(order).outgrown().isEmpty();
  }

  private String headline() {
    double hours = order.situation().comingHours();
    long runs = order.cycle().runs().stream().filter(run -> run.product() != Run.STOP).count();
    return "The cycle from "
        + order.clock().momentStarting(0).toLocalDate()
        + " to "
        + order.clock().dayEnding(hours)
        + " ("
        + number(hours)
        + " h) has "
        + count((double) runs, "run")
        + (order.feasible()
            ? ", and keeps every promise."
            : order.brokenLimits().isEmpty()
                ? ", and puts some promises at risk."
                : ", and breaks a limit.");
  }

  private String openOrders() {
    long late = order.orders().stream().filter(WorkOrder.Readiness::isLate).count();
    long overdue =
        order.orders().stream()
            .filter(each -> each.order().due().isBefore(order.today().date()))
            .count();
    long later = order.orders().stream().filter(WorkOrder.Readiness::leftForLater).count();
    if (order.orders().isEmpty()) {
      return "No order is open.";
    }
    return (late == 0
            ? "Every open order will be ready on time."
            : late
                + " of "
                + count(order.orders().size(), "open order")
                + " will be late"
                + (overdue == 0
                    ? "."
                    : "; " + overdue + (overdue == 1 ? " is" : " are") + " overdue already."))
        + (later == 0
            ? ""
            : " Those due after "
                + order.clock().dayEnding(order.cycle().takenUntilHour())
                + " ("
                + later
                + ") are left for later cycles, and are not taken off the stock.");
  }

  private String newOrders(Changes changes) {
    List<String> below = changes.names(product -> !order.products().get(product).meetsTarget());
    return "Of the orders that come in during the cycle, "
        + percent(order.onTime())
        + " should be on time"
        + (below.isEmpty()
            ? "."
            : "; " + list(below) + (below.size() == 1 ? " is" : " are") + " below target.");
  }

  private String moved(Changes changes) {
    List<String> leftOut = changes.names(changes::isLeftOut);
    List<String> added = changes.names(changes::isAdded);
    List<String> gaining =
        IntStream.range(0, order.plant().size())
            .boxed()
            .filter(
                product ->
                    changes.hours(product) > changes.plannedHours(product)
                        && !changes.isAdded(product))
            .sorted(
                Comparator.comparingDouble(
                    product -> changes.plannedHours(product) - changes.hours(product)))
            .map(
                product ->
                    order.plant().nameOf(product)
                        + " (+"
                        + number(changes.hours(product) - changes.plannedHours(product))
                        + " h)")
            .toList();
    return (gaining.isEmpty() && leftOut.isEmpty() && added.isEmpty()
            ? "The hours are the plan's."
            : (gaining.isEmpty() ? "" : "Against the plan, hours go to " + list(gaining) + ". ")
                + (leftOut.isEmpty() ? "" : "No run is needed for " + list(leftOut) + ". ")
                + (added.isEmpty() ? "" : "A run is added for " + list(added) + "."))
        .strip();
  }

  private String ahead(Changes changes) {
    List<String> names = changes.names(product -> changes.stockAhead(product) > 0);
    double lost = order.situation().plan().lostShare(order.plant());
    Optional<PeriodLoad> peak =
        order.periods().stream().filter(period -> period.load() + lost > 1).findFirst();
    String overload =
        peak.map(
                period ->
                    "From " + period.first() + " the forecast needs more hours than the line has.")
            .orElse("");
    return names.isEmpty()
        ? overload
        : (overload
                + " Extra stock of "
                + list(names)
                + (peak.isPresent()
                    ? " is held for that."
                    : " is held, since the line has few hours to spare."))
            .strip();
  }

  private String overtime() {
    double hours = order.cycle().runs().stream().mapToDouble(order::overtimeHours).sum();
    return order.cycle().rules().stream().allMatch(rule -> rule.overtimeHours() == 0)
        ? ""
        : hours < 0.05
            ? "Overtime is on call, and is unlikely to be needed."
            : "Expect about " + number(Math.rint(10 * hours) / 10) + " h of overtime.";
  }

  private static String design(Changes changes) {
    List<String> reasons = changes.outgrown();
    return reasons.isEmpty()
        ? "The wheel still fits the demand."
        : "The wheel is due for a new design: "
            + String.join("; ", reasons)
            + ". Run optimize again.";
  }
}
