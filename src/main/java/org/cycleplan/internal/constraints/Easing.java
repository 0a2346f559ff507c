package org.cycleplan.internal.constraints;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.text.Wording;

/**
 * A plant with one limit eased.
 *
 * @param change the subject of a sentence, such as "Raising Max runs to 4"
 */
public record Easing(String change, Plant plant) {
  private static final int MOST_NAMED = 3;

  static Optional<Easing> ofSettings(
      boolean mayBind, PlanFigures figures, String change, Consumer<Settings.Draft> ease) {
    return mayBind
        ? Optional.of(new Easing(change, figures.plant().withSettings(ease)))
        : Optional.empty();
  }

  /** Eases the limit for those products whose plan it may be holding back, and names them. */
  static Optional<Easing> ofProducts(
      PlanFigures figures,
      Predicate<ProductFigures> mayBind,
      String change,
      UnaryOperator<Product> ease) {
    List<String> names =
        figures.products().stream().filter(mayBind).map(ProductFigures::name).toList();
    if (names.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Easing(
            change
                + " for "
                + (names.size() > MOST_NAMED ? names.size() + " products" : Wording.list(names)),
            figures
                .plant()
                .withProducts(
                    product -> names.contains(product.name()) ? ease.apply(product) : product)));
  }
}
