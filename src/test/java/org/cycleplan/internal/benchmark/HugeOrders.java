package org.cycleplan.internal.benchmark;

import static org.cycleplan.internal.Plants.pick;
import static org.cycleplan.internal.Workbooks.cells;
import static org.cycleplan.internal.benchmark.Benchmarks.fixed;
import static org.cycleplan.internal.benchmark.Benchmarks.row;
import static org.cycleplan.internal.benchmark.Benchmarks.table;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.plant.Lots;

/** Times {@code evaluate} on random products whose one order is 2 to 40 cycles of work. */
final class HugeOrders {
  private static final Path FILE = Path.of("target", "benchmark", "huge-order.xlsx");
  private static final int FIRST_SEED = 600_001;
  private static final int PRODUCTS = 150;
  private static final double UNITS_PER_HOUR = 100;
  private static final double SLOW_SECONDS = 2;

  private HugeOrders() {}

  static void print() throws Exception {
    Files.createDirectories(FILE.getParent());
    CommandTimes.run("--version");
    table("evaluate, " + PRODUCTS + " products", "median seconds", "longest", "seeds over 2 s");
    time("with no batch or lot", false, "evaluate", FILE);
    time("with a batch or a lot", true, "evaluate", FILE);
    time(
        "the same, with --out",
        true,
        "evaluate",
        FILE,
        "--out",
        FILE.resolveSibling("huge-plan.xlsx"));
    timeTheSlowest();
  }

  /** Of some 25,000 from wider ranges, with recorded sizes and up to three runs. */
  private static void timeTheSlowest() throws Exception {
    table("evaluate, the slowest known", "median seconds", "peak MB");
    timeOne(
        "erratic sizes, a lot and overtime",
        workbook(
            "A|0.00092555|511125|1022250|100|0.5|100|1145|0.95|0.1|1|0.15|3||1430",
            List.of("A|78|0|1533375|1", "Stop|285", "A|34", "Stop|28", "A|18", "Stop|15")));
    timeOne(
        "erratic sizes in long batches",
        workbook(
            "A|0.01495|68497|136994|100|1.7|100|140|0.95|0.1|2|0.51|3|224|224",
            List.of("A|15|0|0|2", "Stop|4", "A|15", "Stop|2", "A|16", "Stop|4")));
    timeOne(
        "five sizes, a lot and overtime",
        workbook(
                "A|0.022642|||100|0.5|100|230|0.95|0.1|4|0.5|3||214|260",
                List.of("A|7|0|212388|4", "Stop|15", "A|9", "Stop|1", "A|3", "Stop|11"))
            .sheet(
                "Orders", orders(Map.of(21_239, 8, 42_478, 15, 70_796, 8, 92_035, 3, 212_388, 6))));
    timeOne(
        "five sizes that just miss the promise",
        workbook("A|0.0036748|||100|0.5|100|593|0.95|0.1", List.of("A|4", "Stop|233"))
            .sheet("Orders", orders(Map.of(2_100, 9, 4_201, 15, 7_001, 9, 9_101, 1, 21_003, 6))));
    timeOne(
        "five sizes and a tiny lot",
        workbook(
                "A|0.019301|||100|1.7|100|75|0.95|0.1|0|0|3||11",
                List.of("A|17", "Stop|10", "A|36", "Stop|125", "A|5", "Stop|5"))
            .sheet(
                "Orders", orders(Map.of(4_698, 11, 9_396, 4, 15_660, 9, 20_358, 12, 46_980, 13))));
  }

  private static String[] orders(Map<Integer, Integer> countsBySize) {
    List<String> rows = new ArrayList<>(List.of("Date|Product|Quantity"));
    new TreeMap<>(countsBySize)
        .forEach(
            (size, count) -> {
              for (int order = 0; order < count; order++) {
                rows.add(cells(LocalDate.of(2020, 1, 6).plusWeeks(5L * rows.size()), "A", size));
              }
            });
    return rows.toArray(String[]::new);
  }

  private static void timeOne(String name, Workbooks input) throws Exception {
    CommandTimes.time(name, "evaluate", input.save(FILE));
  }

  private static void time(String name, boolean withLots, Object... command) throws Exception {
    double[] seconds = new double[PRODUCTS];
    for (int index = 0; index < PRODUCTS; index++) {
      workbook(FIRST_SEED + index, withLots).save(FILE);
      long start = System.nanoTime();
      CommandTimes.run(command);
      seconds[index] = (System.nanoTime() - start) / 1e9;
    }
    double[] sorted = Arrays.stream(seconds).sorted().toArray();
    row(
        name,
        fixed(sorted[PRODUCTS / 2], 1),
        fixed(sorted[PRODUCTS - 1], 1),
        IntStream.range(0, PRODUCTS)
            .filter(index -> seconds[index] > SLOW_SECONDS)
            .mapToObj(index -> FIRST_SEED + index)
            .toList());
  }

  private static Workbooks workbook(long seed, boolean withLots) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    double changeover = pick(random, 0.5, 1, 1.7);
    double[] runs =
        random.nextInt(3) == 0
            ? new double[] {pick(random, 3, 4, 6, 9, 14), pick(random, 3, 5)}
            : new double[] {pick(random, 3, 4, 6, 9, 14)};
    double stop = pick(random, 8, 16, 34);
    double cycleDays = (Arrays.stream(runs).sum() + runs.length * stop) / 8;
    double[] rooms = Arrays.stream(runs).map(run -> UNITS_PER_HOUR * (run - changeover)).toArray();
    Lots lots = withLots ? lots(random, Arrays.stream(rooms).min().orElseThrow()) : Lots.ANY;
    double cycles = pick(random, 2, 3, 5, 10, 20, 40);
    double size = 100 * Math.rint(cycles * Arrays.stream(rooms).map(lots::roundedDown).sum() / 100);
    double stock = pick(random, 0, 0, 1, 2, 3.5) * size;
    double overtime = pick(random, 0, 0, 1, 2);
    double trigger = overtime == 0 ? 0 : pick(random, 0, 1, 3) * size;
    List<String> plan = new ArrayList<>();
    for (double run : runs) {
      plan.add(plan.isEmpty() ? cells("A", run, stock, trigger, overtime) : cells("A", run));
      plan.add(cells("Stop", stop));
    }
    return workbook(
        cells(
            "A",
            pick(random, 0.4, 0.6, 0.8, 0.9) / cycles * 5 / cycleDays,
            size,
            size * pick(random, 0, 0.1, 0.3, 0.5, 1),
            UNITS_PER_HOUR,
            changeover,
            100,
            Math.ceil(pick(random, stock == 0 ? 1 : 0, 0.5, 2, 4) * cycles * cycleDays),
            0.95,
            0.1,
            overtime,
            changeover * pick(random, 0, 0, 0.3),
            runs.length,
            lots.batch() > 0 ? lots.batch() : "",
            lots.minLot() > 0 ? lots.minLot() : "",
            withLots && random.nextInt(3) == 0 ? Math.ceil(4 * cycles * cycleDays) : ""),
        plan);
  }

  private static Workbooks workbook(String product, List<String> steps) {
    List<String> plan = new ArrayList<>(steps);
    plan.add(0, "Product|Hours|Base stock|Overtime trigger|Overtime (h)");
    return Workbooks.xlsx()
        .sheet("Settings", "Setting|Value", "Working hours per day|8")
        .sheet(
            "Products",
            Workbooks.PRODUCTS_HEADER
                + "|Max overtime per run (h)|Changeover SD (h)|Max runs|Batch size|Min lot|Shelf"
                + " life (days)",
            product)
        .sheet("Plan", plan.toArray(String[]::new));
  }

  private static Lots lots(Random random, double room) {
    double batch =
        Math.ceil(room * pick(random, 0, 0, 0.01, 0.1, 0.3, 0.6) * random.nextDouble(0.3, 1));
    double lot =
        new Lots(batch, 0)
            .roundedDown(Math.floor(room * pick(random, 0, 0.4, 1) * random.nextDouble()));
    return new Lots(batch, batch + lot == 0 ? pick(random, 1, 50) : lot);
  }
}
