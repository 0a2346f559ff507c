package org.cycleplan.internal.report.next;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.WorkOrder;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Situation;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.text.Wording;

/**
 * What a work order does differently from the plan and why, and whether the wheel itself still
 * fits.
 */
final class Changes {
  /** A smaller change in demand, or in stock against a cycle's demand, is not worth a word. */
  private static final double NOTABLE = 0.1;

  /**
   * The change in the line's work, or the share of it that has moved between products, that asks
   * for a new wheel.
   */
  private static final double OUTGROWN = 0.2;

  private final WorkOrder order;
  private final Situation situation;
  private final Plant plant;
  private final List<Timetable> planned;

  Changes(WorkOrder order) {
    this.order = order;
    situation = order.situation();
    plant = order.plant();
    planned = situation.plan().timetables(plant);
  }

  double plannedHours(int product) {
    return hours(planned.get(product));
  }

  double hours(int product) {
    return hours(order.cycle().timetable(product));
  }

  boolean isLeftOut(int product) {
    return hours(product) == 0 && plannedHours(product) > 0;
  }

  boolean isAdded(int product) {
    return hours(product) > 0 && plannedHours(product) == 0;
  }

  /** The units of its base stock that are for later cycles, if those are worth a word. */
  double stockAhead(int product) {
    double units = order.cycle().stockAhead().get(product);
    return units
            >= Math.max(
                plant.product(product).stockUnit(),
                NOTABLE * order.cycle().rules().get(product).baseStock())
        ? units
        : 0;
  }

  String why(int product) {
    Rule now = order.cycle().rules().get(product);
    Rule before = situation.plan().rules().get(product);
    List<String> reasons =
        Stream.of(
                runs(product),
                demand(product),
                stock(product),
                stockAhead(product) > 0
                    ? Wording.amount(stockAhead(product))
                        + " of the base stock are for later cycles, which may lack the hours."
                    : "",
                now.overtimeHours() > before.overtimeHours()
                        || (now.overtimeHours() > 0
                            && now.overtimeTrigger() < before.overtimeTrigger())
                    ? "More overtime is on call, to catch up."
                    : "",
                now.overtimeHours() < before.overtimeHours()
                    ? "Overtime is cut to keep its limit."
                    : "")
            .filter(reason -> !reason.isEmpty())
            .toList();
    double moved = hours(product) - plannedHours(product);
    if (!reasons.isEmpty()) {
      return String.join(" ", reasons);
    }
    return Math.abs(moved) > 1e-6
        ? (moved < 0
            ? "It can spare hours that others need."
            : "It takes hours that others can spare.")
        : Math.abs(now.baseStock() - before.baseStock()) > NOTABLE * before.baseStock()
            ? whyStock(product, now.baseStock() > before.baseStock())
            : "";
  }

  /** Why the wheel is due for a new design; none if it is not. */
  List<String> outgrown() {
    double week = plant.calendar().hoursPerWeek();
    double horizon = Math.max(situation.comingHours(), plant.settings().horizonWeeks() * week);
    double[] now =
        each(
            product ->
                order.unitsPerWeek(product, horizon) / plant.product(product).unitsPerHour());
    double[] before =
        each(product -> order.designedFor().get(product) / plant.product(product).unitsPerHour());
    double work = Arrays.stream(now).sum();
    double designed = Arrays.stream(before).sum();
    double needed = work + situation.plan().lostShare(plant) * week;
    double overtime =
        Math.min(
            plant.settings().maxOvertimeHoursPerWeek(),
            Arrays.stream(
                        each(
                            product ->
                                situation.plan().rules().get(product).overtimeHours()
                                    * planned.get(product).visits().size()))
                    .sum()
                / situation.plan().cycleHours()
                * week);
    double shifted =
        work == 0 || designed == 0
            ? 0
            : Arrays.stream(
                        each(product -> Math.abs(now[product] / work - before[product] / designed)))
                    .sum()
                / 2;
    List<String> missing = names(product -> plannedHours(product) == 0 && now[product] > 0);
    List<String> stopped =
        names(
            product ->
                plannedHours(product) > 0
                    && now[product] == 0
                    && order.designedFor().get(product) > 0);
    return Stream.of(
            needed > week + overtime
                ? "demand and changeovers need "
                    + Wording.number(Math.ceil(needed))
                    + " h per week, and the line has "
                    + Wording.number(week + Math.floor(overtime))
                : "",
            designed > 0 && Math.abs(work / designed - 1) > OUTGROWN
                ? "the line's work is "
                    + change(work / designed)
                    + " what the wheel was designed for"
                : "",
            shifted > OUTGROWN ? whole(shifted) + " of the work has moved to other products" : "",
            missing.isEmpty() ? "" : "it has no run for " + Wording.list(missing),
            stopped.isEmpty() ? "" : "no more orders are expected for " + Wording.list(stopped))
        .filter(reason -> !reason.isEmpty())
        .toList();
  }

  List<String> names(IntPredicate which) {
    return IntStream.range(0, plant.size()).filter(which).mapToObj(plant::nameOf).toList();
  }

  private String whyStock(int product, boolean higher) {
    double spread = situation.outlooks().get(product).spread();
    return higher && spread > 1 + 2 * NOTABLE
        ? "Its demand has been hard to foresee."
        : !higher && spread < 1 - 2 * NOTABLE
            ? "Its demand has been steady."
            : "The base stock is what it takes to last until the next run.";
  }

  private String runs(int product) {
    int fewer =
        planned.get(product).visits().size() - order.cycle().timetable(product).visits().size();
    return isAdded(product)
        ? "The plan has no run for it, so one is added."
        : isLeftOut(product)
            ? "No run is needed before the next cycle."
            : fewer > 0 ? "It needs " + Wording.count(fewer, "run") + " less." : "";
  }

  private String demand(int product) {
    double now = order.unitsPerWeek(product, situation.comingHours());
    double ratio = now / order.designedFor().get(product);
    return switch (situation.outlooks().get(product).basis()) {
      case STOPPED -> order.designedFor().get(product) > 0 ? "Its orders have stopped." : "";
      case LAUNCH -> "It is new, so demand counts from its first order.";
      case FORECAST ->
          Double.isFinite(ratio) && Math.abs(ratio - 1) >= NOTABLE
              ? "The forecast is " + change(ratio) + " the plan's demand."
              : "";
      case HISTORY, TYPED ->
          Double.isFinite(ratio) && Math.abs(ratio - 1) >= NOTABLE
              ? "Demand is " + change(ratio) + " the plan's."
              : "";
    };
  }

  /**
   * Against what is usual at this point of the cycle: the base stock, less the demand since the
   * last run.
   */
  private String stock(int product) {
    double cycle = situation.plan().cycleHours();
    double phase = situation.phase().hoursInto(situation.plan());
    double since =
        planned.get(product).visits().stream()
            .mapToDouble(visit -> phase - visit.end() + (visit.end() <= phase ? 0 : cycle))
            .min()
            .orElse(0);
    double usual =
        order.cycle().rules().get(product).baseStock()
            - order.cycle().stockAhead().get(product)
            - situation.unitsBetween(product, 0, since);
    double above =
        situation.stocks().get(product).dueBy(order.cycle().takenUntilHour()).net() - usual;
    return Math.abs(above)
                <= 2 * NOTABLE * situation.unitsBetween(product, 0, cycle)
                    + plant.product(product).stockUnit()
            || (stockAhead(product) > 0 && above > 0)
        ? ""
        : "After open orders, it has "
            + Wording.amount(
                Math.rint(Math.abs(above) / plant.product(product).stockUnit())
                    * plant.product(product).stockUnit())
            + (above < 0 ? " less" : " more")
            + " than usual.";
  }

  private double[] each(IntToDoubleFunction figure) {
    return IntStream.range(0, plant.size()).mapToDouble(figure).toArray();
  }

  private static String change(double ratio) {
    return whole(Math.abs(ratio - 1)) + (ratio < 1 ? " below" : " above");
  }

  private static String whole(double share) {
    return Wording.percent(Math.rint(100 * share) / 100);
  }

  private static double hours(Timetable timetable) {
    return Wording.tidy(timetable.visits().stream().mapToDouble(Visit::hours).sum());
  }
}
