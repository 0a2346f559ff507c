package org.cycleplan.internal.constraints;

import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.columns.Column;

/** A product's base stock is within its own limit. */
final class MaxStock implements Constraint {
  /** A limit can shape the cycle without being reached. */
  private static final double NEAR = 0.5;

  @Override
  public String name() {
    return Column.MAX_STOCK.header;
  }

  @Override
  public void checkProduct(Plant plant, ProductOutcome product, Breaches breaches) {
    double most = product.product().stocking().maxStock();
    breaches.addIfAbove(
        product.rule().baseStock(),
        most,
        units ->
            product.name()
                + " has a base stock of "
                + units
                + (most == 0 ? ", which needs a Holding cost or a Max stock" : ""));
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
        && (stocking.holdingCost() > 0 || stocking.maxStock() > 0)
        && product.rule().baseStock() >= NEAR * stocking.maxStock();
  }
}
