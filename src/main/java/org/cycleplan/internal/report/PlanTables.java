package org.cycleplan.internal.report;

import static org.cycleplan.internal.report.NumberStyle.DECIMAL;
import static org.cycleplan.internal.report.NumberStyle.PERCENT;
import static org.cycleplan.internal.report.NumberStyle.PLAIN;
import static org.cycleplan.internal.report.NumberStyle.TEXT;
import static org.cycleplan.internal.text.Wording.number;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.Costs;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.Wording;

/** The tables of one plan, which the terminal, the workbook and the page share. */
public final class PlanTables {
  private PlanTables() {}

  /** Narrow enough for a terminal. */
  public static Listing brief(PlanFigures figures, String title) {
    boolean overtime = figures.plan().rules().stream().anyMatch(rule -> rule.overtimeHours() > 0);
    Listing.Builder<ProductFigures> table =
        products(
                figures.products().stream()
                    .sorted(
                        Comparator.comparingDouble(
                            each ->
                                each.timetable().visits().isEmpty()
                                    ? Double.POSITIVE_INFINITY
                                    : each.timetable().visits().get(0).start()))
                    .toList())
            .columnIf(
                figures.plan().turns() > 1, "In turns", TEXT, each -> turnsOf(each, figures.plan()))
            .column(
                "Run hours",
                PLAIN,
                each ->
                    each.timetable().visits().stream()
                        .map(visit -> Wording.number(visit.hours()))
                        .collect(Collectors.joining("+")))
            .column(
                "Base stock",
                NumberStyle.forUnitsOf(figures.plan()),
                each -> each.rule().baseStock())
            .columnIf(
                overtime,
                "Overtime, up to",
                PLAIN,
                each ->
                    each.rule().overtimeHours() == 0
                        ? ""
                        : Wording.number(each.rule().overtimeHours())
                            + " h if "
                            + (each.rule().overtimeTrigger() == 0
                                ? ""
                                : Wording.number(each.rule().overtimeTrigger()) + " ")
                            + "short");
    return PromiseColumns.addTo(table, figures.plant())
        .column("95% delivered within (days)", DECIMAL, each -> each.performance().leadTime95Days())
        .sum("Cost/week", NumberStyle.forCostsOf(figures), true, each -> each.costs().total())
        .build(
            title,
            ((overtime
                        ? "Short is by how much a run ends below its open orders and base stock."
                        : "")
                    + PromiseColumns.note(figures.plant()))
                .strip());
  }

  public static Listing service(PlanFigures figures) {
    Listing.Builder<ProductFigures> table =
        PromiseColumns.addTo(
                products(figures.products())
                    .column(
                        "Promise (days)", PLAIN, each -> each.product().promise().leadTimeDays()),
                figures.plant())
            .column(
                "Mean lead time (days)", DECIMAL, each -> each.performance().meanLeadTimeDays());
    for (double share : Performance.QUANTILES) {
      table.column(
          Wording.percent(share) + " delivered within (days)",
          DECIMAL,
          each ->
              each.performance().leadTimeQuantilesDays().get(Performance.QUANTILES.indexOf(share)));
    }
    return table
        .column("Mean days late", DECIMAL, each -> each.performance().tardinessDays())
        .sum("Mean stock", stockLook(figures), true, each -> each.performance().meanStock())
        .sum(
            "Overtime (h/week)", DECIMAL, false, each -> each.performance().overtime().totalHours())
        .sum("Call-outs per week", DECIMAL, false, each -> each.performance().overtime().callOuts())
        .build(
            "Figures per product",
            "Days are working days. Days late are averaged over all orders, late or not."
                + PromiseColumns.note(figures.plant())
                + (figures.plant().hasHistory()
                    ? " The replay feeds the recorded orders through the plan."
                    : ""));
  }

  public static Listing costs(PlanFigures figures) {
    Listing.Builder<ProductFigures> table =
        Listing.of(figures.products()).column("Product", TEXT, ProductFigures::name);
    for (String part : Costs.PART_NAMES) {
      table.sum(part, NumberStyle.forCostsOf(figures), false, each -> each.costs().part(part));
    }
    return table
        .sum("Total", NumberStyle.forCostsOf(figures), true, each -> each.costs().total())
        .build("Cost per week", "Money per week.");
  }

  public static Listing slots(PlanFigures figures) {
    record Slot(Customer customer, ProductFigures product) {}
    return Listing.of(
            figures.products().stream()
                .filter(each -> each.runs() > 0)
                .flatMap(
                    each -> each.slotCustomers().stream().map(customer -> new Slot(customer, each)))
                .toList())
        .column("Customer", TEXT, slot -> slot.customer.name())
        .column("Product", TEXT, slot -> slot.product.name())
        .column(
            "Longest gap (days)",
            DECIMAL,
            slot ->
                slot.product.timetable().longestGapHours()
                    / figures.plant().calendar().hoursPerDay())
        .column("Fits its run", PERCENT, slot -> slot.product.performance().overtime().slotFit())
        .build(
            "Fixed slots",
            "These customers order in step with the cycle, and their work goes first.");
  }

  /** Simulated figures, each with half its 95% interval and with the computed figure. */
  static Listing check(
      List<Simulated> estimates, PlanFigures simulated, PlanFigures computed, boolean replay) {
    record Figure(
        String name,
        NumberStyle look,
        ToDoubleFunction<ProductFigures> of,
        ToDoubleFunction<Simulated.HalfWidths> halfWidth) {}
    Listing.Builder<Integer> table =
        Listing.of(IntStream.range(0, estimates.size()).boxed().toList())
            .column("Product", TEXT, index -> computed.products().get(index).name())
            .flag(index -> !simulated.products().get(index).meetsTarget());
    for (Figure figure :
        List.of(
            new Figure(
                "On time",
                PERCENT,
                each -> PromiseColumns.onTime(each, each.performance().rates()),
                Simulated.HalfWidths::onTime),
            new Figure(
                "Lead (days)",
                DECIMAL,
                each -> each.performance().meanLeadTimeDays(),
                Simulated.HalfWidths::meanLeadTimeDays),
            new Figure(
                "Stock",
                stockLook(computed),
                each -> each.performance().meanStock(),
                Simulated.HalfWidths::meanStock),
            new Figure(
                "Cost/week",
                NumberStyle.forCostsOf(simulated),
                each -> each.costs().total(),
                Simulated.HalfWidths::costPerWeek))) {
      table
          .column(
              figure.name,
              figure.look,
              index -> figure.of.applyAsDouble(simulated.products().get(index)))
          .column(
              "+/-",
              figure.look,
              index -> figure.halfWidth.applyAsDouble(estimates.get(index).halfWidths()))
          .column(
              "computed",
              figure.look,
              index -> figure.of.applyAsDouble(computed.products().get(index)));
    }
    boolean fills = PromiseColumns.hasFillTargets(computed.plant());
    boolean perishes = PromiseColumns.perishes(computed.plant());
    table
        .columnIf(
            fills,
            "Fill rate",
            PERCENT,
            index -> PromiseColumns.fillRate(simulated.products().get(index)))
        .columnIf(
            fills,
            "computed",
            PERCENT,
            index -> PromiseColumns.fillRate(computed.products().get(index)))
        .columnIf(
            perishes,
            "Fresh",
            PERCENT,
            index -> PromiseColumns.fresh(simulated.products().get(index)))
        .columnIf(
            perishes,
            "computed",
            PERCENT,
            index -> PromiseColumns.fresh(computed.products().get(index)));
    String orders =
        Wording.count((double) estimates.stream().mapToLong(Simulated::orders).sum(), "order");
    return replay
        ? table.build(
            "Replay beside the computed figures",
            orders + " replayed. The +/- is the 95% range over eight starting points of the cycle.")
        : table.build(
            "Simulation beside the computed figures",
            orders + " simulated. The +/- is the 95% confidence interval.");
  }

  private static String turnsOf(ProductFigures product, Plan plan) {
    List<String> turns =
        product.timetable().visits().stream()
            .map(visit -> number(Math.floor(visit.start() / plan.turnHours() + 1e-6) + 1))
            .distinct()
            .toList();
    return turns.size() == plan.turns() ? "all" : String.join(", ", turns);
  }

  static NumberStyle stockLook(PlanFigures figures) {
    return figures.meanStock() == 0
        ? NumberStyle.WHOLE
        : NumberStyle.forAmountsLike(figures.meanStock());
  }

  private static Listing.Builder<ProductFigures> products(List<ProductFigures> products) {
    return Listing.of(products)
        .column("Product", TEXT, ProductFigures::name)
        .flag(each -> !each.meetsTarget());
  }

  /** The Plan sheet's columns, and three more that say where each run lies. */
  public static Listing runs(Plant plant, Plan plan) {
    List<Visit> visits = plan.visits(plant);
    Map<Integer, Visit> first = new HashMap<>();
    visits.forEach(visit -> first.putIfAbsent(visit.product(), visit));
    Function<ToDoubleFunction<Rule>, Function<Visit, Object>> lever =
        figure ->
            visit ->
                visit.product() != Run.STOP && visit.equals(first.get(visit.product()))
                    ? figure.applyAsDouble(plan.rules().get(visit.product()))
                    : "";
    double hoursPerDay = plant.calendar().hoursPerDay();
    NumberStyle units = NumberStyle.forUnitsOf(plan);
    int[] turnOf = plan.turnsOfRuns();
    return Listing.of(visits)
        .column(Column.RUN_PRODUCT.header, NumberStyle.TEXT, visit -> plant.nameOf(visit.product()))
        .column(Column.RUN_HOURS.header, NumberStyle.PLAIN, Visit::hours)
        .column(Column.BASE_STOCK.header, units, lever.apply(Rule::baseStock))
        .column(Column.OVERTIME_TRIGGER.header, units, lever.apply(Rule::overtimeTrigger))
        .column(Column.OVERTIME_HOURS.header, NumberStyle.PLAIN, lever.apply(Rule::overtimeHours))
        .column(
            Column.DESIGNED_FOR.header,
            NumberStyle.forAmountsLike(
                plant.products().stream()
                    .mapToDouble(Product::unitsPerWeek)
                    .filter(each -> each > 0)
                    .min()
                    .orElse(0)),
            visit ->
                visit.product() != Run.STOP && visit.equals(first.get(visit.product()))
                    ? Wording.significant(plant.product(visit.product()).unitsPerWeek(), 4)
                    : "")
        .columnIf(
            plant.allowsTurns(),
            Column.TURN.header,
            NumberStyle.WHOLE,
            visit -> turnOf[visits.indexOf(visit)] + 1)
        .column("Of which changeover (h)", NumberStyle.DECIMAL, Visit::changeoverHours)
        .column(
            "Starts on day",
            NumberStyle.WHOLE,
            visit -> Math.floor(visit.start() / hoursPerDay + 1e-9) + 1)
        .column(
            "Hours into that day",
            NumberStyle.PLAIN,
            visit ->
                Math.abs(
                    Wording.tidy(
                        visit.start()
                            - hoursPerDay * Math.floor(visit.start() / hoursPerDay + 1e-9))))
        .build("The runs", "");
  }
}
