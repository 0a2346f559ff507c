package org.cycleplan.internal.report.next;

import static org.cycleplan.internal.report.NumberStyle.DATE;
import static org.cycleplan.internal.report.NumberStyle.PERCENT;
import static org.cycleplan.internal.report.NumberStyle.PLAIN;
import static org.cycleplan.internal.report.NumberStyle.TEXT;
import static org.cycleplan.internal.report.NumberStyle.TIME;

import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.RunLoad;
import org.cycleplan.internal.figures.WorkOrder;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Today;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.WorkClock;
import org.cycleplan.internal.report.Listing;
import org.cycleplan.internal.report.NumberStyle;
import org.cycleplan.internal.report.PromiseColumns;
import org.cycleplan.internal.report.RunTables;
import org.cycleplan.internal.report.StudyTables;

/** The tables of a work order, which the terminal, the workbook and the page share. */
public final class NextTables {
  private final WorkOrder order;
  private final Plant plant;
  private final Changes changes;
  private final NumberStyle units;

  public NextTables(WorkOrder order) {
    this.order = order;
    plant = order.plant();
    changes = new Changes(order);
    units = NumberStyle.forUnitsOf(plant);
  }

  public Listing runs() {
    boolean overtime = order.cycle().rules().stream().anyMatch(rule -> rule.overtimeHours() > 0);
    WorkClock clock = order.clock();
    List<RunLoad> loads = order.loads();
    Listing.Builder<Visit> table =
        Listing.of(order.cycle().runs())
            .column("Product", TEXT, run -> plant.nameOf(run.product()))
            .column("Starts on", DATE, run -> clock.momentStarting(run.start()).toLocalDate())
            .column(
                "At",
                TIME,
                run ->
                    clock.momentStarting(run.start()).toLocalTime().truncatedTo(ChronoUnit.MINUTES))
            .sum("Hours", PLAIN, true, Visit::hours)
            .column("Changeover (h)", PLAIN, ofProduct(Visit::changeoverHours));
    return RunTables.withExpected(
            table, plant, loads, run -> Optional.of(loads.get(order.cycle().runs().indexOf(run))))
        .column("Base stock", units, ofProduct(run -> rule(run).baseStock()))
        .columnIf(
            overtime,
            "Overtime up to (h)",
            PLAIN,
            ofProduct(run -> rule(run).overtimeHours() == 0 ? "" : rule(run).overtimeHours()))
        .columnIf(
            overtime,
            "If short by",
            units,
            ofProduct(run -> rule(run).overtimeHours() == 0 ? "" : rule(run).overtimeTrigger()))
        .build(
            "The runs",
            "Make each product until its open orders are filled and the base stock is on the shelf,"
                + " or its hours end."
                + (overtime
                    ? " Call overtime if it is then short of that by the units shown."
                    : ""));
  }

  public Listing products() {
    return byProduct()
        .column("On hand", units, product -> order.today().onHand().get(product))
        .column(
            "Open orders",
            units,
            product ->
                order.today().openOrders().stream()
                    .filter(open -> open.product() == product)
                    .mapToDouble(Today.OpenOrder::units)
                    .sum())
        .column(
            "Demand per week",
            demandLook(),
            product -> order.unitsPerWeek(product, order.situation().comingHours()))
        .column(
            "From",
            TEXT,
            product ->
                switch (order.situation().outlooks().get(product).basis()) {
                  case TYPED -> "typed figures";
                  case FORECAST -> "forecast";
                  case HISTORY, LAUNCH, STOPPED -> "recent orders";
                })
        .column("Base stock", units, product -> order.cycle().rules().get(product).baseStock())
        .column(
            "Target",
            PERCENT,
            product -> PromiseColumns.target(plant.product(product).promise().onTimeTarget()))
        .column("On time", PERCENT, product -> order.products().get(product).onTime())
        .columnIf(
            PromiseColumns.hasFillTargets(plant),
            "Fill rate target",
            PERCENT,
            product -> PromiseColumns.target(plant.product(product).promise().fillRateTarget()))
        .columnIf(
            PromiseColumns.hasFillTargets(plant),
            "Fill rate",
            PERCENT,
            product -> order.products().get(product).fillRate())
        .flag(product -> !order.products().get(product).meetsTarget())
        .build(
            "The products",
            "On time is for the orders that come in during this cycle, from today's stock.");
  }

  public Listing risks() {
    return Listing.of(Risks.of(order))
        .column("Product", TEXT, Risks.Risk::product)
        .column("At risk", TEXT, Risks.Risk::problem)
        .column("What would save it", TEXT, Risks.Risk::remedy)
        .build("At risk", "");
  }

  public Listing changes() {
    return byProduct()
        .column("Hours in the plan", PLAIN, changes::plannedHours)
        .column("Hours now", PLAIN, changes::hours)
        .column(
            "Base stock in the plan",
            units,
            product -> order.situation().plan().rules().get(product).baseStock())
        .column("Base stock now", units, product -> order.cycle().rules().get(product).baseStock())
        .column("Why", TEXT, changes::why)
        .build("Against the plan", "");
  }

  public Listing readyDates() {
    List<WorkOrder.Readiness> orders =
        order.orders().stream().sorted(Comparator.comparing(each -> each.order().due())).toList();
    return Listing.of(orders)
        .flag(WorkOrder.Readiness::isLate)
        .column("Product", TEXT, each -> plant.nameOf(each.order().product()))
        .columnIf(
            orders.stream().anyMatch(each -> !each.order().number().isEmpty()),
            "Order",
            TEXT,
            each -> each.order().number())
        .columnIf(
            orders.stream().anyMatch(each -> !each.order().customer().isEmpty()),
            "Customer",
            TEXT,
            each -> each.order().customer())
        .column(
            "Quantity",
            orders.stream().allMatch(each -> each.order().units() % 1 == 0)
                ? NumberStyle.WHOLE
                : PLAIN,
            each -> each.order().units())
        .column("Due", DATE, each -> each.order().due())
        .column("Ready", DATE, each -> each.ready().<Object>map(date -> date).orElse("never"))
        .column(
            "Status",
            TEXT,
            each ->
                (each.isLate() ? "late" : "on time")
                    + (each.leftForLater() ? ", in a later cycle" : ""))
        .build(
            "Ready dates",
            "A product's open orders are filled by due date, before any new one. A date beyond this"
                + " cycle is an estimate.");
  }

  public Listing periods() {
    return StudyTables.periods(order.periods(), plant, order.situation().plan());
  }

  private NumberStyle demandLook() {
    return NumberStyle.forAmountsLike(
        IntStream.range(0, plant.size())
            .mapToDouble(product -> order.unitsPerWeek(product, order.situation().comingHours()))
            .average()
            .orElse(0));
  }

  private Listing.Builder<Integer> byProduct() {
    return Listing.of(IntStream.range(0, plant.size()).boxed().toList())
        .column("Product", TEXT, plant::nameOf);
  }

  private Rule rule(Visit run) {
    return order.cycle().rules().get(run.product());
  }

  private static Function<Visit, Object> ofProduct(Function<Visit, Object> cell) {
    return run -> run.product() == Run.STOP ? "" : cell.apply(run);
  }
}
