package org.cycleplan.internal.io.scenario;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.Headers;
import org.cycleplan.internal.io.cells.InputTable;
import org.cycleplan.internal.io.cells.SettingsLayout;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.io.files.NumberText;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/** Reads the Settings and Holidays sheets. */
final class SettingsReader {
  private final Map<Column, Entry> entries = new EnumMap<>(Column.class);
  private final Findings findings;

  SettingsReader(Optional<SourceSheet> sheet, Findings findings) {
    this.findings = findings;
    sheet.ifPresent(this::collect);
  }

  /**
   * With a line's own cells in place of the site's. The limit on stock is not passed on, since the
   * lines share it.
   */
  SettingsReader overriddenBy(Function<Column, Entry> own) {
    SettingsReader line = new SettingsReader(Optional.empty(), findings);
    line.entries.putAll(entries);
    line.entries.remove(Column.MAX_TOTAL_STOCK);
    ScenarioSheet.SETTINGS.columns().stream()
        .filter(column -> !own.apply(column).isEmpty())
        .forEach(column -> line.entries.put(column, own.apply(column)));
    return line;
  }

  int maxRuns() {
    return (int) entry(Column.MAX_RUNS_PER_PRODUCT).number(1);
  }

  Settings read(Optional<InputTable> holidays) {
    double hoursPerDay = entry(Column.HOURS_PER_DAY).number(8);
    OptionalDouble start = entry(Column.DAY_START).number();
    LocalTime dayStart =
        start.isPresent()
            ? LocalTime.ofSecondOfDay(Math.round(start.getAsDouble() * 3600))
            : WorkCalendar.defaultDayStart(hoursPerDay);
    holidays.ifPresent(
        table ->
            table.rows.forEach(
                row ->
                    Stream.of(Column.HOLIDAY, Column.HOLIDAY_TO)
                        .forEach(
                            column ->
                                findings.dateOrder.observe(
                                    DateText.read(table.entry(row, column).value())))));
    findings.dateOrder.observe(DateText.read(entry(Column.START_DATE).value()));
    Set<LocalDate> daysOff =
        holidays.stream()
            .flatMap(table -> table.rows.stream().flatMap(row -> daysOff(table, row)))
            .collect(Collectors.toUnmodifiableSet());
    WorkCalendar calendar =
        new WorkCalendar(
            hoursPerDay,
            entry(Column.DAYS_PER_WEEK).number(5),
            dayStart,
            entry(Column.START_DATE).date().orElse(null),
            daysOff);
    Double shortest = cycleDays(Column.SHORTEST_CYCLE, hoursPerDay);
    Double longest = cycleDays(Column.LONGEST_CYCLE, hoursPerDay);
    boolean crossed = shortest != null && longest != null && shortest > longest;
    if (crossed) {
      entry(Column.SHORTEST_CYCLE).problem("the shortest cycle is longer than the longest.");
    }
    OptionalDouble step = entry(Column.STEP).number();
    return Settings.of(calendar)
        .with(
            draft -> {
              draft.stepHours = step.isPresent() ? step.getAsDouble() : null;
              draft.shortestCycleDays = crossed ? null : shortest;
              draft.longestCycleDays = longest;
              draft.cycleStepDays = cycleDays(Column.CYCLE_STEP, hoursPerDay);
              draft.maxOvertimeHoursPerWeek =
                  entry(Column.MAX_OVERTIME).number(Double.POSITIVE_INFINITY);
              draft.maxTotalStock = entry(Column.MAX_TOTAL_STOCK).number(Double.POSITIVE_INFINITY);
              draft.stopHours = entry(Column.STOP).number(0);
              draft.stopEveryDays = entry(Column.STOP_EVERY).limit();
              draft.keepWeekdays = entry(Column.KEEP_WEEKDAYS).yes(false);
              draft.changeoverCostPerHour = entry(Column.CHANGEOVER_COST_PER_HOUR).number(0);
              draft.horizonWeeks = entry(Column.HORIZON).number(Settings.USUAL_HORIZON_WEEKS);
            });
  }

  private static Stream<LocalDate> daysOff(InputTable table, SheetRow row) {
    Optional<LocalDate> first = table.required(row, Column.HOLIDAY).date();
    Entry lastCell = table.entry(row, Column.HOLIDAY_TO);
    Optional<LocalDate> last = lastCell.date();
    if (first.isEmpty() || last.isEmpty()) {
      return first.stream();
    }
    if (last.get().isBefore(first.get()) || last.get().isAfter(first.get().plusYears(1))) {
      lastCell.problem(
          "To is " + last.get() + ", but must be within a year from " + first.get() + ".");
      return Stream.empty();
    }
    return first.get().datesUntil(last.get().plusDays(1));
  }

  private @Nullable Double cycleDays(Column column, double hoursPerDay) {
    OptionalDouble days = entry(column).number();
    if (days.orElse(0) * hoursPerDay > Settings.LONGEST_CYCLE_HOURS) {
      entry(column)
          .problem(
              "the limit for a cycle is "
                  + Wording.number(Settings.LONGEST_CYCLE_HOURS)
                  + " working hours.");
    }
    return days.isPresent() ? days.getAsDouble() : null;
  }

  Entry entry(Column column) {
    return entries.getOrDefault(
        column,
        new Entry(
            column.header, column.kind, Value.Text.BLANK, ScenarioSheet.SETTINGS.title, findings));
  }

  private void collect(SourceSheet sheet) {
    List<SheetRow> rows = sheet.rows();
    SettingsLayout layout = SettingsLayout.of(rows);
    Optional<SheetRow> header = layout.header();
    int nameColumn = layout.nameColumn();
    int valueColumn = layout.valueColumn();
    List<SheetRow> unknown = new ArrayList<>();
    for (SheetRow row : rows) {
      String name = row.get(nameColumn).text();
      Value value = row.get(valueColumn);
      String place = sheet.place(row.number(), nameColumn);
      Optional<Column> setting = layout.settingOf(row);
      if (setting.isPresent()) {
        Entry entry =
            new Entry(
                setting.get().header,
                setting.get().kind,
                value,
                sheet.place(row.number(), valueColumn),
                findings);
        if (setting.get().mayBeUsersOwn() && entry.isOfAnotherKind()) {
          findings.note(entry.place() + ": " + Spelling.quote(name) + entry.asUnused());
          continue;
        }
        findings.decimalMark.observe(entry.readings());
        Entry earlier = entry.isEmpty() ? null : entries.put(setting.get(), entry);
        if (earlier != null && !earlier.value().equals(value)) {
          findings.problem(
              place,
              Spelling.quote(name) + " is also set, differently, in " + earlier.place() + ".");
        }
      } else if (!value.isBlank() && row.number() > header.map(SheetRow::number).orElse(0)) {
        unknown.add(row);
      }
    }
    unknown.forEach(
        row ->
            reportUnknown(
                row.get(nameColumn).text(),
                row.get(valueColumn),
                sheet.place(row.number(), nameColumn)));
    if (header.isPresent() && valueColumn == nameColumn && !unknown.isEmpty()) {
      findings.problem(
          sheet.place(header.get().number(), valueColumn), "the column \"Setting\" is missing.");
    }
  }

  private void reportUnknown(String name, Value value, String place) {
    Optional<Column> meant =
        Headers.suggest(
            name,
            ScenarioSheet.SETTINGS.columns().stream()
                .filter(setting -> !entries.containsKey(setting))
                .toList());
    if (meant.isPresent()) {
      findings.slip(
          meant.get(),
          place,
          "there is no setting "
              + Spelling.quote(name)
              + ". Did you mean "
              + Spelling.quote(meant.get().header)
              + "?");
    } else if (name.isEmpty() && NumberText.read(value).isValid()) {
      findings.problem(place, "the value " + value.text() + " has no setting's name beside it.");
    } else if (!name.isEmpty()) {
      findings.note(place + ": " + Spelling.quote(name) + " is not a setting, and is not used.");
    }
  }
}
