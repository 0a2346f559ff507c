package org.cycleplan.internal.constraints;

import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.columns.Column;

/** A product runs no more often than it may. */
final class MaxRuns implements Constraint {
  private static final int EASED = 4;

  @Override
  public String name() {
    return Column.MAX_RUNS.header;
  }

  @Override
  public void checkProduct(Plant plant, ProductOutcome product, Breaches breaches) {
    breaches.addIfAbove(
        product.runs(),
        product.product().maxRuns(),
        runs -> product.name() + " runs " + runs + " times per cycle");
  }

  @Override
  public Optional<Easing> easing(PlanFigures figures) {
    int reached =
        figures.products().stream()
            .filter(each -> each.runs() >= each.product().maxRuns())
            .mapToInt(ProductFigures::runs)
            .max()
            .orElse(0);
    if (reached == 0 || figures.plan().runs().size() < 2) {
      return Optional.empty();
    }
    // One product can seldom run more often unless the others may, so all are raised.
    int eased = Math.max(EASED, 2 * reached);
    return Optional.of(
        new Easing(
            "Raising " + name() + " to " + eased,
            figures
                .plant()
                .withProducts(
                    product ->
                        product.with(draft -> draft.maxRuns = Math.max(draft.maxRuns, eased)))));
  }
}
