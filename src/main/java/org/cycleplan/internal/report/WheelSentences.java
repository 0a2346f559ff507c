package org.cycleplan.internal.report;

import static org.cycleplan.internal.text.Wording.count;
import static org.cycleplan.internal.text.Wording.list;
import static org.cycleplan.internal.text.Wording.number;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.RunLoad;
import org.cycleplan.internal.plant.Plan;

/** How a plan runs the line, in a sentence for each lever; empty where there is nothing to say. */
final class WheelSentences {
  /** The share of skipped runs that is worth a word. */
  private static final double OFTEN = 0.05;

  private final PlanFigures figures;

  private WheelSentences(PlanFigures figures) {
    this.figures = figures;
  }

  static Stream<String> of(PlanFigures figures) {
    WheelSentences wheel = new WheelSentences(figures);
    return Stream.of(
        wheel.leftOff(),
        RunLoad.describe(figures.loads()),
        wheel.stock(),
        wheel.repeats(),
        wheel.slowMovers(),
        wheel.skipped(),
        wheel.stops(),
        wheel.overtime(),
        wheel.slots());
  }

  private String slowMovers() {
    int[][] runs = figures.plan().runsByTurn();
    List<String> slow =
        IntStream.range(0, runs.length)
            .filter(product -> Plan.mostTurnsApart(runs[product]) > 1)
            .mapToObj(figures.plant()::nameOf)
            .toList();
    return slow.isEmpty()
        ? ""
        : list(slow) + (slow.size() == 1 ? " does" : " do") + " not run in every turn.";
  }

  private String skipped() {
    List<String> often =
        names(each -> each.performance().runs().stream().anyMatch(run -> run.skipped() >= OFTEN));
    return often.isEmpty()
        ? ""
        : "Runs of " + list(often) + " are skipped when they are not needed.";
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
    int stops = figures.plan().stops();
    return stops <= figures.plan().turns()
        ? ""
        : "The line stops "
            + stops
            + " times "
            + (figures.plan().turns() > 1 ? "in those turns." : "per cycle.");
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
    int[] most =
        Arrays.stream(figures.plan().runsByTurn())
            .mapToInt(runs -> Arrays.stream(runs).max().orElse(0))
            .toArray();
    List<String> repeated =
        IntStream.range(0, most.length)
            .filter(product -> most[product] > 1)
            .mapToObj(product -> figures.plant().nameOf(product) + " (" + most[product] + ")")
            .toList();
    return repeated.isEmpty()
        ? ""
        : "Several runs per "
            + (figures.plan().turns() > 1 ? "turn" : "cycle")
            + " go to "
            + list(repeated)
            + ".";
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
        + NumberStyle.DECIMAL.text(figures.overtimeHoursPerWeek())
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

  private List<String> names(Predicate<ProductFigures> which) {
    return figures.products().stream().filter(which).map(ProductFigures::name).toList();
  }
}
