package org.cycleplan.internal.benchmark;

import static org.cycleplan.internal.benchmark.Benchmarks.fixed;
import static org.cycleplan.internal.benchmark.Benchmarks.row;
import static org.cycleplan.internal.benchmark.Benchmarks.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.app.Workspace;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.LineFigures;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.site.LinePart;
import org.cycleplan.internal.plant.site.Portion;
import org.cycleplan.internal.plant.site.Site;
import org.cycleplan.internal.plant.site.SiteLine;
import org.cycleplan.internal.search.assign.SitePlanner;
import org.cycleplan.internal.search.budget.RunContext;

/** The search over lines: against enumeration, on real plants, and at size. */
final class SiteSearches {
  private static final int SMALL_SITES = 20;

  private SiteSearches() {}

  static void print() throws Exception {
    table("random small sites", "mean gap to the best of all assignments", "largest gap");
    DoubleSummaryStatistics gaps =
        IntStream.rangeClosed(1, SMALL_SITES).mapToDouble(SiteSearches::gap).summaryStatistics();
    row(SMALL_SITES, fixed(100 * gaps.getAverage(), 2) + "%", fixed(100 * gaps.getMax(), 2) + "%");
    table(
        "site",
        "seconds",
        "peak MB",
        "cost per week",
        "split products",
        "keeps every promise, as simulated");
    Path folder = Files.createDirectories(Path.of("target", "benchmark"));
    Path shared = Path.of("..", "shared", "scenarios");
    CommandTimes.run("--version");
    for (Path input :
        Stream.of(
                Fixtures.scenario("two-lines"),
                shared.resolve("personal-care-12.xlsx"),
                shared.resolve("personal-care-26.xlsx"),
                random(1, 200, 10).save(folder.resolve("200-products-10-lines.xlsx")))
            .filter(Files::exists)
            .toList()) {
      Path result = folder.resolve("site-plan.xlsx");
      long start = System.nanoTime();
      long kilobytes = CommandTimes.run("optimize", input, "--out", result);
      double seconds = (System.nanoTime() - start) / 1e9;
      Workspace planned = Workspace.read(result, Optional.empty());
      SiteFigures figures = planned.planning(OptionalLong.empty()).evaluate().site();
      row(
          input.getFileName(),
          fixed(seconds, 1),
          kilobytes / 1_024,
          fixed(figures.totalCost(), 0),
          figures.split().size(),
          figures.site().products().size() > 100
              ? "not simulated"
              : planned.planning(OptionalLong.empty()).simulate(false).misses().isEmpty()
                  ? "yes"
                  : "no");
    }
  }

  private static double gap(int seed) {
    try {
      Site site =
          ScenarioFile.read(
                  random(seed, 4 + seed % 3, seed % 4 == 0 ? 3 : 2)
                      .save(
                          Files.createDirectories(Path.of("target", "benchmark"))
                              .resolve("site.xlsx")),
                  OrderOptions.NONE)
              .site()
              .orElseThrow();
      SiteFigures found =
          new SitePlanner(site, Method.GT, RunContext.quiet(1), Optional.empty()).optimize();
      return found.totalCost() / cheapest(site, new ArrayList<>(), new HashMap<>()) - 1;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Of the assignments that begin with these lines, each line planned by the full search. */
  private static double cheapest(Site site, List<SiteLine> chosen, Map<LinePart, Double> costs) {
    if (chosen.size() < site.products().size()) {
      return site.linesFor(chosen.size()).stream()
          .mapToDouble(
              line ->
                  cheapest(site, Stream.concat(chosen.stream(), Stream.of(line)).toList(), costs))
          .min()
          .orElseThrow();
    }
    return chosen.stream()
        .distinct()
        .map(
            line ->
                new LinePart(
                    line,
                    IntStream.range(0, chosen.size())
                        .filter(product -> chosen.get(product).equals(line))
                        .mapToObj(product -> new Portion(product, 1))
                        .toList()))
        .mapToDouble(
            part ->
                costs.computeIfAbsent(
                    part,
                    key ->
                        part.plant().load() >= 1
                            ? Plants.NONE
                            : Optional.of(Fixtures.optimized(part.plant()))
                                .filter(PlanFigures::feasible)
                                .map(figures -> new LineFigures(part, figures).cost())
                                .orElse(Plants.NONE)))
        .sum();
  }

  /**
   * Lines of 80 h at about 65% load, each of which can make most products, at a speed and cost of
   * its own.
   */
  private static Workbooks random(long seed, int products, int lines) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    double[] weights =
        DoubleStream.generate(() -> 0.3 + random.nextDouble()).limit(products).toArray();
    List<String> rows =
        new ArrayList<>(
            List.of(
                "Product|Orders per week|Order size|Order size SD|Lead time (days)|Holding cost"));
    List<String> routings =
        new ArrayList<>(
            List.of(
                "Product|Line|Units per hour|Changeover (h)|Changeover cost|Extra cost per unit"));
    for (int product = 0; product < products; product++) {
      int size = 100 + random.nextInt(300);
      rows.add(
          "P"
              + product
              + "|"
              + 0.65 * 80 * lines * 200 * weights[product] / Arrays.stream(weights).sum() / size
              + "|"
              + size
              + "|"
              + size / 2
              + "|"
              + 2 * random.nextInt(4)
              + "|"
              + (2 + random.nextInt(8)) / 100.0);
      for (int line = 0; line < lines; line++) {
        if (line == product % lines || random.nextInt(5) > 0) {
          routings.add(
              "P"
                  + product
                  + "|L"
                  + line
                  + "|"
                  + (160 + random.nextInt(100))
                  + "|"
                  + (1 + random.nextInt(4)) / 2.0
                  + "|"
                  + (100 + random.nextInt(300))
                  + "|"
                  + random.nextInt(15) / 1_000.0);
        }
      }
    }
    return Workbooks.xlsx()
        .sheet("Settings", "Setting|Value", "Working hours per day|16", "Longest cycle (days)|60")
        .sheet(
            "Lines",
            Stream.concat(Stream.of("Line"), IntStream.range(0, lines).mapToObj(line -> "L" + line))
                .toArray(String[]::new))
        .sheet("Products", rows.toArray(String[]::new))
        .sheet("Routings", routings.toArray(String[]::new));
  }
}
