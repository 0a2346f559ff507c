package org.cycleplan.internal.app.desk;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.cycleplan.internal.app.Failures;
import org.cycleplan.internal.io.grid.Excerpt;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.xlsx.Template;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.InputException;
import org.jspecify.annotations.Nullable;

/**
 * An export that has been dropped, with what has been said about how to read it.
 *
 * @param startsPlant whether a new workbook is made from it
 * @param asked whether the planner has been asked about it
 */
public record DroppedList(
    ScenarioSheet kind, boolean startsPlant, Path file, OrderOptions answers, boolean asked) {
  /** What stands in the way of using it, with a look at its lines. */
  public record Question(DroppedList list, List<String> problems, Excerpt excerpt) {}

  DroppedList answered(OrderOptions other) {
    return new DroppedList(kind, startsPlant, file, other, true);
  }

  Question asking(List<String> problems) {
    return new Question(this, problems, Excerpt.ofExport(file, problems));
  }

  /** A workbook with its products and their demand. */
  Draft asPlant(DeskFolder folder) {
    Path workbook = folder.fresh("plant.xlsx");
    List<String> notes = Template.write(workbook, answers.withFile(file));
    // The workbook keeps only the dates that are chosen now, so a second column of them is asked
    // about.
    List<String> doubts = notes.stream().filter(note -> note.contains("--date-column")).toList();
    if (!asked && !doubts.isEmpty()) {
      throw new InputException(doubts);
    }
    Draft draft =
        Draft.of(workbook)
            .withWorkbook(
                workbook, notes.stream().filter(Predicate.not(doubts::contains)).toList());
    return notes.contains(Template.HISTORY_TOO_LONG) ? addedTo(draft) : draft;
  }

  /** The draft with this list, unless that brings problems which it does not have without. */
  Draft checkedOn(Draft draft, @Nullable LocalDate date) {
    Function<Draft, List<String>> problems =
        each ->
            Failures.in(
                () -> {
                  if (kind == ScenarioSheet.STOCK || kind == ScenarioSheet.OPEN_ORDERS) {
                    each.readForCycle(date);
                  } else {
                    each.read();
                  }
                });
    List<String> own = new ArrayList<>(problems.apply(addedTo(draft)));
    if (!own.isEmpty()) {
      own.removeAll(problems.apply(draft.without(kind)));
    }
    if (!own.isEmpty()) {
      throw new InputException(own);
    }
    return addedTo(draft);
  }

  private Draft addedTo(Draft draft) {
    return draft.withList(kind, file, answers);
  }
}
