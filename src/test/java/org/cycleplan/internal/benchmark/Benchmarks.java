package org.cycleplan.internal.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.cycleplan.internal.text.Wording;

/**
 * Prints the tables of the performance and accuracy pages. Run it through the {@code benchmark}
 * script.
 */
public final class Benchmarks {
  private static final List<String> PARTS =
      List.of(
          "solvers",
          "commands",
          "huge",
          "search",
          "stages",
          "accuracy",
          "lots",
          "steady",
          "sites",
          "page",
          "backtests",
          "rolling");

  private Benchmarks() {}

  public static void main(String[] parts) throws Exception {
    for (String part : parts.length == 0 ? PARTS : List.of(parts)) {
      switch (part) {
        case "solvers" -> org.openjdk.jmh.Main.main(new String[] {"SolverBenchmarks"});
        case "commands" -> new CommandTimes().print();
        case "huge" -> HugeOrders.print();
        case "search" -> SearchQuality.print();
        case "stages" -> SearchStages.print();
        case "accuracy" -> Accuracy.print();
        case "lots" -> LotAccuracy.print();
        case "steady" -> HugeOrderAccuracy.print();
        case "sites" -> SiteSearches.print();
        case "page" -> WhatIfs.print();
        case "backtests" -> BackTests.print();
        case "rolling" -> RollingTests.print();
        default -> throw new IllegalArgumentException(part + " is not one of " + PARTS);
      }
    }
  }

  static void table(String... headers) {
    System.out.println();
    row((Object[]) headers);
    System.out.println("|---".repeat(headers.length) + "|");
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
  }

  static String fixed(double value, int decimals) {
    return Wording.fixed(value, decimals);
  }
}
