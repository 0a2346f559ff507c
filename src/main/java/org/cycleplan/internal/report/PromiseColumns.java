package org.cycleplan.internal.report;

import static org.cycleplan.internal.report.NumberStyle.PERCENT;

import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.text.Wording;

/** The columns that set a product's rates beside its targets. */
public final class PromiseColumns {
  private PromiseColumns() {}

  public static boolean hasFillTargets(Plant plant) {
    return plant.products().stream().anyMatch(product -> product.promise().fillRateTarget() > 0);
  }

  /** A target of 0 is none. */
  public static Object target(double share) {
    return share == 0 ? "" : share;
  }

  /** As the sentence on a miss has it, so that it never reads as the target. */
  static double shown(ProductOutcome product, double rate, double target) {
    return product.reaches(rate, target) ? rate : Wording.shareBelow(rate);
  }

  static double onTime(ProductOutcome product, Rates rates) {
    return shown(product, rates.onTime(), product.product().promise().onTimeTarget());
  }

  static Listing.Builder<ProductFigures> addTo(Listing.Builder<ProductFigures> table, Plant plant) {
    return table
        .column("Target", PERCENT, each -> target(each.product().promise().onTimeTarget()))
        .column("On time", PERCENT, each -> onTime(each, each.performance().rates()))
        .columnIf(
            plant.hasHistory(),
            "In replay",
            PERCENT,
            each -> each.replay() == null ? "" : onTime(each, each.replay()))
        .columnIf(
            hasFillTargets(plant),
            "Fill rate target",
            PERCENT,
            each -> target(each.product().promise().fillRateTarget()))
        .columnIf(hasFillTargets(plant), "Fill rate", PERCENT, PromiseColumns::fillRate)
        .columnIf(perishes(plant), "Fresh", PERCENT, PromiseColumns::fresh);
  }

  static double fillRate(ProductOutcome product) {
    return shown(
        product,
        product.performance().rates().fillRate(),
        product.product().promise().fillRateTarget());
  }

  static Object fresh(ProductOutcome product) {
    return product.product().stocking().perishes()
        ? shown(product, product.performance().rates().fresh(), Product.FRESH_TARGET)
        : "";
  }

  static boolean perishes(Plant plant) {
    return plant.products().stream().anyMatch(product -> product.stocking().perishes());
  }

  static String note(Plant plant) {
    return (hasFillTargets(plant)
            ? " Fill rate is the share of units that are there when due."
            : "")
        + (perishes(plant)
            ? " Fresh is the share of orders that get nothing past its shelf life."
            : "");
  }
}
