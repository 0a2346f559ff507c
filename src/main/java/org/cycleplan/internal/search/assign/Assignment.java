package org.cycleplan.internal.search.assign;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.plant.site.LinePart;
import org.cycleplan.internal.plant.site.Portion;
import org.cycleplan.internal.plant.site.Site;
import org.cycleplan.internal.plant.site.SiteLine;
import org.cycleplan.internal.text.Wording;

/**
 * For each of a site's lines, the portions of products with orders that it makes, in the order of
 * the products.
 */
record Assignment(List<List<Portion>> byLine) {
  static Assignment of(Site site, List<LinePart> parts) {
    return new Assignment(
        site.lines().stream()
            .map(
                line ->
                    parts.stream()
                        .filter(part -> part.name().equals(line.name()))
                        .flatMap(part -> part.portions().stream())
                        .filter(portion -> site.hasOrders(portion.product()))
                        .toList())
            .toList());
  }

  List<Integer> linesOf(int product) {
    return IntStream.range(0, byLine.size())
        .filter(line -> shareOf(product, line) > 0)
        .boxed()
        .toList();
  }

  double shareOf(int product, int line) {
    return byLine.get(line).stream()
        .filter(portion -> portion.product() == product)
        .mapToDouble(Portion::share)
        .sum();
  }

  /** The products that several lines make. */
  List<Integer> split() {
    return byLine.stream()
        .flatMap(List::stream)
        .filter(portion -> portion.share() < 1)
        .map(Portion::product)
        .distinct()
        .sorted()
        .toList();
  }

  /** With so much of a product's orders moved between two lines that both make it. */
  Assignment shifted(int product, int from, int to, double share) {
    return new Assignment(
        IntStream.range(0, byLine.size())
            .mapToObj(
                line ->
                    line != from && line != to
                        ? byLine.get(line)
                        : byLine.get(line).stream()
                            .map(
                                portion ->
                                    portion.product() != product
                                        ? portion
                                        : new Portion(
                                            product,
                                            Wording.tidy(
                                                portion.share() + (line == to ? share : -share))))
                            .toList())
            .toList());
  }

  /**
   * For each line that has work. A product with no orders is listed on the first of them that can
   * make it.
   */
  List<LinePart> parts(Site site) {
    Set<Integer> idle =
        IntStream.range(0, site.products().size())
            .filter(product -> !site.hasOrders(product))
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new));
    List<LinePart> parts = new ArrayList<>();
    for (int index = 0; index < byLine.size(); index++) {
      SiteLine line = site.lines().get(index);
      if (!byLine.get(index).isEmpty()) {
        List<Portion> listed =
            idle.stream().filter(line::canMake).map(product -> new Portion(product, 1)).toList();
        idle.removeIf(line::canMake);
        parts.add(
            new LinePart(
                line,
                Stream.concat(byLine.get(index).stream(), listed.stream())
                    .sorted(Comparator.comparingInt(Portion::product))
                    .toList()));
      }
    }
    return parts;
  }
}
