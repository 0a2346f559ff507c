package org.cycleplan.internal.plant.site;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Today;
import org.cycleplan.internal.text.Wording;

/** Deals a site's stock and open orders out to its lines. */
public final class SharedToday {
  private SharedToday() {}

  /**
   * One for each part. An order of a split product goes whole to the line that is furthest below
   * its share. Stock covers the open orders first, and the rest goes by the shares.
   */
  public static List<Today> among(List<LinePart> parts, Today site) {
    int products = site.onHand().size();
    double[][] shares = new double[products][parts.size()];
    for (int line = 0; line < parts.size(); line++) {
      for (Portion portion : parts.get(line).portions()) {
        shares[portion.product()][line] = portion.share();
      }
    }
    double[][] owed = new double[products][parts.size()];
    int[] lineOf = new int[site.openOrders().size()];
    for (int place :
        IntStream.range(0, lineOf.length)
            .boxed()
            .sorted(Comparator.comparing(each -> site.openOrders().get(each).due()))
            .toList()) {
      Today.OpenOrder order = site.openOrders().get(place);
      double[] share = shares[order.product()];
      double[] taken = owed[order.product()];
      lineOf[place] =
          IntStream.range(0, parts.size())
              .filter(line -> share[line] > 0)
              .boxed()
              .min(
                  Comparator.comparingDouble(
                      line -> (taken[line] + order.units() / 2) / share[line]))
              .orElseThrow();
      taken[lineOf[place]] += order.units();
    }
    return IntStream.range(0, parts.size())
        .mapToObj(
            line ->
                new Today(
                    site.date(),
                    parts.get(line).portions().stream()
                        .map(
                            portion ->
                                onHand(
                                    site.onHand().get(portion.product()),
                                    portion.share(),
                                    owed[portion.product()][line],
                                    Arrays.stream(owed[portion.product()]).sum()))
                        .toList(),
                    IntStream.range(0, lineOf.length)
                        .filter(place -> lineOf[place] == line)
                        .mapToObj(site.openOrders()::get)
                        .map(
                            order ->
                                new Today.OpenOrder(
                                    parts.get(line).indexOf(order.product()),
                                    order.units(),
                                    order.due(),
                                    order.number(),
                                    order.customer()))
                        .toList(),
                    site.historyEnd()))
        .toList();
  }

  private static double onHand(double all, double share, double owed, double allOwed) {
    return share == 1
        ? all
        : Wording.tidy(
            all <= 0
                ? share * all
                : all < allOwed ? all * owed / allOwed : owed + share * (all - allOwed));
  }
}
