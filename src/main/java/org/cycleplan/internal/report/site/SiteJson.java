package org.cycleplan.internal.report.site;

import static org.cycleplan.internal.report.JsonValues.put;
import static org.cycleplan.internal.report.JsonValues.texts;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.Costs;
import org.cycleplan.internal.figures.LineFigures;
import org.cycleplan.internal.figures.RollingResult;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.plant.site.Portion;
import org.cycleplan.internal.plant.site.SiteLine;
import org.cycleplan.internal.report.JsonReport;
import org.cycleplan.internal.report.next.NextJson;
import org.cycleplan.internal.report.next.NextReport;

/** A site's result as JSON: the whole, and under {@code lines} each line's own. */
public final class SiteJson {
  private SiteJson() {}

  public static ObjectNode of(SiteReport report) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    site(report.figures(), json, line -> JsonReport.of(report.lines().get(line)));
    report.current().ifPresent(current -> plain(current, json.putObject("current")));
    report
        .policies()
        .forEach(
            policy ->
                plain(
                    policy.figures(),
                    json.withArrayProperty("policies").addObject().put("name", policy.name())));
    texts(json, "summary", SiteSummary.of(report));
    texts(
        json,
        "warnings",
        Stream.concat(SiteSummary.misses(report.figures()).stream(), report.warnings().stream())
            .toList());
    if (!report.backTests().isEmpty()) {
      backTest(new SiteBackTest(report.backTests()), json.putObject("backTest"));
    }
    if (report.failedSolves() > 0) {
      json.put("failedSolves", report.failedSolves());
    }
    return json;
  }

  public static ObjectNode of(SiteNextReport report) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("date", report.date().toString())
            .put("feasible", report.feasible())
            .put("redesign", report.lines().stream().anyMatch(NextReport::needsRedesign));
    report
        .lines()
        .forEach(
            line ->
                json.withArrayProperty("lines")
                    .addObject()
                    .put("line", line.source())
                    .setAll(NextJson.of(line)));
    texts(json, "summary", report.summary());
    texts(json, "misses", report.misses());
    texts(
        json,
        "warnings",
        Stream.concat(report.misses().stream(), report.warnings().stream()).toList());
    return json;
  }

  private static void plain(SiteFigures figures, ObjectNode json) {
    site(figures, json, line -> JsonNodeFactory.instance.objectNode());
  }

  /** The rest of each line's result goes by its place among those with a wheel. */
  private static void site(SiteFigures figures, ObjectNode json, IntFunction<ObjectNode> rest) {
    json.put("feasible", figures.feasible());
    ObjectNode costs = json.putObject("costPerWeek");
    JsonReport.costs(figures.costs(), costs);
    put(costs, "production", figures.productionCost());
    put(costs, "total", figures.totalCost());
    for (SiteLine line : figures.site().lines()) {
      ObjectNode entry = json.withArrayProperty("lines").addObject().put("line", line.name());
      figures
          .on(line)
          .ifPresentOrElse(
              busy -> busy(busy, entry, rest.apply(figures.lines().indexOf(busy))),
              () -> idle(entry));
    }
    texts(json, "misses", SiteSummary.misses(figures));
  }

  private static void busy(LineFigures line, ObjectNode json, ObjectNode rest) {
    JsonReport.plan(line.figures(), json);
    json.setAll(rest);
    put(json, "load", line.figures().plant().load());
    put(json, "productionCostPerWeek", line.part().productionCost());
    List<Portion> portions = line.part().portions();
    for (int product = 0; product < portions.size(); product++) {
      put((ObjectNode) json.get("products").get(product), "share", portions.get(product).share());
    }
  }

  private static void idle(ObjectNode json) {
    json.put("feasible", true);
    Stream.of("cycleHours", "turnHours", "load", "productionCostPerWeek")
        .forEach(name -> json.put(name, 0));
    Stream.of("runs", "products", "misses", "warnings", "summary").forEach(json::putArray);
    JsonReport.costs(Costs.NONE, json.putObject("costPerWeek"));
  }

  private static void backTest(SiteBackTest all, ObjectNode json) {
    Study.BackTest first = all.lines().get(0).test();
    json.put("plannedWeeks", first.plannedWeeks())
        .put("replayedWeeks", first.replayedWeeks())
        .put("onTime", all.onTime())
        .put("targetsMet", all.tests().mapToLong(Study.BackTest::targetsMet).sum())
        .put("productsWithOrders", all.tests().mapToInt(test -> test.tested().size()).sum());
    BiConsumer<String, Function<RollingResult, RollingResult.Trial>> add =
        (name, trial) ->
            all.rolling(trial)
                .ifPresent(
                    track ->
                        json.putObject(name)
                            .put("onTime", track.onTime())
                            .put("costPerWeek", all.costPerWeek(trial)));
    add.accept("rolling", RollingResult::loaded);
    add.accept("leftAlone", RollingResult::leftAlone);
    all.lines()
        .forEach(
            line ->
                JsonReport.backTest(
                    line.test(),
                    json.withArrayProperty("lines").addObject().put("line", line.line())));
  }
}
