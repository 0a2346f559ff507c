package org.cycleplan.internal.constraints;

import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.Wording;

/** A product meets its target, in the model and on its recorded orders. */
final class OnTimeTarget implements Constraint {
  /** Late orders count up to double as the mean wait grows from the first to the second. */
  private static final double LONG_WAIT_CYCLES = 2;

  private static final double LONGEST_WAIT_CYCLES = 7;

  private static final double NEARLY_STALE = 0.993;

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
    MissedRate.of(product, Rates::onTime, product.product().promise().onTimeTarget())
        .ifPresent(
            missed ->
                breaches.add(
                    missed.ordersPerWeek() * weightOfWaits(plant, product),
                    // That it cannot keep up is said already.
                    () ->
                        product.performance().keepsUp()
                            ? product.name()
                                + " reaches "
                                + missed.sentence("on time")
                                + reason(plant, product)
                                + "."
                            : ""));
  }

  /** A product whose promise is lost anyway would otherwise be left with waits of many cycles. */
  static double weightOfWaits(Plant plant, ProductOutcome product) {
    double waitCycles =
        product.performance().meanLeadTimeDays()
            * plant.calendar().hoursPerDay()
            / product.timetable().cycleHours();
    return 1
        + Math.min(
            1,
            Math.max(0, waitCycles - LONG_WAIT_CYCLES) / (LONGEST_WAIT_CYCLES - LONG_WAIT_CYCLES));
  }

  /** What keeps the stock down, if anything does, as the end of a sentence. */
  static String reason(Plant plant, ProductOutcome product) {
    Product.Stocking stocking = product.product().stocking();
    double most = product.product().maxBaseStock();
    if (most == 0) {
      return (product.product().promise().leadTimeDays() == 0
              ? ": a promise of 0 days needs stock"
              : ": it has no stock")
          + (stocking.holdingCost() == 0
              ? ". Stock needs a Holding cost or a Max stock above "
                  + Wording.number(product.product().lots().least())
              : ", and its Max stock is " + Wording.number(stocking.maxStock()));
    }
    if (product.rule().baseStock() >= Math.floor(most) && product.rule().baseStock() > 0) {
      return ": it is at its Max stock";
    }
    if (plant.settings().maxTotalStock() == 0) {
      return ": Max total stock is 0";
    }
    return stocking.perishes() && product.lowerRates().fresh() < NEARLY_STALE
        ? ": more stock would outlast its shelf life"
        : "";
  }
}
