package org.cycleplan.internal.plant.site;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.ForecastLine;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Require;

/**
 * What one line is given to make. As a plant, its products are numbered in the order of the
 * portions.
 *
 * @param stockLimit its part of the site's limit; infinite if it has been given none
 */
public record LinePart(SiteLine line, List<Portion> portions, double stockLimit) {
  public LinePart {
    portions = List.copyOf(portions);
    Require.that(!portions.isEmpty(), "A part needs a product");
    Require.bound(stockLimit, "stockLimit");
  }

  public LinePart(SiteLine line, List<Portion> portions) {
    this(line, portions, Double.POSITIVE_INFINITY);
  }

  public String name() {
    return line.name();
  }

  public LinePart withStockLimit(double units) {
    return new LinePart(line, portions, units);
  }

  /** With the demand that its wheel is designed for. */
  public Plant plant() {
    return plant(Routing::product);
  }

  public Plant recordedPlant() {
    return plant(Routing::recorded);
  }

  /** A site's product in this part's plant, or −1. */
  public int indexOf(int product) {
    return IntStream.range(0, portions.size())
        .filter(index -> portions.get(index).product() == product)
        .findFirst()
        .orElse(-1);
  }

  /** Per week. */
  public double productionCost() {
    return portions.stream()
        .mapToDouble(
            portion -> portion.share() * line.routing(portion.product()).extraCostPerWeek())
        .sum();
  }

  /** Its share of the site's forecast. */
  public List<ForecastLine> forecast(List<ForecastLine> whole) {
    return whole.stream()
        .filter(each -> indexOf(each.product()) >= 0)
        .map(
            each ->
                new ForecastLine(
                    indexOf(each.product()),
                    each.from(),
                    each.until(),
                    each.units() * portions.get(indexOf(each.product())).share()))
        .toList();
  }

  private Plant plant(Function<Routing, Product> view) {
    return new Plant(
        line.settings()
            .with(draft -> draft.maxTotalStock = Math.min(draft.maxTotalStock, stockLimit)),
        portions.stream()
            .map(portion -> portion.of(view.apply(line.routing(portion.product()))))
            .toList(),
        line.changeoversAmong(portions.stream().map(Portion::product).toList()));
  }
}
