package org.cycleplan.internal.constraints;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.text.Wording;

/** A rate that is below its target, in the model or on the product's recorded orders. */
record MissedRate(ProductOutcome product, ToDoubleFunction<Rates> rate, double target) {

  static Optional<MissedRate> of(
      ProductOutcome product, ToDoubleFunction<Rates> rate, double target) {
    return product.reaches(rate.applyAsDouble(product.lowerRates()), target)
            || product.randomOrdersPerWeek() == 0
        ? Optional.empty()
        : Optional.of(new MissedRate(product, rate, target));
  }

  /** Those beyond what the target allows. */
  double ordersPerWeek() {
    return product.randomOrdersPerWeek() * (target - rate.applyAsDouble(product.lowerRates()));
  }

  /** Such as "93% on time, not 95%". */
  String sentence(String what) {
    double inModel = rate.applyAsDouble(product.performance().rates());
    return (product.reaches(inModel, target)
            ? Wording.percentBelow(rate.applyAsDouble(product.lowerRates()))
                + " "
                + what
                + " on its recorded orders"
            : Wording.percentBelow(inModel) + " " + what)
        + ", not "
        + Wording.percent(target);
  }
}
