package org.cycleplan.internal.plant;

import java.util.Set;

/**
 * A product's levers other than its runs.
 *
 * @param overtimeTrigger units of shortfall
 * @param fixedSlots the indices of the product's regular customers who have a fixed slot
 */
public record Rule(
    double baseStock, double overtimeTrigger, double overtimeHours, Set<Integer> fixedSlots) {

  public Rule {
    Require.amount(baseStock, "baseStock");
    Require.amount(overtimeTrigger, "overtimeTrigger");
    Require.amount(overtimeHours, "overtimeHours");
    fixedSlots = Set.copyOf(fixedSlots);
  }

  public static Rule plain(Set<Integer> fixedSlots) {
    return new Rule(0, 0, 0, fixedSlots);
  }

  public Rule withStock(double newBaseStock) {
    return new Rule(newBaseStock, overtimeTrigger, overtimeHours, fixedSlots);
  }

  public Rule withOvertime(double trigger, double hours) {
    return new Rule(baseStock, hours == 0 ? 0 : trigger, hours, fixedSlots);
  }

  public Rule withSlots(Set<Integer> newFixedSlots) {
    return new Rule(baseStock, overtimeTrigger, overtimeHours, newFixedSlots);
  }
}
