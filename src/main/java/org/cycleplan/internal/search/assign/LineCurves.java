package org.cycleplan.internal.search.assign;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.plant.site.Site;
import org.cycleplan.internal.plant.site.SiteLine;
import org.cycleplan.internal.search.wheel.CycleLengths;
import org.cycleplan.internal.search.wheel.Wheel;
import org.cycleplan.internal.text.InputException;

/** A line's cycle lengths and product curves, which all estimates of it share. Thread-safe. */
final class LineCurves {
  private static final double LENGTH_RATIO = 1.15;

  /** Lines that are alike share a product's curve. */
  private record Alike(Product product, WorkCalendar calendar, boolean overtime) {}

  final SiteLine line;

  /** In hours, and rising. */
  final double[] lengths;

  private final Map<Integer, ProductCurve> curves = new HashMap<>();

  private LineCurves(Site site, SiteLine line, Map<Alike, ProductCurve> shared) {
    this.line = line;
    Settings settings =
        line.settings().with(draft -> draft.maxTotalStock = Double.POSITIVE_INFINITY);
    List<Integer> products =
        IntStream.range(0, site.products().size())
            .filter(product -> line.canMake(product) && site.hasOrders(product))
            .boxed()
            .toList();
    for (int product : products) {
      // A replay would ask for about the same stock on every line.
      Product plain = line.routing(product).product().with(draft -> draft.history = null);
      curves.put(
          product,
          shared.computeIfAbsent(
              new Alike(plain, settings.calendar(), settings.maxOvertimeHoursPerWeek() > 0),
              key -> new ProductCurve(plain, settings)));
    }
    lengths =
        products.isEmpty()
            ? new double[0]
            : lengths(
                new Plant(
                    settings,
                    List.of(line.routing(products.get(0)).product().withDemandTimes(0)),
                    Map.of()));
  }

  static List<LineCurves> of(Site site) {
    Map<Alike, ProductCurve> shared = new HashMap<>();
    return site.lines().stream().map(line -> new LineCurves(site, line, shared)).toList();
  }

  ProductCurve of(int product) {
    return requireNonNull(curves.get(product));
  }

  private double[] lengths(Plant plant) {
    try {
      CycleLengths cycles =
          new CycleLengths(
              plant, new Wheel(new int[] {0}, new int[] {1}, List.of(Rule.plain(Set.of()))));
      return cycles.between(cycles.shortest, cycles.longest, LENGTH_RATIO).stream()
          .mapToDouble(steps -> steps * plant.settings().stepHours())
          .toArray();
    } catch (InputException noCycle) {
      throw new InputException(line.name() + ": " + noCycle.getMessage());
    }
  }
}
