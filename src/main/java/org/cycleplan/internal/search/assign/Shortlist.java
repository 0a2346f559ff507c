package org.cycleplan.internal.search.assign;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.plant.EconomicCycle;
import org.cycleplan.internal.plant.site.LinePart;
import org.cycleplan.internal.plant.site.Portion;
import org.cycleplan.internal.plant.site.Site;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.budget.RunContext;

/** Finds the assignments that are worth a search of their wheels, by estimates alone. */
final class Shortlist {
  private static final int MOVES_PER_PRODUCT = 500;
  private static final int LEAST_MOVES = 3_000;
  private static final int MOST_MOVES = 80_000;

  /** Splits give so many more choices. */
  private static final int SPLIT_EFFORT = 4;

  private static final int MOST_SPLITS_OFFERED = 300;
  private static final int PRICINGS = 14;

  private final Site site;
  private final RunContext context;
  private final List<LineCurves> curves;
  private final LoadSharing sharing;
  private final List<Integer> products;
  private final double typicalCost;

  Shortlist(Site site, RunContext context) {
    this.site = site;
    this.context = context;
    products = IntStream.range(0, site.products().size()).filter(site::hasOrders).boxed().toList();
    if (products.isEmpty()) {
      throw Planner.noDemand();
    }
    curves = LineCurves.of(site);
    sharing = new LoadSharing(curves, site.products().size());
    typicalCost =
        products.stream()
            .mapToDouble(
                product ->
                    EconomicCycle.typicalCost(
                        new LinePart(
                                site.linesFor(product).get(0), List.of(new Portion(product, 1)))
                            .plant()))
            .sum();
  }

  boolean canSplit() {
    return products.stream().anyMatch(product -> site.linesFor(product).size() > 1);
  }

  /** The best first. It also starts from a known assignment. */
  List<Estimator.Rated> of(boolean splitting, double reserve, Optional<Assignment> known) {
    Estimator free = new Estimator(curves, new Terms(0, reserve), typicalCost);
    List<Estimator.Rated> found = search(free, splitting, known);
    Assignment best = found.get(0).assignment();
    return found.get(0).estimate().stock() <= site.maxTotalStock()
        ? found
        : search(priced(best, reserve), splitting, Optional.of(best));
  }

  private List<Estimator.Rated> search(
      Estimator estimator, boolean splitting, Optional<Assignment> known) {
    Map<Integer, List<ProductChoice.Lines>> choices = new TreeMap<>();
    products.forEach(product -> choices.put(product, choices(product, splitting)));
    int moves =
        Math.min(
            MOST_MOVES,
            (splitting ? SPLIT_EFFORT : 1)
                * Math.max(LEAST_MOVES, MOVES_PER_PRODUCT * products.size()));
    return IntStream.range(0, 2)
        .parallel()
        .mapToObj(
            stream -> {
              Map<Integer, List<Integer>> start = sharing.balanced(products);
              known
                  .filter(given -> stream == 1)
                  .ifPresent(
                      given ->
                          start.replaceAll(
                              (product, lines) ->
                                  requireNonNull(choices.get(product))
                                          .contains(new ProductChoice.Lines(given.linesOf(product)))
                                      ? given.linesOf(product)
                                      : lines));
              return new AssignmentSearch(estimator, sharing, context)
                  .from(start, choices, moves, stream);
            })
        .flatMap(List::stream)
        .map(estimator::withBestShares)
        .distinct()
        .sorted(estimator.bestFirst())
        .toList();
  }

  /**
   * The least price on stock at which this assignment keeps the site's limit, within a wide range.
   */
  private Estimator priced(Assignment assignment, double reserve) {
    double usual = typicalCost / Math.max(1e-9, site.maxTotalStock());
    double low = usual / 100;
    double high = usual * 100;
    for (int round = 0; round < PRICINGS; round++) {
      double price = Math.sqrt(low * high);
      if (new Estimator(curves, new Terms(price, reserve), typicalCost)
              .rate(assignment)
              .estimate()
              .stock()
          > site.maxTotalStock()) {
        low = price;
      } else {
        high = price;
      }
    }
    return new Estimator(curves, new Terms(high, reserve), typicalCost);
  }

  /** Each line alone, and for a split, sets of them. Half of all draws are of one line. */
  private List<ProductChoice.Lines> choices(int product, boolean splitting) {
    List<Integer> lines = site.linesFor(product).stream().map(site.lines()::indexOf).toList();
    List<ProductChoice.Lines> whole =
        lines.stream().map(line -> new ProductChoice.Lines(List.of(line))).toList();
    if (!splitting || lines.size() == 1) {
      return whole;
    }
    int most =
        (int)
            Math.min(
                lines.size(),
                2
                    + Math.ceil(
                        site.linesFor(product).stream()
                                .mapToDouble(line -> line.load(product))
                                .max()
                                .orElse(0)
                            - 0.5));
    Random random = new Random(product);
    Set<ProductChoice.Lines> splits = new LinkedHashSet<>();
    for (int draw = 0; draw < MOST_SPLITS_OFFERED; draw++) {
      List<Integer> some = new ArrayList<>(lines);
      Collections.shuffle(some, random);
      splits.add(
          new ProductChoice.Lines(
              some.stream().limit(2 + draw % (Math.max(2, most) - 1)).sorted().toList()));
    }
    return Stream.concat(
            Collections.nCopies(Math.max(1, splits.size() / whole.size()), whole).stream()
                .flatMap(List::stream),
            splits.stream())
        .toList();
  }
}
