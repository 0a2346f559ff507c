package org.cycleplan.internal.benchmark;

import static org.cycleplan.internal.benchmark.Benchmarks.fixed;
import static org.cycleplan.internal.benchmark.Benchmarks.row;
import static org.cycleplan.internal.benchmark.Benchmarks.table;
import static org.cycleplan.internal.benchmark.HugeProducts.FIRST_SEED;
import static org.cycleplan.internal.benchmark.HugeProducts.orders;
import static org.cycleplan.internal.benchmark.HugeProducts.workbook;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cycleplan.internal.Workbooks;

/** Times {@code evaluate} on {@link HugeProducts}. */
final class HugeOrders {
  private static final Path FILE = Path.of("target", "benchmark", "huge-order.xlsx");
  private static final Path RESULT = FILE.resolveSibling("huge-plan.xlsx");
  private static final int PRODUCTS = 150;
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
    timeOne(
        "erratic sizes that need overtime, and a trigger of 20 orders",
        workbook(
            "A|0.007600825|90943|181886|100|0.5|100|765|0.95|0.1|4|0.15|3|28|280",
            List.of("A|21|0|1818860|4", "Stop|106", "A|4", "Stop|146", "A|26", "Stop|3")));
    timeOne(
        "alike sizes that need overtime, and a trigger of 100 orders",
        workbook(
            "A|0.015956995|30110|602.2|100|1.7|100|645|0.95|0.1|2|1.7|3|177",
            List.of("A|39|0|3011000|2", "Stop|56", "A|23", "Stop|293", "A|5", "Stop|100")));
    timeOne(
        "erratic sizes that need overtime, and a trigger of 50 orders",
        workbook(
            "A|0.050871615|42999|85998|100|0.5|100|219|0.95|0.1|4|0.5|3||197|438",
            List.of("A|52|150496.5|2149950|4", "Stop|43", "A|6", "Stop|40", "A|32", "Stop|2")));
    timeOne(
        "five sizes, a small lot and a low trigger",
        workbook(
                "A|0.002272513|||100|1|100|1090|0.95|0.1|2|0|3||286|4260",
                List.of("A|8|0|464137.4|2", "Stop|3", "A|9", "Stop|6", "A|71", "Stop|116"))
            .sheet(
                "Orders",
                orders(Map.of(107_108, 5, 214_217, 10, 357_028, 3, 464_136, 13, 1_071_084, 15))));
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

  private static void timeOne(String name, Workbooks input) throws Exception {
    CommandTimes.time(name, "evaluate", input.save(FILE));
    CommandTimes.time("the same, with --out", "evaluate", FILE, "--out", RESULT);
  }

  private static void time(String name, boolean withLots, Object... command) throws Exception {
    double[] seconds = new double[PRODUCTS];
    for (int index = 0; index < PRODUCTS; index++) {
      HugeProducts.random(FIRST_SEED + index, withLots).save(FILE);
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
}
