package org.cycleplan.internal.io.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cycleplan.internal.text.Spelling;

/**
 * Finds products or customers by name. Case does not count, and 0123, 123 and 123.0 are one code.
 */
public final class Names {
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> loose = new HashMap<>();

  /** Adds a name, and says whether it is new. */
  public boolean add(String name) {
    loose.merge(looseKey(name), names.size(), (first, second) -> -1);
    boolean isNew = exact.putIfAbsent(key(name), names.size()) == null;
    names.add(name);
    return isNew;
  }

  /** The index, or −1. */
  public int find(String name) {
    Integer index = exact.get(key(name));
    return index != null ? index : loose.getOrDefault(looseKey(name), -1);
  }

  /** The index of the product that a cell names; −1, and a problem, if there is none. */
  public int product(Entry entry) {
    String name = entry.text();
    int index = find(name);
    if (index < 0 && !name.isEmpty()) {
      entry.problem(
          Spelling.quote(name)
              + " is not in the Products sheet."
              + Spelling.didYouMean(name, names));
    }
    return index;
  }

  public List<String> all() {
    return names;
  }

  /** A code without the ".0" that an export adds when it takes the code for a number. */
  public static String code(String name) {
    return name.matches("\\d+[.,]0") ? name.substring(0, name.length() - 2) : name;
  }

  public static String looseKey(String name) {
    String key = key(name);
    return key.matches("0+\\d+") ? key.replaceFirst("^0+(?=\\d)", "") : key;
  }

  private static String key(String name) {
    return code(name).toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }
}
