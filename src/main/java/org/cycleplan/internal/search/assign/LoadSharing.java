package org.cycleplan.internal.search.assign;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.plant.site.Portion;
import org.cycleplan.internal.plant.site.SiteLine;
import org.cycleplan.internal.text.Wording;

/**
 * Gives each split product the shares that leave its lines about equally full, with a leaning to
 * the faster.
 */
final class LoadSharing {
  static final double LEAST_SHARE = 0.02;

  /** A line that is faster by a factor of e may be fuller by this share of its hours. */
  private static final double LEANING = 0.03;

  private static final int ROUNDS = 12;
  private static final int HALVINGS = 24;

  private final double[][] loads;

  /** By line and product: the share of the line's longest cycle that a changeover takes. */
  private final double[][] lost;

  LoadSharing(List<LineCurves> lines, int products) {
    loads = new double[lines.size()][products];
    lost = new double[lines.size()][products];
    for (int index = 0; index < lines.size(); index++) {
      SiteLine line = lines.get(index).line;
      double[] lengths = lines.get(index).lengths;
      for (int product = 0; product < products && lengths.length > 0; product++) {
        if (line.canMake(product)) {
          loads[index][product] = line.load(product);
          lost[index][product] =
              line.routing(product).product().changeover().hours() / lengths[lengths.length - 1];
        }
      }
    }
  }

  /** Given the lines of each product, in the order of the products. */
  Assignment of(SortedMap<Integer, List<Integer>> linesOf) {
    double[] full = new double[loads.length];
    Map<Integer, double[]> shares = new TreeMap<>();
    linesOf.forEach(
        (product, lines) -> {
          lines.forEach(
              line -> full[line] += lost[line][product] + loads[line][product] / lines.size());
          if (lines.size() > 1) {
            shares.put(product, lines.stream().mapToDouble(line -> 1.0 / lines.size()).toArray());
          }
        });
    for (int round = 0; round < (shares.size() > 1 ? ROUNDS : 1); round++) {
      shares.forEach(
          (product, own) -> level(product, requireNonNull(linesOf.get(product)), own, full));
    }
    List<List<Portion>> byLine =
        Stream.<List<Portion>>generate(ArrayList::new).limit(loads.length).toList();
    linesOf.forEach(
        (product, lines) -> {
          double[] own = shares.get(product);
          double left = 1;
          for (int place = 0; place < lines.size(); place++) {
            double share =
                own == null || place == lines.size() - 1
                    ? left
                    : Math.floor(1_000 * own[place]) / 1_000;
            byLine.get(lines.get(place)).add(new Portion(product, share));
            left = Wording.tidy(left - share);
          }
        });
    return new Assignment(byLine);
  }

  /** The largest products first, each to the line that it leaves least full. */
  SortedMap<Integer, List<Integer>> balanced(List<Integer> products) {
    double[] full = new double[loads.length];
    SortedMap<Integer, List<Integer>> linesOf = new TreeMap<>();
    Function<Integer, IntStream> able =
        product -> IntStream.range(0, loads.length).filter(line -> loads[line][product] > 0);
    products.stream()
        .sorted(
            Comparator.<Integer, Boolean>comparing(product -> able.apply(product).count() > 1)
                .thenComparingDouble(
                    product ->
                        -able.apply(product)
                            .mapToDouble(line -> loads[line][product])
                            .min()
                            .orElseThrow()))
        .forEach(
            product -> {
              int best =
                  able.apply(product)
                      .boxed()
                      .min(Comparator.comparingDouble(line -> full[line] + loads[line][product]))
                      .orElseThrow();
              full[best] += loads[best][product] + lost[best][product];
              linesOf.put(product, List.of(best));
            });
    return linesOf;
  }

  /** Pours one product into its lines up to a common level. */
  private void level(int product, List<Integer> lines, double[] shares, double[] full) {
    double[] floor = new double[shares.length];
    for (int place = 0; place < shares.length; place++) {
      double load = loads[lines.get(place)][product];
      full[lines.get(place)] -= shares[place] * load;
      floor[place] = full[lines.get(place)] + LEANING * Math.log(load);
    }
    double low = Arrays.stream(floor).min().orElseThrow();
    double high = floor[0] + loads[lines.get(0)][product];
    for (int halving = 0; halving < HALVINGS; halving++) {
      double level = (low + high) / 2;
      Arrays.setAll(
          shares,
          place ->
              Math.max(LEAST_SHARE, (level - floor[place]) / loads[lines.get(place)][product]));
      if (Arrays.stream(shares).sum() > 1) {
        high = level;
      } else {
        low = level;
      }
    }
    double sum = Arrays.stream(shares).sum();
    for (int place = 0; place < shares.length; place++) {
      shares[place] /= sum;
      full[lines.get(place)] += shares[place] * loads[lines.get(place)][product];
    }
  }
}
