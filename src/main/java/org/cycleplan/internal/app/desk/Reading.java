package org.cycleplan.internal.app.desk;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.cycleplan.internal.app.Failures;
import org.cycleplan.internal.app.WheelDelivery;
import org.cycleplan.internal.app.Workspace;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.io.files.SourceFile;
import org.cycleplan.internal.io.grid.Excerpt;
import org.cycleplan.internal.io.grid.Grids;
import org.cycleplan.internal.io.grid.SheetGrid;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * A draft as it has been read: its sheets, and either what is wrong with them or what its plan
 * does.
 */
public final class Reading {
  public final Draft draft;
  public final List<SheetGrid> grids;
  public final boolean holdsHistory;
  public final List<String> problems;

  /** Of the sheets with problems that have no grid. */
  public final List<Excerpt> excerpts;

  private final boolean searched;
  private @Nullable Workspace workspace;
  private @Nullable WheelDelivery plan;

  /** The figures are computed, unless a search has just given them. */
  Reading(Draft draft, @Nullable WheelDelivery found) {
    this.draft = draft;
    searched = found != null;
    try (SourceFile file = SourceFile.open(draft.workbook())) {
      grids = Grids.of(file);
      holdsHistory = Grids.holdsHistory(file);
    }
    problems =
        Failures.in(
            () -> {
              Workspace read = draft.read();
              workspace = read;
              plan =
                  found != null || !read.hasPlan()
                      ? found
                      : read.planning(Method.GT, RunContext.quiet(RunContext.USUAL_SEED), Set.of())
                          .evaluate();
            });
    excerpts = problems.isEmpty() ? List.of() : Excerpt.ofSheets(draft.workbook(), problems, grids);
  }

  public Optional<WheelDelivery> plan() {
    return Optional.ofNullable(plan);
  }

  public boolean isUsable() {
    return workspace != null;
  }

  public boolean hasForecast() {
    return workspace != null && workspace.hasForecast();
  }

  public List<String> notes() {
    return Stream.concat(
            draft.notes().stream(),
            (plan != null
                    ? plan.warnings()
                    : workspace != null ? workspace.notes() : List.<String>of())
                .stream())
        .distinct()
        .toList();
  }

  WheelDelivery requirePlan() {
    return plan()
        .orElseThrow(
            () ->
                new InputException(
                    problems.isEmpty()
                        ? List.of("There is no plan yet. Let cycleplan find one first.")
                        : problems));
  }

  /** With the table of other demand, which is too slow for every edit. */
  WheelDelivery planWithWhatIfs() {
    WheelDelivery shown = requirePlan();
    return searched ? shown : workspace().planning(OptionalLong.empty()).evaluate();
  }

  Workspace workspace() {
    if (workspace == null) {
      throw new InputException("Mend the problems in the workbook first.");
    }
    return workspace;
  }

  SheetGrid grid(String title) {
    return grids.stream()
        .filter(grid -> grid.title().equals(title))
        .findFirst()
        .orElseThrow(
            () -> new InputException("Sheet " + Spelling.quote(title) + " cannot be edited here."));
  }
}
