package org.cycleplan.internal.constraints;

import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.columns.Column;

/** The most that a product can have on hand is within its own limit. */
final class MaxStock implements Constraint {
  /** A limit can shape the cycle without being reached. */
  private static final double NEAR = 0.5;

  @Override
  public String name() {
    return Column.MAX_STOCK.header;
  }

  @Override
  public void checkProduct(Plant plant, ProductOutcome product, Breaches breaches) {
    Product made = product.product();
    double base = product.rule().baseStock();
    boolean toOrder = made.maxBaseStock() == 0 && made.stocking().holdingCost() == 0;
    if (made.lots().isAny() || product.runs() == 0 || (toOrder && base > 0)) {
      breaches.addIfAbove(
          base,
          toOrder ? 0 : made.stocking().maxStock(),
          units ->
              product.name()
                  + " has a base stock of "
                  + units
                  + (toOrder || made.stocking().maxStock() == 0
                      ? ", which needs a Holding cost or a Max stock"
                      : ""));
    } else {
      breaches.addIfAbove(
          made.mostOnHand(base),
          made.stocking().maxStock(),
          units ->
              "With a "
                  + made.lots().word()
                  + " on top of its base stock, "
                  + product.name()
                  + " can have "
                  + units
                  + " on hand");
    }
  }

  @Override
  public Optional<Easing> easing(PlanFigures figures) {
    return Easing.ofProducts(
        figures,
        MaxStock::mayBind,
        "Lifting " + name(),
        product -> product.withMaxStock(Double.POSITIVE_INFINITY));
  }

  /** A product with neither a Holding cost nor a Max stock is made to order, which is no limit. */
  private static boolean mayBind(ProductFigures product) {
    Product.Stocking stocking = product.product().stocking();
    return product.runs() > 0
        && (stocking.holdingCost() > 0 || product.product().maxBaseStock() > 0)
        && product.product().mostOnHand(product.rule().baseStock()) >= NEAR * stocking.maxStock();
  }
}
