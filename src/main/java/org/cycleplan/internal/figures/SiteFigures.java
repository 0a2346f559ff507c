package org.cycleplan.internal.figures;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.site.LinePart;
import org.cycleplan.internal.plant.site.Portion;
import org.cycleplan.internal.plant.site.Routing;
import org.cycleplan.internal.plant.site.Site;
import org.cycleplan.internal.plant.site.SiteLine;
import org.cycleplan.internal.text.Wording;

/**
 * A plan for a site, and what it does.
 *
 * @param lines those that have a wheel, in the site's order
 */
public record SiteFigures(Site site, List<LineFigures> lines) {
  /** A line's share of one product. */
  public record Made(LineFigures line, double share, ProductFigures figures) {}

  /** One of the plans that are compared. */
  public record Alternative(String name, SiteFigures figures) {}

  public SiteFigures {
    lines = List.copyOf(lines);
  }

  /** One line as a site of its own, in which it has no name. */
  public static SiteFigures of(PlanFigures line) {
    Plant plant = line.plant();
    List<Integer> products = IntStream.range(0, plant.size()).boxed().toList();
    SiteLine only =
        new SiteLine(
            "",
            plant.settings(),
            products.stream()
                .collect(
                    Collectors.toMap(
                        product -> product,
                        product -> new Routing(plant.product(product), plant.product(product), 0))),
            plant.changeovers());
    return new SiteFigures(
        new Site(
            products.stream().map(plant::nameOf).toList(), List.of(only), Double.POSITIVE_INFINITY),
        List.of(
            new LineFigures(
                new LinePart(
                    only, products.stream().map(product -> new Portion(product, 1)).toList()),
                line)));
  }

  public boolean feasible() {
    return lines.stream().allMatch(line -> line.figures().feasible())
        && stockOverLimit() == 0
        && unplanned().isEmpty();
  }

  public Costs costs() {
    return lines.stream().map(line -> line.figures().costs()).reduce(Costs.NONE, Costs::plus);
  }

  public double productionCost() {
    return lines.stream().mapToDouble(line -> line.part().productionCost()).sum();
  }

  /** Per week. */
  public double totalCost() {
    return costs().total() + productionCost();
  }

  public double totalBaseStock() {
    return lines.stream().mapToDouble(line -> line.figures().totalBaseStock()).sum();
  }

  public double stockOverLimit() {
    return Math.max(0, Wording.tidy(totalBaseStock()) - site.maxTotalStock());
  }

  public Optional<LineFigures> on(SiteLine line) {
    return lines.stream().filter(each -> each.name().equals(line.name())).findFirst();
  }

  public List<Made> whereMade(int product) {
    return lines.stream()
        .filter(line -> line.part().indexOf(product) >= 0)
        .map(
            line -> {
              int index = line.part().indexOf(product);
              return new Made(
                  line,
                  line.part().portions().get(index).share(),
                  line.figures().products().get(index));
            })
        .toList();
  }

  /** Over all the lines that make it. */
  public double onTime(int product) {
    return rate(product, figures -> figures.performance().onTime());
  }

  /** The same, but that of the recorded orders where it is lower. */
  public double lowerOnTime(int product) {
    return rate(product, ProductFigures::lowerOnTime);
  }

  public boolean meetsTarget(int product) {
    return whereMade(product).isEmpty()
        ? !site.hasOrders(product)
        : whereMade(product).stream().allMatch(made -> made.figures.meetsTarget());
  }

  /** Per week, without the extra costs of its lines. */
  public double cost(int product) {
    return whereMade(product).stream().mapToDouble(made -> made.figures.costs().total()).sum();
  }

  /** The products that several lines make. */
  public List<Integer> split() {
    return products().filter(product -> whereMade(product).size() > 1).boxed().toList();
  }

  /** The products with orders that no line is given. */
  public List<Integer> unplanned() {
    return products()
        .filter(product -> site.hasOrders(product) && whereMade(product).isEmpty())
        .boxed()
        .toList();
  }

  private double rate(int product, ToDoubleFunction<ProductFigures> onLine) {
    List<Made> made = whereMade(product);
    return made.isEmpty() && !site.hasOrders(product)
        ? 1
        : Math.min(
            1,
            made.stream()
                .mapToDouble(each -> each.share * onLine.applyAsDouble(each.figures))
                .sum());
  }

  private IntStream products() {
    return IntStream.range(0, site.products().size());
  }
}
