package org.cycleplan.internal.plant.site;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.cycleplan.internal.plant.Require;

/**
 * Several lines that share products.
 *
 * @param products their names
 * @param maxTotalStock for the base stocks of all lines together
 */
public record Site(List<String> products, List<SiteLine> lines, double maxTotalStock) {
  public Site {
    products = List.copyOf(products);
    lines = List.copyOf(lines);
    Require.bound(maxTotalStock, "maxTotalStock");
    for (int product = 0; product < products.size(); product++) {
      int index = product;
      Require.that(
          lines.stream().anyMatch(line -> line.canMake(index)), "Each product needs a line");
    }
  }

  public List<SiteLine> linesFor(int product) {
    return lines.stream().filter(line -> line.canMake(product)).toList();
  }

  public boolean hasOrders(int product) {
    return linesFor(product).get(0).load(product) > 0;
  }

  public Site withRoutings(Function<SiteLine, UnaryOperator<Routing>> change) {
    return new Site(
        products,
        lines.stream().map(line -> line.withRoutings(change.apply(line))).toList(),
        maxTotalStock);
  }
}
