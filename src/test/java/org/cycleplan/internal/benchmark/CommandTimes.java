package org.cycleplan.internal.benchmark;

import static org.cycleplan.internal.benchmark.Benchmarks.fixed;
import static org.cycleplan.internal.benchmark.Benchmarks.row;
import static org.cycleplan.internal.benchmark.Benchmarks.table;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.simulation.Simulator;

/** Times whole commands through the launcher, with their peak memory where Linux shows it. */
final class CommandTimes {
  private static final Path FOLDER = Path.of("target", "benchmark");
  private static final int HISTORY_LINES = 1_000_000;
  private static final int MOST_RUNS = 5;

  /** A command gets an odd number of runs, and no more once they have taken so long. */
  private static final double ENOUGH_SECONDS = 12;

  void print() throws Exception {
    Files.createDirectories(FOLDER);
    run("--version");
    table("command", "median seconds", "peak MB");
    time("evaluate bomberger", "evaluate", Fixtures.scenario("bomberger"));
    time("evaluate, orders of five cycles' work", "evaluate", withHugeOrders());
    for (String name :
        List.of(
            "bomberger-once",
            "levers-6",
            "to-order-5",
            "small-orders-4",
            "constant-4",
            "bomberger",
            "wheel-8",
            "levers-10",
            "levers-40")) {
      Path input =
          Workbooks.open(Fixtures.scenario(name))
              .without("Plan")
              .save(FOLDER.resolve(name + ".xlsx"));
      time("optimize " + name, "optimize", input);
      if (name.matches("levers-.*|wheel-8")) {
        time("compare " + name, "compare", input);
      }
    }
    time("simulate bomberger", "simulate", Fixtures.scenario("bomberger"));
    time(
        "optimize lots-6",
        "optimize",
        Fixtures.scenario("lots-6"),
        "--out",
        FOLDER.resolve("lots-6-plan.xlsx"));
    for (String name : List.of("dairy", "bottling-line")) {
      time(
          "optimize " + name,
          "optimize",
          Path.of("scenarios", name + ".xlsx"),
          "--out",
          FOLDER.resolve(name + "-plan.xlsx"));
    }
    time(
        "optimize, 200 products with overtime",
        "optimize",
        Workbooks.of(Plants.typical(1, 200, 1, 200, null)).save(FOLDER.resolve("large.xlsx")));
    Path retail = Path.of("..", "shared", "data", "orders", "online_retail_top12.csv");
    if (Files.exists(retail)) {
      time(
          "optimize retail, with its history",
          "optimize",
          Fixtures.scenario("retail"),
          "--orders",
          retail,
          "--out",
          FOLDER.resolve("retail-plan.xlsx"));
    }
    Path shared = Path.of("..", "shared");
    if (Files.isDirectory(shared)) {
      timeNextCycle(shared);
    }
    String model =
        "{\"model\":\"periodic\",\"subcycles\":[{\"length\":120,\"on\":60}],\"arrivals\":{\"probability\":%s,\"size\":3}}";
    time(
        "solve, 5,000 models like 120/60",
        "solve",
        Files.writeString(
            FOLDER.resolve("models.json"),
            IntStream.range(0, 5_000)
                .mapToObj(index -> model.formatted(0.95 / 6 - index * 1e-8))
                .toList()
                .toString()));
    timeHistories();
    table("simulation on one core", "million orders a second");
    for (String name : List.of("levers-6", "small-orders-4")) {
      Plant plant = Fixtures.plant(name);
      Plan plan = Fixtures.plan(plant, Fixtures.reference("plants").get(name).get("best"));
      long start = System.nanoTime();
      long orders =
          IntStream.range(0, plant.size())
              .mapToLong(
                  index ->
                      new Simulator(1, Simulator.USUAL_MOST_ORDERS, () -> false)
                          .simulate(
                              plant,
                              index,
                              plan.timetables(plant).get(index),
                              plan.rules().get(index))
                          .orders())
              .sum();
      row(name, fixed(1e3 * orders / (System.nanoTime() - start), 0));
    }
  }

  /** Erratic sizes, a line that is nearly full, and overtime that is far from certain. */
  private static Path withHugeOrders() throws IOException {
    return Workbooks.xlsx()
        .sheet(
            "Products",
            Workbooks.PRODUCTS_HEADER + "|Max overtime per run (h)|Changeover SD (h)|Max runs",
            "A|0.25|3000|3000|100|1.7|100|20|0.95|0.1|1|0.5|2",
            "B|10|100|50|100|1|100|10|0.95|0.1|0|0|2")
        .sheet(
            "Plan",
            "Product|Hours|Overtime trigger|Overtime (h)",
            "A|6|9000|1",
            "B|12",
            "A|3",
            "B|11")
        .save(FOLDER.resolve("huge-orders.xlsx"));
  }

  private void timeNextCycle(Path shared) throws Exception {
    Path orders = shared.resolve("data/orders/takeaway_orders.csv");
    Path plan = FOLDER.resolve("takeaway-plan.xlsx");
    run(
        "optimize",
        shared.resolve("scenarios/takeaway_orders.xlsx"),
        "--orders",
        orders,
        "--out",
        plan);
    Plant plant = ScenarioFile.read(plan, OrderOptions.NONE).plant();
    Path stock =
        Files.writeString(
            FOLDER.resolve("stock.csv"),
            plant.products().stream()
                .map(product -> product.name() + "," + Math.round(product.unitsPerWeek()) + "\n")
                .collect(Collectors.joining("", "Product,On hand\n", "")));
    time(
        "next, 16 products with 26,000 order lines",
        "next",
        plan,
        "--date",
        "2019-08-05",
        "--stock",
        stock);
    time(
        "the same, with the export given again",
        "next",
        plan,
        "--date",
        "2019-08-05",
        "--stock",
        stock,
        "--orders",
        orders);
  }

  private void timeHistories() throws Exception {
    Path plant =
        Workbooks.xlsx()
            .sheet("Products", "Product|Units per hour|Lead time (days)", "A|5000|10", "B|5000|10")
            .sheet("Plan", "Product|Hours", "A|20", "B|20")
            .save(FOLDER.resolve("history.xlsx"));
    Random random = new Random(1);
    try (Writer csv = Files.newBufferedWriter(FOLDER.resolve("orders.csv"));
        SXSSFWorkbook book = new SXSSFWorkbook();
        OutputStream xlsx = Files.newOutputStream(FOLDER.resolve("orders.xlsx"))) {
      Sheet sheet = book.createSheet("Export");
      for (int line = 0; line <= HISTORY_LINES; line++) {
        List<String> cells =
            line == 0
                ? List.of("InvoiceNo", "InvoiceDate", "StockCode", "Quantity", "CustomerID")
                : List.of(
                    "N" + line,
                    LocalDateTime.of(2024, 1, 1, 0, 1).plusMinutes(line).toString(),
                    random.nextBoolean() ? "A" : "B",
                    "" + (1 + random.nextInt(20)),
                    "C" + random.nextInt(5_000));
        csv.write(String.join(",", cells) + "\n");
        Row row = sheet.createRow(line);
        IntStream.range(0, cells.size())
            .forEach(column -> row.createCell(column).setCellValue(cells.get(column)));
      }
      book.write(xlsx);
    }
    time(
        "evaluate, a million order lines as .csv",
        "evaluate",
        plant,
        "--orders",
        FOLDER.resolve("orders.csv"));
    time(
        "evaluate, a million order lines as .xlsx",
        "evaluate",
        plant,
        "--orders",
        FOLDER.resolve("orders.xlsx"));
  }

  static void time(String label, Object... arguments) throws Exception {
    DescriptiveStatistics seconds = new DescriptiveStatistics();
    long kilobytes = 0;
    while (seconds.getN() < MOST_RUNS
        && (seconds.getN() % 2 == 0 || seconds.getSum() < ENOUGH_SECONDS)) {
      long start = System.nanoTime();
      kilobytes = Math.max(kilobytes, run(arguments));
      seconds.addValue((System.nanoTime() - start) / 1e9);
    }
    row(label, fixed(seconds.getPercentile(50), 1), kilobytes / 1_024);
  }

  static long run(Object... arguments) throws Exception {
    Process process =
        new ProcessBuilder(
                Stream.concat(
                        Stream.of("./cycleplan"), Arrays.stream(arguments).map(String::valueOf))
                    .toList())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(FOLDER.resolve("errors.txt").toFile())
            .start();
    long peak = 0;
    while (!process.waitFor(30, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, peakKilobytes(process));
    }
    if (process.exitValue() != 0 && process.exitValue() != 3) {
      throw new IllegalStateException(Files.readString(FOLDER.resolve("errors.txt")));
    }
    return peak;
  }

  private static long peakKilobytes(Process process) {
    try {
      Matcher peak =
          Pattern.compile("VmHWM:\\s+(\\d+)")
              .matcher(Files.readString(Path.of("/proc", "" + process.pid(), "status")));
      return peak.find() ? Long.parseLong(peak.group(1)) : 0;
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }
}
