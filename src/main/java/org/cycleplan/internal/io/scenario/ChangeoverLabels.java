package org.cycleplan.internal.io.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.plant.Plant;

/** What the Changeovers sheet may name: the products, and after them their families. */
final class ChangeoverLabels {
  final Names names = new Names();

  private final int products;
  private final Map<Integer, List<Integer>> families = new HashMap<>();

  /**
   * A family may share a product's name, which then means the family unless other products are
   * named too.
   */
  ChangeoverLabels(Names productNames, List<String> familyOf, List<SheetRow> rows) {
    products = productNames.all().size();
    productNames.all().forEach(names::add);
    for (int product = 0; product < products; product++) {
      String family = familyOf.get(product);
      if (!family.isEmpty()) {
        if (names.find(family) < 0) {
          names.add(family);
        }
        families.computeIfAbsent(names.find(family), label -> new ArrayList<>()).add(product);
      }
    }
    if (rows.stream().flatMap(row -> row.cells().stream()).anyMatch(this::isProduct)) {
      families.keySet().removeIf(label -> label < products);
    }
  }

  boolean isProduct(Value cell) {
    int label = names.find(cell.text());
    return label >= 0 && !isFamily(label);
  }

  boolean isFamily(int label) {
    return families.containsKey(label);
  }

  /**
   * The hours between products, from those between labels. A product's own entry wins over its
   * family's; of two that each name one product, the longer does.
   */
  Map<Plant.Pair, Double> betweenProducts(Map<Plant.Pair, Double> betweenLabels) {
    Map<Plant.Pair, Double> hours = new HashMap<>();
    for (int familiesNamed = 2; familiesNamed >= 0; familiesNamed--) {
      Map<Plant.Pair, Double> level = new HashMap<>();
      for (Map.Entry<Plant.Pair, Double> entry : betweenLabels.entrySet()) {
        Plant.Pair labels = entry.getKey();
        if ((isFamily(labels.before()) ? 1 : 0) + (isFamily(labels.after()) ? 1 : 0)
            == familiesNamed) {
          members(labels.before())
              .forEach(
                  before ->
                      members(labels.after()).stream()
                          .filter(after -> !after.equals(before))
                          .forEach(
                              after ->
                                  level.merge(
                                      new Plant.Pair(before, after), entry.getValue(), Math::max)));
        }
      }
      hours.putAll(level);
    }
    return hours;
  }

  private List<Integer> members(int label) {
    return families.getOrDefault(label, List.of(label));
  }
}
