package org.cycleplan.internal.plant;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cycleplan.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A line and its products, which are known everywhere by their index.
 *
 * @param changeovers hours by the products before and after, where they differ from the latter's
 *     own changeover; infinite for a forbidden pair
 */
public record Plant(Settings settings, List<Product> products, Map<Pair, Double> changeovers) {

  public Plant {
    Require.that(!products.isEmpty(), "A plant needs a product");
    products = List.copyOf(products);
    changeovers = Map.copyOf(changeovers);
    changeovers.values().forEach(hours -> Require.bound(hours, "changeover"));
  }

  public record Pair(int before, int after) {
    /** The default hash makes the pairs of a large matrix collide. */
    @Override
    public int hashCode() {
      return (before * 1_009 + after) * 0x9E3779B1;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Pair pair && pair.before == before && pair.after == after;
    }
  }

  public WorkCalendar calendar() {
    return settings.calendar();
  }

  public Product product(int index) {
    return products.get(index);
  }

  public int size() {
    return products.size();
  }

  public String nameOf(int product) {
    return product == Run.STOP ? Run.STOP_NAME : product(product).name();
  }

  public boolean hasHistory() {
    return products.stream().anyMatch(product -> product.history() != null);
  }

  /** Whether a product that has orders may skip turns of the wheel. */
  public boolean allowsTurns() {
    return products.stream()
        .anyMatch(product -> product.maxTurnsApart() > 1 && product.unitsPerWeek() > 0);
  }

  public boolean forbids(int before, int after) {
    return before != after
        && Double.isInfinite(changeovers.getOrDefault(new Pair(before, after), 0.0));
  }

  /** The mean changeover; a forbidden pair, where a plan has one, counts as having no entry. */
  public double changeoverHours(int before, int after) {
    if (after == Run.STOP || before == after) {
      return 0;
    }
    Double entry = changeovers.isEmpty() ? null : changeovers.get(new Pair(before, after));
    return entry == null || entry.isInfinite() ? product(after).changeover().hours() : entry;
  }

  /**
   * The mean changeover when the line stops in between. What the matrix asks for, such as a wash,
   * is still needed, but can be done during the stop.
   */
  public double changeoverHoursAcrossStop(int before, double stopHours, int after) {
    return after == Run.STOP
        ? 0
        : Math.max(
            product(after).changeover().hours(),
            Wording.tidy(changeoverHours(before, after) - stopHours));
  }

  /** The share of the line's time that making this product's orders takes. */
  public double load(int product) {
    return product(product).workHoursPerWeek() / calendar().hoursPerWeek();
  }

  public double load() {
    return IntStream.range(0, size()).mapToDouble(this::load).sum();
  }

  /** The hours that may follow one of the product's runs. */
  public double mostOvertimeHours(int product) {
    return settings.maxOvertimeHoursPerWeek() == 0
        ? 0
        : Math.min(product(product).overtime().maxHoursPerRun(), calendar().freeHoursPerDay());
  }

  public double ordersPerWeek() {
    return products.stream().mapToDouble(Product::ordersPerWeek).sum();
  }

  public Plant withProducts(UnaryOperator<Product> change) {
    return new Plant(settings, products.stream().map(change).toList(), changeovers);
  }

  public Plant withSettings(Consumer<Settings.Draft> change) {
    return new Plant(settings.with(change), products, changeovers);
  }
}
