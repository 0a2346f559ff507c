package org.cycleplan.internal.report;

import static org.cycleplan.internal.report.JsonValues.put;
import static org.cycleplan.internal.report.JsonValues.texts;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.Costs;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.figures.RollingResult;
import org.cycleplan.internal.figures.Simulated;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.figures.Track;
import org.cycleplan.internal.plant.Plant;

/** A result as JSON. A figure that grows without bound is null. */
public final class JsonReport {
  private JsonReport() {}

  public static ObjectNode of(Report report) {
    Study study = report.study();
    boolean comparing = !study.policies().isEmpty();
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    if (comparing) {
      ArrayNode policies = json.putArray("policies");
      study
          .policies()
          .forEach(
              policy -> plan(policy.figures(), policies.addObject().put("name", policy.name())));
      texts(json, "warnings", report.figures().warnings());
    } else {
      plan(report.figures(), json);
      report.current().ifPresent(current -> plan(current, json.putObject("current")));
    }
    texts(json, "summary", Summary.of(report));
    points(json, "costByTarget", "onTimeTarget", study.costByTarget());
    points(json, "costByCycle", "cycleDays", study.costByCycleDays());
    for (int index = 0; index < study.stress().size(); index++) {
      Study.Stress stress = study.stress().get(index);
      ObjectNode entry =
          json.withArrayProperty("stress").addObject().put("product", report.plant().nameOf(index));
      put(entry, "promiseWithoutStockDays", stress.promiseWithoutStockDays());
      byKey(entry.putObject("onTimeByDemand"), Study.STRESS_FACTORS, stress.onTime());
    }
    for (Study.FlexibleRule rule : study.flexibleRules()) {
      ObjectNode entry =
          json.withArrayProperty("flexibleRules")
              .addObject()
              .put("name", rule.name() + (rule.term().isEmpty() ? "" : " (" + rule.term() + ")"));
      for (Map.Entry<String, Study.Sourced> figure :
          List.of(
              Map.entry("meanLeadTimeDays", rule.meanLeadTimeDays()),
              Map.entry("changeoversPerWeek", rule.changeoversPerWeek()),
              Map.entry("onTime", rule.onTime()))) {
        put(entry, figure.getKey(), figure.getValue().value());
        entry.withObjectProperty("source").put(figure.getKey(), figure.getValue().source());
      }
    }
    study.backTest().ifPresent(test -> backTest(test, json.putObject("backTest")));
    study
        .easedLimits()
        .ifPresent(
            limits -> {
              ArrayNode array = json.putArray("limits");
              limits.forEach(
                  eased -> {
                    ObjectNode entry = array.addObject().put("change", eased.change());
                    put(entry, "costPerWeek", eased.figures().costs().total());
                    put(
                        entry,
                        "savingPerWeek",
                        report.figures().costs().total() - eased.figures().costs().total());
                  });
            });
    JsonValues.periods(json, study.periods());
    if (report.failedSolves() > 0) {
      json.put("failedSolves", report.failedSolves());
    }
    report.simulation().ifPresent(check -> addCheck(json, check.estimates(), check.computed()));
    return json;
  }

  /** Adds the confidence intervals and the computed figures to a simulated result. */
  private static void addCheck(ObjectNode json, List<Simulated> estimates, PlanFigures computed) {
    for (int index = 0; index < estimates.size(); index++) {
      ObjectNode product =
          ((ObjectNode) json.get("products").get(index))
              .put("orders", estimates.get(index).orders());
      Simulated.HalfWidths half = estimates.get(index).halfWidths();
      product
          .putObject("halfWidth95")
          .put("onTime", half.onTime())
          .put("fillRate", half.fillRate())
          .put("fresh", half.fresh())
          .put("meanLeadTimeDays", half.meanLeadTimeDays())
          .put("tardinessDays", half.tardinessDays())
          .put("meanStock", half.meanStock())
          .put("overtimeHoursPerWeek", half.overtimeHoursPerWeek())
          .put("costPerWeek", half.costPerWeek());
      performance(computed.products().get(index), product.putObject("computed"));
    }
    costs(computed.costs(), json.putObject("computedCostPerWeek"));
  }

  public static void plan(PlanFigures figures, ObjectNode json) {
    Plant plant = figures.plant();
    json.put("feasible", figures.feasible());
    put(json, "cycleHours", figures.plan().cycleHours());
    put(json, "turnHours", figures.plan().turnHours());
    ArrayNode runs = json.putArray("runs");
    figures.plan().visits(plant).forEach(visit -> JsonValues.addRun(runs, plant, visit));
    ArrayNode products = json.putArray("products");
    for (ProductFigures each : figures.products()) {
      ObjectNode product = JsonValues.addLevers(products, each.product(), each.rule());
      performance(each, product);
      put(
          product,
          "longestGapDays",
          each.timetable().longestGapHours() / plant.calendar().hoursPerDay());
      put(product, "slotOverflow", 1 - each.performance().overtime().slotFit());
      Rates replay = each.replay();
      if (replay != null) {
        put(product, "replayOnTime", replay.onTime());
        put(product, "replayFillRate", replay.fillRate());
        put(product, "replayFresh", replay.fresh());
      }
    }
    costs(figures.costs(), json.putObject("costPerWeek"));
    texts(json, "misses", figures.misses());
    texts(
        json,
        "warnings",
        Stream.concat(figures.misses().stream(), figures.warnings().stream()).toList());
  }

  private static void performance(ProductFigures each, ObjectNode json) {
    Performance performance = each.performance();
    put(json, "onTime", performance.onTime());
    put(json, "fillRate", performance.rates().fillRate());
    put(json, "fresh", performance.rates().fresh());
    put(json, "meanLeadTimeDays", performance.meanLeadTimeDays());
    byKey(
        json.putObject("leadTimeQuantilesDays"),
        Performance.QUANTILES,
        performance.leadTimeQuantilesDays());
    put(json, "tardinessDays", performance.tardinessDays());
    put(json, "meanStock", performance.meanStock());
    put(json, "overtimeHoursPerWeek", performance.overtime().totalHours());
    put(json, "costPerWeek", each.costs().total());
  }

  public static void costs(Costs costs, ObjectNode json) {
    put(json, "total", costs.total());
    byKey(
        json,
        List.of("changeover", "holding", "lateness", "overtime", "fixedSlots"),
        costs.parts());
  }

  public static void backTest(Study.BackTest test, ObjectNode json) {
    json.put("plannedWeeks", test.plannedWeeks())
        .put("replayedWeeks", test.replayedWeeks())
        .put("onTime", test.onTime())
        .put("targetsMet", test.targetsMet())
        .put("productsWithOrders", test.tested().size());
    plan(test.planned(), json.putObject("plan"));
    test.rolling().ifPresent(rolling -> rolling(test.planned().plant(), rolling, json));
    test.later()
        .forEach(
            each ->
                performance(
                    each.figures(),
                    json.withArrayProperty("products")
                        .addObject()
                        .put("product", each.figures().name())
                        .put("orders", each.orders())));
  }

  private static void rolling(Plant plant, RollingResult rolling, ObjectNode backTest) {
    for (Map.Entry<String, RollingResult.Trial> named :
        List.of(
            Map.entry("rolling", rolling.loaded()), Map.entry("leftAlone", rolling.leftAlone()))) {
      RollingResult.Trial trial = named.getValue();
      ObjectNode json =
          backTest
              .putObject(named.getKey())
              .put("onTime", trial.line().onTime())
              .put("meanOnTime", trial.meanOnTime())
              .put("costPerWeek", rolling.costPerWeek(trial.line()));
      for (int product = 0; product < plant.size(); product++) {
        Track track = trial.products().get(product);
        json.withArrayProperty("products")
            .addObject()
            .put("product", plant.nameOf(product))
            .put("orders", (long) track.orders())
            .put("onTime", track.onTime())
            .put("costPerWeek", rolling.costPerWeek(track));
      }
      for (int cycle = 0; cycle < rolling.cycleEndWeeks().size(); cycle++) {
        json.withArrayProperty("cycles")
            .addObject()
            .put("week", rolling.cycleEndWeeks().get(cycle))
            .put("onTime", trial.onTimeIn(cycle));
      }
    }
  }

  private static void points(ObjectNode json, String name, String axis, List<Study.Point> points) {
    points.forEach(
        point ->
            put(
                json.withArrayProperty(name)
                    .addObject()
                    .put(axis, point.at())
                    .put("feasible", point.feasible()),
                "costPerWeek",
                point.feasible() ? point.costPerWeek() : Double.NaN));
  }

  private static void byKey(ObjectNode json, List<?> keys, List<Double> values) {
    IntStream.range(0, keys.size())
        .forEach(index -> put(json, keys.get(index).toString(), values.get(index)));
  }
}
