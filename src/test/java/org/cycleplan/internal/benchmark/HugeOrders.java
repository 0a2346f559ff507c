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
  private static final Path RESULT = FILE.resolveSibling("huge-plan.xlsx");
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
    time("the same, with --out", true, "evaluate", FILE, "--out", RESULT);
    timeTheSlowest();
  }

  /** Of some 50,000 like those, many of them chosen to be slow. */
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
        "one size, long batches and a high trigger",
        workbook(
            "A|0.0029475|351359|0|100|0.5|100|5280|0.95|0.1|4|0.15|3|267|1335",
            List.of("A|27|0|1756795|4", "Stop|21", "A|42", "Stop|16", "A|23", "Stop|135")));
    timeOne(
        "five sizes, a lot and a high trigger",
        workbook(
                "A|0.017626|||100|1|100|925|0.95|0.1|4|1|3|48|144|925",
                List.of("A|9|156478|391195|4", "Stop|16", "A|42", "Stop|31", "A|28", "Stop|59"))
            .sheet(
                "Orders",
                orders(Map.of(23_472, 7, 46_943, 11, 78_239, 6, 101_711, 13, 234_717, 4))));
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
    timeOne(
        "alike sizes, small batches and a high trigger",
        workbook(
            "A|0.013982|109707|2194|100|1.7|100|305|0.95|0.1|4|0.51|3|34|170",
            List.of("A|9|0|548535|4", "Stop|2", "A|9", "Stop|14", "A|46", "Stop|42")));
    timeOne(
        "alike sizes and a trigger of 20 orders",
        workbook(
            "A|0.0137866|163720|3274|100|0.5|100|1260|0.95|0.1|2|0.05|3||163",
            List.of("A|8|163720|3274400|2", "Stop|8", "A|8", "Stop|1", "A|25", "Stop|13")));
    timeOne(
        "erratic sizes and a trigger of 100 orders",
        workbook(
            "A|0.01454259|169301|338602|100|1|100|665|0.95|0.1|4|0.3|3|8|904",
            List.of("A|19|169301|16930100|4", "Stop|21", "A|15", "Stop|14", "A|60", "Stop|4")));
    Map<Integer, Integer> forty = new TreeMap<>();
    IntStream.of(
            5_099, 10_502, 12_061, 18_726, 20_499, 22_194, 22_499, 26_868, 28_635, 31_678, 34_919,
            58_560, 59_050, 59_916, 64_325, 64_641, 69_465, 71_707, 84_360, 93_912, 95_536, 95_960,
            99_858, 103_905, 104_158, 115_898, 119_542, 123_986, 130_043, 134_644, 136_438, 138_859,
            140_793, 144_952, 167_134, 203_840, 229_620, 253_172, 527_944, 1_065_949)
        .forEach(size -> forty.put(size, 1));
    timeOne(
        "forty sizes, a lot and a high trigger",
        workbook(
                "A|0.0044545|||100|1.7|100|733|0.95|0.1|4|0.51|3||176|2930",
                List.of("A|39|111269|556345|4", "Stop|54", "A|10", "Stop|169", "A|7", "Stop|14"))
            .sheet("Orders", orders(forty)));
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
    CommandTimes.time("the same, with --out", "evaluate", FILE, "--out", RESULT);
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
    int count = (int) pick(random, 1, 1, 2, 3);
    double[] runs = random.doubles(count).map(x -> Math.rint(3 * Math.pow(30, x))).toArray();
    double[] stops = random.doubles(count).map(x -> Math.rint(Math.pow(300, x))).toArray();
    double cycleDays = (Arrays.stream(runs).sum() + Arrays.stream(stops).sum()) / 8;
    double[] rooms = Arrays.stream(runs).map(run -> UNITS_PER_HOUR * (run - changeover)).toArray();
    Lots lots = withLots ? lots(random, Arrays.stream(rooms).min().orElseThrow()) : Lots.ANY;
    double cycles = pick(random, 2, 3, 5, 10, 20, 40);
    double capacity = Arrays.stream(rooms).map(lots::roundedDown).sum();
    double size = Math.rint(cycles * capacity * random.nextDouble(0.9, 1.1));
    Map<Integer, Integer> recorded = recordedSizes(random, size);
    double stock = pick(random, 0, 0, 1, 2, 3.5) * size;
    double overtime = pick(random, 0, 0, 1, 2, 4);
    double trigger = overtime == 0 ? 0 : pick(random, 0, 1, 3, 5) * size;
    List<String> plan = new ArrayList<>();
    for (int run = 0; run < count; run++) {
      plan.add(run == 0 ? cells("A", runs[run], stock, trigger, overtime) : cells("A", runs[run]));
      plan.add(cells("Stop", stops[run]));
    }
    double mean = recorded.isEmpty() ? size : mean(recorded);
    Workbooks workbook =
        workbook(
            cells(
                "A",
                pick(random, 0.4, 0.6, 0.8, 0.9) * capacity / mean * 5 / cycleDays,
                recorded.isEmpty() ? size : "",
                recorded.isEmpty() ? size * pick(random, 0, 0.1, 0.3, 0.5, 1, 2) : "",
                UNITS_PER_HOUR,
                changeover,
                100,
                Math.ceil(pick(random, stock == 0 ? 1 : 0, 0.5, 2, 4) * cycles * cycleDays),
                0.95,
                0.1,
                overtime,
                changeover * pick(random, 0, 0, 0.3, 1),
                count,
                lots.batch() > 0 ? lots.batch() : "",
                lots.minLot() > 0 ? lots.minLot() : "",
                withLots && random.nextInt(3) == 0 ? Math.ceil(4 * cycles * cycleDays) : ""),
            plan);
    return recorded.isEmpty() ? workbook : workbook.sheet("Orders", orders(recorded));
  }

  /** The orders of each size: none for half of the products, and else of five sizes or forty. */
  private static Map<Integer, Integer> recordedSizes(Random random, double size) {
    Map<Integer, Integer> counts = new TreeMap<>();
    int kind = random.nextInt(4);
    if (kind == 0) {
      for (double times : new double[] {0.3, 0.6, 1, 1.3, 3}) {
        counts.put((int) Math.round(times * size), 2 + random.nextInt(14));
      }
    }
    double spread = pick(random, 0.2, 0.6, 1);
    for (int order = 0; kind == 1 && order < 40; order++) {
      double times = Math.exp(spread * random.nextGaussian() - spread * spread / 2);
      counts.merge((int) Math.ceil(times * size), 1, Integer::sum);
    }
    return counts;
  }

  private static double mean(Map<Integer, Integer> countsBySize) {
    return countsBySize.entrySet().stream()
            .mapToDouble(each -> (double) each.getKey() * each.getValue())
            .sum()
        / countsBySize.values().stream().mapToInt(Integer::intValue).sum();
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
