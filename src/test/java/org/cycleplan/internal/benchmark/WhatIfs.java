package org.cycleplan.internal.benchmark;

import static org.cycleplan.internal.benchmark.Benchmarks.fixed;
import static org.cycleplan.internal.benchmark.Benchmarks.row;
import static org.cycleplan.internal.benchmark.Benchmarks.table;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.web.PageClient;

/**
 * What-ifs on ten products through the page's server: their time, and what they leave in memory.
 */
final class WhatIfs {
  private static final int ROUNDS = 5;
  private static final int PER_ROUND = 50;

  private WhatIfs() {}

  static void print() {
    table(
        "what-ifs so far",
        "median ms of the last 50",
        "slowest ms",
        "MB in use after a collection");
    try (PageClient page = new PageClient(Optional.of(Fixtures.scenario("levers-10")))) {
      JsonNode runs =
          page.search("optimize")
              .at("/workbook/grids")
              .valueStream()
              .filter(grid -> grid.get("title").asText().equals("Plan"))
              .findFirst()
              .orElseThrow()
              .get("lines");
      Random random = new Random(1);
      for (int round = 1; round <= ROUNDS; round++) {
        double[] millis =
            DoubleStream.generate(() -> time(page, runs.get(random.nextInt(runs.size())), random))
                .limit(PER_ROUND)
                .sorted()
                .toArray();
        System.gc();
        row(
            round * PER_ROUND,
            fixed(millis[PER_ROUND / 2], 0),
            fixed(millis[PER_ROUND - 1], 0),
            ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20);
      }
    }
  }

  /** A run's hours change the cycle, and so the figures of every product. */
  private static double time(PageClient page, JsonNode run, Random random) {
    long start = System.nanoTime();
    JsonNode view =
        page.type(
            "Plan",
            run.get("number").asInt(),
            1,
            Integer.toString(run.at("/texts/1").asInt() + random.nextInt(3)));
    if (!view.has("plan") || !view.get("refusal").isEmpty()) {
      throw new IllegalStateException("The what-if failed: " + view.get("refusal"));
    }
    return (System.nanoTime() - start) / 1e6;
  }
}
