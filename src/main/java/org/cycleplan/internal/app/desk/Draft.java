package org.cycleplan.internal.app.desk;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cycleplan.internal.app.Workspace;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ReadOptions;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.jspecify.annotations.Nullable;

/**
 * A workbook with the lists that were dropped onto it. Its files never change, so an edit makes a
 * new draft.
 *
 * @param options how those lists are read; their file is the order history, if one was dropped
 * @param lists the others
 * @param notes what was left out or lost on the way from the planner's own files
 */
public record Draft(
    Path workbook, OrderOptions options, Map<ScenarioSheet, Path> lists, List<String> notes) {
  public Draft {
    lists = Map.copyOf(lists);
    notes = List.copyOf(notes);
  }

  static Draft of(Path workbook) {
    return new Draft(workbook, OrderOptions.NONE, Map.of(), List.of());
  }

  public String name() {
    return String.valueOf(workbook.getFileName());
  }

  public Optional<Path> list(ScenarioSheet kind) {
    return Optional.ofNullable(kind == ScenarioSheet.ORDERS ? options.file() : lists.get(kind));
  }

  Draft withWorkbook(Path other, List<String> moreNotes) {
    return new Draft(
        other,
        options,
        lists,
        Stream.concat(notes.stream(), moreNotes.stream()).distinct().toList());
  }

  /** Null takes the list off. */
  Draft withList(ScenarioSheet kind, @Nullable Path file, OrderOptions answers) {
    if (kind == ScenarioSheet.ORDERS) {
      return new Draft(workbook, answers.withFile(file), lists, notes);
    }
    Map<ScenarioSheet, Path> others = new HashMap<>(lists);
    others.compute(kind, (key, old) -> file);
    return new Draft(workbook, answers.withFile(options.file()), others, notes);
  }

  Draft without(ScenarioSheet kind) {
    return withList(kind, null, answersApartFrom(kind));
  }

  /** What was said about one file does not hold for the next, unless another list relies on it. */
  OrderOptions answersApartFrom(ScenarioSheet kind) {
    if (files().filter(file -> !list(kind).equals(Optional.of(file))).count() == 1) {
      return OrderOptions.NONE;
    }
    Map<Column, String> headers = new HashMap<>(options.headers());
    headers.keySet().removeIf(column -> column.tab == kind);
    return new OrderOptions(
        options.file(),
        headers,
        options.dayFirst(),
        options.decimalPoint(),
        options.answers().stream()
            .filter(
                answer ->
                    kind != ScenarioSheet.ORDERS || answer != OrderOptions.Answer.NEGATIVE_SALES)
            .collect(Collectors.toSet()));
  }

  Workspace read() {
    return Workspace.read(workbook, new ReadOptions(options, lists, false, null));
  }

  /** With no date, from the next working day. */
  Workspace readForCycle(@Nullable LocalDate date) {
    return Workspace.read(workbook, new ReadOptions(options, lists, true, date));
  }

  Stream<Path> files() {
    return Stream.of(
            Stream.of(workbook), Stream.ofNullable(options.file()), lists.values().stream())
        .flatMap(paths -> paths);
  }
}
