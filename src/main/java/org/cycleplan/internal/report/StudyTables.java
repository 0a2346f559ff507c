package org.cycleplan.internal.report;

import static org.cycleplan.internal.report.NumberStyle.DECIMAL;
import static org.cycleplan.internal.report.NumberStyle.PERCENT;
import static org.cycleplan.internal.report.NumberStyle.PLAIN;
import static org.cycleplan.internal.report.NumberStyle.TEXT;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.Costs;
import org.cycleplan.internal.figures.PeriodLoad;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.RollingResult;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.figures.Track;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.text.Wording;

/** The tables that set a plan beside others. A table with no lines is not shown. */
public final class StudyTables {
  private static final String FLEXIBLE_RULES_GIVE_UP =
      "A flexible rule gives up dates known in advance: nobody can say on which day a product will"
          + " run, so crews, materials and fixed slots cannot be planned around it.";

  private StudyTables() {}

  public static Listing alternatives(Report report) {
    List<Study.Alternative> plans = report.alternatives();
    NumberStyle money = NumberStyle.forCostsOf(report.figures());
    Listing.Builder<Study.Alternative> table =
        Listing.of(plans)
            .flag(each -> !each.figures().feasible())
            .column("Plan", TEXT, Study.Alternative::name)
            .column("Keeps promises", TEXT, each -> each.figures().feasible() ? "yes" : "no")
            .column("Cycle (days)", PLAIN, each -> each.figures().turnDays())
            .columnIf(
                plans.stream().anyMatch(each -> each.figures().plan().turns() > 1),
                "Turns",
                NumberStyle.WHOLE,
                each -> each.figures().plan().turns())
            .column("Total cost", money, each -> each.figures().costs().total());
    for (String part : Costs.PART_NAMES) {
      ToDoubleFunction<Study.Alternative> cost = each -> each.figures().costs().part(part);
      table.columnIf(
          plans.stream().anyMatch(each -> cost.applyAsDouble(each) != 0),
          part,
          money,
          cost::applyAsDouble);
    }
    return table
        .column("Worst on time", PERCENT, each -> worstOnTime(each.figures()))
        .column("Mean on time", PERCENT, each -> each.figures().meanOnTime())
        .column("95% delivered within (days)", DECIMAL, each -> each.figures().leadTime95Days())
        .column(
            "Mean stock",
            PlanTables.stockLook(report.figures()),
            each -> each.figures().meanStock())
        .column("Overtime (h/week)", DECIMAL, each -> each.figures().overtimeHoursPerWeek())
        .build(
            report.study().policies().isEmpty() ? "In figures" : "Policies",
            "Costs are per week, in total and by part. The days to deliver are those of the slowest"
                + " product."
                + (plans.stream().anyMatch(each -> !each.figures().feasible())
                    ? " A plan that misses its promises can look cheap."
                    : ""));
  }

  public static double worstOnTime(PlanFigures figures) {
    return figures.products().stream()
        .mapToDouble(product -> PromiseColumns.onTime(product, product.lowerRates()))
        .min()
        .orElse(1);
  }

  public static List<Listing> tradeOffs(Report report) {
    Study study = report.study();
    return shown(
        curve(study.costByTarget(), "Target for every product", PERCENT)
            .build(
                "Cost against on-time target",
                "The same sequence, with cycle, hours, stock and overtime tuned again for each"
                    + " target."),
        curve(study.costByCycleDays(), "Cycle (days)", PLAIN)
            .build(
                "Cost against cycle length",
                "The same sequence, with hours, stock and overtime tuned again for each length."));
  }

  public static List<Listing> whatIfs(Report report) {
    return shown(stress(report), flexibleRules(report), backTest(report.study().backTest()));
  }

  public static List<Listing> shown(Listing... listings) {
    return Arrays.stream(listings).filter(listing -> !listing.lines().isEmpty()).toList();
  }

  private static Listing.Builder<Study.Point> curve(
      List<Study.Point> points, String heading, NumberStyle look) {
    return Listing.of(points)
        .flag(point -> !point.feasible())
        .column(heading, look, Study.Point::at)
        .column(
            "Cost/week",
            NumberStyle.forAmountsLike(points.isEmpty() ? 0 : points.get(0).costPerWeek()),
            point -> point.feasible() ? point.costPerWeek() : "not reached");
  }

  public static Listing stress(Report report) {
    List<Study.Stress> stress = report.study().stress();
    List<ProductFigures> products = report.figures().products();
    Listing.Builder<Integer> table =
        Listing.of(IntStream.range(0, stress.size()).boxed().toList())
            .column("Product", TEXT, index -> products.get(index).name())
            .column(
                "Target",
                PERCENT,
                index ->
                    PromiseColumns.target(products.get(index).product().promise().onTimeTarget()))
            .column("Today's demand", PERCENT, index -> products.get(index).performance().onTime());
    for (double factor : Study.STRESS_FACTORS) {
      table.column(
          Wording.percent(Math.abs(factor - 1)) + (factor < 1 ? " less" : " more"),
          PERCENT,
          index -> stress.get(index).onTime().get(Study.STRESS_FACTORS.indexOf(factor)));
    }
    return table
        .column(
            "Promise with no stock (days)",
            DECIMAL,
            index -> stress.get(index).promiseWithoutStockDays())
        .build(
            "If demand changes, or with no stock",
            "On-time rates if this plan stays as it is and the number of orders changes; 0% means"
                + " that the runs cannot keep up. The last column is the lead time that the product"
                + " could promise at its target with no stock.");
  }

  public static Listing flexibleRules(Report report) {
    return Listing.of(report.study().flexibleRules())
        .column("Rule", TEXT, Study.FlexibleRule::name)
        .column("Mean lead time (days)", DECIMAL, rule -> rule.meanLeadTimeDays().value())
        .column("From", TEXT, rule -> rule.meanLeadTimeDays().source())
        .column(
            "Changeovers per week",
            DECIMAL,
            rule ->
                Double.isFinite(rule.changeoversPerWeek().value())
                    ? rule.changeoversPerWeek().value()
                    : "")
        .column("From", TEXT, rule -> rule.changeoversPerWeek().source())
        .column("On time", PERCENT, rule -> rule.onTime().value())
        .column("From", TEXT, rule -> rule.onTime().source())
        .build(
            "Flexible rules",
            "The same plant made to order, in the sequence of the make-to-order wheel, with the"
                + " line moving on by a rule and not by the clock. "
                + FLEXIBLE_RULES_GIVE_UP
                + (report.plant().products().stream().allMatch(product -> product.lots().isAny())
                    ? ""
                    : " The flexible rules make any amount: they do not keep to batches and"
                        + " lots."));
  }

  public static Listing backTest(Optional<Study.BackTest> backTest) {
    List<Simulated> later = backTest.map(Study.BackTest::later).orElse(List.of());
    IntFunction<ProductFigures> planned =
        index -> backTest.orElseThrow().planned().products().get(index);
    return Listing.of(IntStream.range(0, later.size()).boxed().toList())
        .flag(index -> later.get(index).orders() > 0 && !later.get(index).figures().meetsTarget())
        .column("Product", TEXT, index -> planned.apply(index).name())
        .column("Base stock", PLAIN, index -> planned.apply(index).rule().baseStock())
        .column(
            "Target",
            PERCENT,
            index -> PromiseColumns.target(planned.apply(index).product().promise().onTimeTarget()))
        .column(
            "On time in the first part",
            PERCENT,
            index ->
                planned.apply(index).product().ordersPerWeek() == 0
                    ? "no orders"
                    : planned.apply(index).lowerOnTime())
        .column(
            "On time afterwards",
            PERCENT,
            index ->
                later.get(index).orders() == 0
                    ? "no orders"
                    : later.get(index).figures().performance().onTime())
        .column("Orders afterwards", NumberStyle.WHOLE, index -> later.get(index).orders())
        .build(
            "Back-test",
            "A plan made from the first part of the history alone, and what the later orders would"
                + " have done to it.");
  }

  public static Listing periods(Report report) {
    return periods(report.study().periods(), report.plant(), report.figures().plan());
  }

  public static Listing periods(List<PeriodLoad> periods, Plant plant, Plan plan) {
    double lost = plan.lostShare(plant);
    return Listing.of(periods)
        .flag(period -> period.load() + lost > 1)
        .column("From", NumberStyle.DATE, PeriodLoad::first)
        .column("To", NumberStyle.DATE, PeriodLoad::last)
        .column("Work (h)", NumberStyle.WHOLE, PeriodLoad::workHours)
        .column("Line (h)", NumberStyle.WHOLE, PeriodLoad::lineHours)
        .column("Load", PERCENT, PeriodLoad::load)
        .column("With changeovers", PERCENT, period -> period.load() + lost)
        .build(
            "Load by period of the forecast",
            periods.stream().anyMatch(period -> period.load() + lost > 1)
                ? "A period above 100% needs stock that is made before it, which next does, or more"
                    + " hours."
                : "");
  }

  public static Listing rollingTest(Optional<Study.BackTest> backTest) {
    Optional<RollingResult> rolling = backTest.flatMap(Study.BackTest::rolling);
    if (rolling.isEmpty()) {
      return Listing.of(List.of()).build("", "");
    }
    RollingResult test = rolling.get();
    Plant plant = backTest.orElseThrow().planned().plant();
    IntFunction<Track> alone = test.leftAlone().products()::get;
    IntFunction<Track> loaded = test.loaded().products()::get;
    Function<Track, Object> onTime = track -> track.orders() == 0 ? "no orders" : track.onTime();
    NumberStyle money = NumberStyle.forAmountsLike(test.costPerWeek(test.loaded().line()));
    return Listing.of(IntStream.range(0, plant.size()).boxed().toList())
        .flag(index -> loaded.apply(index).onTime() < plant.product(index).promise().onTimeTarget())
        .column("Product", TEXT, plant::nameOf)
        .column(
            "Target",
            PERCENT,
            index -> PromiseColumns.target(plant.product(index).promise().onTimeTarget()))
        .column("On time, left alone", PERCENT, index -> onTime.apply(alone.apply(index)))
        .column("On time, loaded", PERCENT, index -> onTime.apply(loaded.apply(index)))
        .sum("Cost/week, left alone", money, true, index -> test.costPerWeek(alone.apply(index)))
        .sum("Cost/week, loaded", money, true, index -> test.costPerWeek(loaded.apply(index)))
        .build(
            "Rolling test",
            "The same wheel on the same later orders: left alone, and loaded before every cycle as"
                + " next does, from the earlier orders only. Both start with the first run, where"
                + " the back-test averages over eight starting points.");
  }
}
