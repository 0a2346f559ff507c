package org.cycleplan.internal.constraints;

import java.util.Optional;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.plant.Plant;

/**
 * A limit or a promise that a plan must keep. The search's score, the check of a plan and the
 * advice on limits all come from {@link Constraints#ALL}, so they cannot disagree.
 */
public interface Constraint {
  /** Any excess over a limit is worse than any number of late orders. */
  enum Tier {
    /** The excess is in the limit's own unit. */
    LIMIT,
    /** The excess is in late orders per week. */
    PROMISE
  }

  /** In the planner's words: its column's header, if it has one. */
  String name();

  default Tier tier() {
    return Tier.LIMIT;
  }

  /** Checks what depends on one product alone, which a search then keeps with its figures. */
  default void checkProduct(Plant plant, ProductOutcome product, Breaches breaches) {}

  /** Checks what depends on the sequence or on several products. */
  default void checkLine(LineOutcome line, Breaches breaches) {}

  /** The plant with this limit eased, if it may be holding the plan back. */
  default Optional<Easing> easing(PlanFigures figures) {
    return Optional.empty();
  }
}
