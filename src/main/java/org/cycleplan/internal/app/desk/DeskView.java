package org.cycleplan.internal.app.desk;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.cycleplan.internal.app.OrderDelivery;
import org.cycleplan.internal.app.WheelDelivery;
import org.cycleplan.internal.figures.SiteFigures;

/**
 * All that the page shows at one moment.
 *
 * @param revision rises with each new draft
 * @param before the figures of the plan before the last change
 * @param refusal why the last thing that was asked for was not done
 */
public record DeskView(
    int revision,
    Optional<Reading> reading,
    boolean unsaved,
    boolean canUndo,
    boolean canRedo,
    Optional<SiteFigures> before,
    List<Variant> variants,
    Optional<WheelDelivery> comparison,
    Optional<LocalDate> day,
    Optional<OrderDelivery> workOrder,
    Optional<DroppedList.Question> question,
    List<String> refusal) {
  /** A draft that is kept to compare others with. */
  public record Variant(String name, Draft draft, SiteFigures figures) {}

  public static final DeskView EMPTY =
      new DeskView(
          0,
          Optional.empty(),
          false,
          false,
          false,
          Optional.empty(),
          List.of(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          List.of());
}
