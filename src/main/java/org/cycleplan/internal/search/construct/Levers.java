package org.cycleplan.internal.search.construct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.search.score.Policy;
import org.cycleplan.internal.text.Wording;

/** The overtime rules and fixed slots that one product can have under a policy. */
public final class Levers {
  private static final double RUNG_RATIO = 1.1;

  /** In SDs of the demand between two runs; a rule with a higher trigger is hardly ever used. */
  private static final double HIGHEST_TRIGGER_IN_SDS = 6;

  /** Where overtime is first tried, in those SDs. */
  private static final List<Double> FIRST_TRIGGERS_IN_SDS = List.of(0.2, 0.8, 2.0);

  private static final int MOST_OVERTIME_LENGTHS = 12;

  /** A maximum of under two steps is tried in so many parts. */
  private static final int PARTS_OF_SHORT_OVERTIME = 4;

  private final Product product;
  private final Policy policy;
  private final double[] overtimeHours;
  private final double triggerUnit;

  public Levers(Plant plant, int index, Policy policy) {
    product = plant.product(index);
    this.policy = policy;
    double most = mostOvertime(plant, index, policy);
    double batch = product.lotHours().batch();
    double step = batch > 0 ? batch : plant.settings().stepHours();
    double spacing =
        most < 2 * step && batch == 0
            ? most / PARTS_OF_SHORT_OVERTIME
            : step * Math.ceil(most / step / MOST_OVERTIME_LENGTHS);
    overtimeHours =
        most == 0
            ? new double[0]
            : IntStream.rangeClosed(1, (int) Math.ceil(most / spacing - 1e-9))
                .mapToDouble(
                    level ->
                        batch == 0
                            ? Wording.tidy(Math.min(most, level * spacing))
                            : forBatches(
                                Math.min(most, level * spacing), plant.mostOvertimeHours(index)))
                .toArray();
    double orders = product.ordersPerWeek();
    triggerUnit = orders == 0 ? 1 : product.unitsPerWeek() / orders;
  }

  /** The hours of overtime that a run of the product may have. */
  public static double mostOvertime(Plant plant, int index, Policy policy) {
    Product product = plant.product(index);
    return policy.overtime && product.unitsPerWeek() > 0
        ? product.lotHours().roundedDown(plant.mostOvertimeHours(index))
        : 0;
  }

  /** Hours that hold the same batches, and read well. */
  private double forBatches(double hours, double most) {
    double rounded = Math.ceil(10 * hours - 1e-6) / 10;
    return rounded <= most && product.lotHours().roundedDown(rounded) <= hours + 1e-9
        ? rounded
        : hours;
  }

  boolean hasOvertime() {
    return overtimeHours.length > 0;
  }

  public boolean hasChoices() {
    return hasOvertime() || changeableCustomers().findAny().isPresent();
  }

  /** No overtime, and only the slots that may not change. */
  public Rule plain() {
    return Rule.plain(
        product.currentSlots().stream()
            .filter(index -> !product.customers().get(index).mayChange())
            .collect(Collectors.toUnmodifiableSet()));
  }

  /** The nearest rule that the policy allows. */
  public Rule allowed(Rule rule) {
    double hours = hasOvertime() ? Math.min(rule.overtimeHours(), longestOvertime()) : 0;
    Set<Integer> slots = new HashSet<>(plain().fixedSlots());
    changeableCustomers().filter(rule.fixedSlots()::contains).forEach(slots::add);
    return Rule.plain(slots).withOvertime(rule.overtimeTrigger(), hours);
  }

  public Rule withFullOvertime(Rule rule, double triggerUnits) {
    return hasOvertime() ? rule.withOvertime(trigger(rung(triggerUnits)), longestOvertime()) : rule;
  }

  /** The rules one change away; the trigger moves by so many rungs of a ladder of round numbers. */
  public List<Rule> neighbours(Rule rule, int rungs, double demandSd) {
    List<Rule> rules = new ArrayList<>();
    if (rule.overtimeHours() > 0) {
      int rung = rung(rule.overtimeTrigger());
      rules.add(
          rule.withOvertime(
              trigger(Math.min(rung + rungs, rung(HIGHEST_TRIGGER_IN_SDS * demandSd))),
              rule.overtimeHours()));
      rules.add(rule.withOvertime(trigger(Math.max(0, rung - rungs)), rule.overtimeHours()));
      int level = Math.abs(Arrays.binarySearch(overtimeHours, rule.overtimeHours()));
      for (int other : new int[] {level - 1, level + 1, overtimeHours.length - 1}) {
        rules.add(
            rule.withOvertime(
                rule.overtimeTrigger(),
                overtimeHours[Math.max(0, Math.min(overtimeHours.length - 1, other))]));
      }
      rules.add(rule.withOvertime(0, 0));
    } else if (hasOvertime()) {
      FIRST_TRIGGERS_IN_SDS.forEach(sds -> rules.add(withFullOvertime(rule, sds * demandSd)));
      rules.add(rule.withOvertime(trigger(rung(demandSd)), overtimeHours[0]));
    }
    rules.addAll(withOneSlotChanged(rule));
    if (changeableCustomers().count() > 1) {
      rules.add(rule.withSlots(plain().fixedSlots()));
      rules.add(
          rule.withSlots(
              IntStream.concat(
                      changeableCustomers(), rule.fixedSlots().stream().mapToInt(Integer::intValue))
                  .boxed()
                  .collect(Collectors.toUnmodifiableSet())));
    }
    rules.removeIf(rule::equals);
    return rules;
  }

  List<Rule> all(double demandSd) {
    List<Rule> slotChoices = new ArrayList<>(List.of(plain()));
    changeableCustomers()
        .forEach(
            customer ->
                slotChoices.addAll(
                    slotChoices.stream().map(rule -> toggled(rule, customer)).toList()));
    List<Rule> rules = new ArrayList<>(slotChoices);
    for (double hours : overtimeHours) {
      IntStream.rangeClosed(0, rung(HIGHEST_TRIGGER_IN_SDS * demandSd))
          .forEach(
              rung ->
                  slotChoices.forEach(rule -> rules.add(rule.withOvertime(trigger(rung), hours))));
    }
    return rules;
  }

  private double longestOvertime() {
    return overtimeHours[overtimeHours.length - 1];
  }

  private IntStream changeableCustomers() {
    return IntStream.range(0, policy.slots ? product.customers().size() : 0)
        .filter(index -> product.customers().get(index).mayChange())
        .boxed()
        // By name, so that the order of their rows does not steer the search.
        .sorted(Comparator.comparing(index -> product.customers().get(index).name()))
        .mapToInt(Integer::intValue);
  }

  /** The rules that give or take one customer's fixed slot. */
  public List<Rule> withOneSlotChanged(Rule rule) {
    return changeableCustomers().mapToObj(customer -> toggled(rule, customer)).toList();
  }

  private static Rule toggled(Rule rule, int customer) {
    Set<Integer> slots = new HashSet<>(rule.fixedSlots());
    if (!slots.remove(customer)) {
      slots.add(customer);
    }
    return rule.withSlots(Set.copyOf(slots));
  }

  private double trigger(int rung) {
    double units = 2 * triggerUnit * (Math.pow(RUNG_RATIO, rung) - 1);
    double roundTo = rung == 0 ? 1 : Math.pow(10, Math.floor(Math.log10(units * 0.05)));
    return Wording.tidy(Math.rint(units / roundTo) * roundTo);
  }

  private int rung(double triggerUnits) {
    return (int) Math.round(Math.log1p(triggerUnits / (2 * triggerUnit)) / Math.log(RUNG_RATIO));
  }
}
