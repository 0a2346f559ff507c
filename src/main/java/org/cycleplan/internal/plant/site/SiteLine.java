package org.cycleplan.internal.plant.site;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Settings;

/**
 * One of a site's lines, with all that it can make. Products are known by their index in the site.
 */
public final class SiteLine {
  private final String name;
  private final Settings settings;
  private final NavigableMap<Integer, Routing> routings;
  private final Map<Plant.Pair, Double> changeovers;

  public SiteLine(
      String name,
      Settings settings,
      Map<Integer, Routing> routings,
      Map<Plant.Pair, Double> changeovers) {
    this.name = name;
    this.settings = settings;
    this.routings = new TreeMap<>(routings);
    this.changeovers = Map.copyOf(changeovers);
  }

  public String name() {
    return name;
  }

  public Settings settings() {
    return settings;
  }

  public boolean canMake(int product) {
    return routings.containsKey(product);
  }

  public Routing routing(int product) {
    return requireNonNull(routings.get(product));
  }

  /** The share of its hours that all of a product's orders would take. */
  public double load(int product) {
    return routing(product).product().workHoursPerWeek() / settings.calendar().hoursPerWeek();
  }

  /** Those between these products, which are numbered anew in this order. */
  Map<Plant.Pair, Double> changeoversAmong(List<Integer> products) {
    Map<Plant.Pair, Double> among = new HashMap<>();
    for (int before = 0; before < products.size() && !changeovers.isEmpty(); before++) {
      for (int after = 0; after < products.size(); after++) {
        Double hours = changeovers.get(new Plant.Pair(products.get(before), products.get(after)));
        if (hours != null) {
          among.put(new Plant.Pair(before, after), hours);
        }
      }
    }
    return among;
  }

  /** Infinite for a forbidden pair. */
  public double changeoverHours(int before, int after) {
    return changeovers.getOrDefault(
        new Plant.Pair(before, after), routing(after).product().changeover().hours());
  }

  public boolean hasMatrix() {
    return !changeovers.isEmpty();
  }

  public SiteLine withRoutings(UnaryOperator<Routing> change) {
    Map<Integer, Routing> changed = new TreeMap<>(routings);
    changed.replaceAll((product, routing) -> change.apply(routing));
    return new SiteLine(name, settings, changed, changeovers);
  }
}
