package org.cycleplan.internal.constraints;

import static org.cycleplan.internal.text.Wording.percent;
import static org.cycleplan.internal.text.Wording.percentBelow;

import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.columns.Column;

/** A product meets its target, in the model and on its recorded orders. */
final class OnTimeTarget implements Constraint {
  /** Late orders count up to double as the mean wait grows from the first to the second. */
  private static final double LONG_WAIT_CYCLES = 2;

  private static final double LONGEST_WAIT_CYCLES = 7;

  @Override
  public String name() {
    return Column.TARGET.header;
  }

  @Override
  public Tier tier() {
    return Tier.PROMISE;
  }

  @Override
  public void checkProduct(Plant plant, ProductOutcome product, Breaches breaches) {
    if (product.reachesTarget(product.lowerOnTime()) || product.randomOrdersPerWeek() == 0) {
      return;
    }
    // A product whose promise is lost anyway would otherwise be left with waits of many cycles.
    double waitCycles =
        product.performance().meanLeadTimeDays()
            * plant.calendar().hoursPerDay()
            / product.timetable().cycleHours();
    double longWaits =
        Math.min(
            1,
            Math.max(0, waitCycles - LONG_WAIT_CYCLES) / (LONGEST_WAIT_CYCLES - LONG_WAIT_CYCLES));
    breaches.add(
        product.randomOrdersPerWeek()
            * (product.product().promise().onTimeTarget() - product.lowerOnTime())
            * (1 + longWaits),
        // That it cannot keep up is said already.
        () -> product.performance().keepsUp() ? sentence(plant, product) : "");
  }

  private static String sentence(Plant plant, ProductOutcome product) {
    boolean inModel = !product.reachesTarget(product.performance().onTime());
    return product.name()
        + " reaches "
        + percentBelow(inModel ? product.performance().onTime() : product.lowerOnTime())
        + (inModel ? " on time" : " on time on its recorded orders")
        + ", not "
        + percent(product.product().promise().onTimeTarget())
        + reason(plant, product)
        + ".";
  }

  private static String reason(Plant plant, ProductOutcome product) {
    double most = product.product().stocking().maxStock();
    if (most == 0) {
      return (product.product().promise().leadTimeDays() == 0
              ? ": a promise of 0 days needs stock"
              : ": it has no stock")
          + (product.product().stocking().holdingCost() > 0
              ? ", and its Max stock is 0"
              : ". Stock needs a Holding cost or a Max stock above 0");
    }
    return product.rule().baseStock() >= Math.floor(most) && product.rule().baseStock() > 0
        ? ": it is at its Max stock"
        : plant.settings().maxTotalStock() == 0 ? ": Max total stock is 0" : "";
  }
}
