package org.cycleplan.internal.figures;

import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.text.Wording;

/**
 * The means of one run.
 *
 * @param units with overtime and fixed-slot work
 * @param skipped the chance that it is not needed
 */
public record ExpectedRun(double units, double overtimeHours, double skipped) {
  public static final ExpectedRun NOTHING = new ExpectedRun(0, 0, 0);

  public static ExpectedRun of(Product product, double slotHours, Performance.RunUse use) {
    return new ExpectedRun(
        product.unitsPerHour() * (slotHours + use.hours() + use.overtimeHours()),
        use.overtimeHours(),
        slotHours > 0 ? 0 : use.skipped());
  }

  /** In the units that stock is counted in. */
  public double quantity(Product product) {
    return Wording.tidy(product.stockUnit() * Math.rint(units / product.stockUnit()));
  }
}
