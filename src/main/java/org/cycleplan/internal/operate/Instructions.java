package org.cycleplan.internal.operate;

import static org.cycleplan.internal.plant.Plan.SAME_HOURS;
import static org.cycleplan.internal.text.Wording.list;
import static org.cycleplan.internal.text.Wording.number;

import java.util.List;
import java.util.StringJoiner;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Visit;

/** What the floor is told to do in a run, or in a part of it. */
record Instructions(Plant plant, Visit visit, List<Rule> rules) {
  /** For the part between two hours of the run. */
  String between(double from, double to, boolean endsInShift) {
    if (visit.product() == Run.STOP) {
      return "Stop the line for cleaning or maintenance.";
    }
    Product product = plant.product(visit.product());
    Rule rule = rules.get(visit.product());
    StringJoiner text = new StringJoiner(" ");
    if (from == 0 && product.lots().minLot() > 0) {
      text.add(
          (rule.fixedSlots().isEmpty() ? "Skip the run" : "Make only the fixed slots")
              + (rule.baseStock() > 0
                  ? " if " + number(rule.baseStock()) + " or more are in stock after open orders."
                  : " if no order is waiting."));
    }
    double changing = Math.min(to, visit.changeoverHours()) - from;
    if (changing > SAME_HOURS) {
      text.add(
          (from == 0 ? "Change over" : "Go on changing over") + " (" + number(changing) + " h).");
    }
    if (to > visit.changeoverHours() + SAME_HOURS) {
      if (!rule.fixedSlots().isEmpty() && from <= visit.changeoverHours() + SAME_HOURS) {
        text.add(
            "First make the orders of "
                + list(product.customersOf(rule.fixedSlots()).stream().map(Customer::name).toList())
                + ".");
      }
      text.add(making(product, rule));
    }
    if (from == 0
        && visit.hours() - visit.changeoverHours()
            < Math.max(product.lotHours().least() - SAME_HOURS, SAME_HOURS)) {
      text.add(
          "The run has too few hours to make "
              + (product.lots().isAny() ? "anything." : "a " + product.lots().word() + "."));
    }
    if (rule.overtimeHours() > 0 && to > visit.hours() - SAME_HOURS) {
      text.add(
          "At the end, call up to "
              + number(rule.overtimeHours())
              + " h of overtime if it is still "
              + (rule.overtimeTrigger() == 0 ? "" : number(rule.overtimeTrigger()) + " or more ")
              + "short"
              + (endsInShift
                  ? ": carry on, start the next runs later, and make up the time after the day's"
                      + " last shift."
                  : "."));
    }
    return text.toString();
  }

  private static String making(Product product, Rule rule) {
    Lots lots = product.lots();
    return (rule.baseStock() > 0
            ? "Make open orders, then make up to " + number(rule.baseStock()) + " in stock"
            : "Make open orders only")
        + (lots.batch() > 0 ? ", in whole batches of " + number(lots.batch()) : "")
        + (lots.minLot() > Math.max(1, lots.batch())
            ? ", and at least " + number(lots.firstLot()) + "."
            : ".");
  }
}
