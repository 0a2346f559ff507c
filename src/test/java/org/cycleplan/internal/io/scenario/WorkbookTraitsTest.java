package org.cycleplan.internal.io.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Visit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Workbooks that say more than their numbers: in a format, a corner cell, a flag or a second
 * column.
 */
class WorkbookTraitsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "changeover-list,12,11",
    "changeover-minutes,0.15,0.1",
    "time-format-words,1.5,1.5",
    "format-elapsed-minutes,1.5,0.5",
    "module,1.5,1.5"
  })
  void changeoversAreReadInTheirUnit(String name, double first, double second) {
    ScenarioFile read = fault(name);
    assertThat(read.plan().orElseThrow().visits(read.plant()))
        .extracting(Visit::changeoverHours)
        .containsExactly(first, second);
  }

  @Test
  void aCornerTurnsTheMatrixAndAFormatGivesMinutes() throws IOException {
    Plant plant =
        read(Workbooks.small()
                .sheet("Changeovers", "To \\ From|A|B", "A||3", "B|90")
                .format("Changeovers!B3", "0 \"min\"")
                .format("Products!F2", "0.0\" min\""))
            .plant();
    assertThat(
            List.of(
                plant.changeoverHours(0, 1),
                plant.changeoverHours(1, 0),
                plant.product(0).changeover().hours()))
        .containsExactly(1.5, 3.0, 0.025);
    assertThatThrownBy(() -> read(Workbooks.small().format("Products!H3", "0 \"weeks\"")))
        .hasMessageContaining("Products!H3: Lead time (days) is shown in weeks");
  }

  @Test
  void aStoredResultStandsUnlessTheFileAsksForRecalculation() {
    assertThat(fault("stored-zero").plant().product(0).promise().leadTimeDays()).isZero();
    assertThatThrownBy(() -> fault("uncalculated-zero")).hasMessageContaining("Products!E2");
  }

  @Test
  void aHolidayLastsToItsLastDay() {
    assertThat(fault("holiday-range").plant().calendar().holidays())
        .containsExactlyInAnyOrderElementsOf(
            LocalDate.of(2027, 3, 24).datesUntil(LocalDate.of(2027, 4, 1)).toList());
  }

  @Test
  void aSheetWithAKnownNameIsNeverIgnoredQuietly() throws IOException {
    assertThatThrownBy(() -> read(Workbooks.small().sheet("Holidays", "2027-03-24", "2027-03-25")))
        .hasMessageContaining("Holidays!A1: no header row");
    assertThat(read(Workbooks.small().sheet("Plan", "to be done")).notes())
        .anyMatch(note -> note.contains("Sheet Plan has no header row"));
  }

  private static ScenarioFile fault(String name) {
    return ScenarioFile.read(Fixtures.fault("workbooks/" + name + ".xlsx"), OrderOptions.NONE);
  }

  private ScenarioFile read(Workbooks book) throws IOException {
    return ScenarioFile.read(book.save(folder.resolve("in.xlsx")), OrderOptions.NONE);
  }
}
