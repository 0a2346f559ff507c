package org.cycleplan.internal.benchmark;

import static org.cycleplan.internal.benchmark.Benchmarks.row;
import static org.cycleplan.internal.benchmark.Benchmarks.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.figures.RollingResult;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.study.BackTesting;
import org.cycleplan.internal.text.Wording;

/**
 * Plans on the first half of real order histories, and replays the second. The lines are imagined.
 */
final class BackTests {
  private static final Path ORDERS = Path.of("..", "shared", "data", "orders");

  private BackTests() {}

  static void print() throws IOException {
    if (!Files.isDirectory(ORDERS)) {
      System.out.println("Back-tests skipped: " + ORDERS + " is absent");
      return;
    }
    table(
        "history",
        "weeks planned on, and replayed",
        "orders on time afterwards",
        "products at their 95% target",
        "worst product",
        "on time with next",
        "its worst product");
    print("Online Retail", Fixtures.scenario("retail"), ORDERS.resolve("online_retail_top12.csv"));
    Path supplyGraph = ORDERS.resolve("supplygraph_sales_orders_wide.csv");
    Stream<String> products =
        Pattern.compile(",")
            .splitAsStream(Files.readAllLines(supplyGraph).get(0))
            .skip(1)
            .map(name -> name + "|4000|1|100|2|0.02");
    Path line =
        Workbooks.xlsx()
            .sheet(
                "Settings",
                "Setting|Value",
                "Working hours per day|16",
                "Working days per week|7",
                "Planning step (h)|0.5")
            .sheet(
                "Products",
                Stream.concat(
                        Stream.of(
                            "Product|Units per hour|Changeover (h)|Changeover cost|Lead time"
                                + " (days)|Holding cost"),
                        products)
                    .toArray(String[]::new))
            .save(Path.of("target", "supplygraph.xlsx"));
    print("SupplyGraph", line, supplyGraph);
  }

  private static void print(String name, Path workbook, Path orders) {
    Plant plant = ScenarioFile.read(workbook, OrderOptions.of(orders)).plant();
    Study.BackTest test = BackTesting.of(Fixtures.planner(plant), plant, 0.5);
    RollingResult rolling = test.rolling().orElseThrow();
    double worst =
        test.tested().stream()
            .mapToDouble(each -> each.figures().performance().onTime())
            .min()
            .orElseThrow();
    row(
        name,
        Math.round(test.plannedWeeks()),
        Wording.percent(test.onTime()),
        test.targetsMet() + " of " + test.tested().size(),
        Wording.percent(worst),
        Wording.percent(rolling.loaded().line().onTime()),
        Wording.percent(RollingTests.worst(rolling.loaded())));
  }
}
