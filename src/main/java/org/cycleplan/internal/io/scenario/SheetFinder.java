package org.cycleplan.internal.io.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.files.SourceFile;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;

/** Finds a scenario's sheets by their names. */
final class SheetFinder {
  private SheetFinder() {}

  /** A sheet that is taken already is no slip. */
  static Map<ScenarioSheet, SourceSheet> in(
      SourceFile file, Predicate<SourceSheet> taken, Findings findings) {
    Map<ScenarioSheet, SourceSheet> sheets = new EnumMap<>(ScenarioSheet.class);
    List<String> others = new ArrayList<>();
    for (SourceSheet sheet : file.sheets()) {
      Optional<ScenarioSheet> tab =
          Arrays.stream(ScenarioSheet.values())
              .filter(each -> each.isNamed(sheet.name()))
              .findFirst();
      if (taken.test(sheet)) {
        continue;
      }
      if (tab.isEmpty()) {
        others.add(sheet.name());
      } else if (sheets.putIfAbsent(tab.get(), sheet) != null && !tab.get().hasCommonName()) {
        findings.problem("Sheet " + sheet.name(), "there are two " + tab.get().title + " sheets.");
      }
    }
    for (ScenarioSheet tab : ScenarioSheet.values()) {
      // Short names are too close to other words, such as Plant to Plan, for a slip to be certain.
      Optional<String> slip =
          sheets.containsKey(tab) || tab == ScenarioSheet.LINES
              ? Optional.empty()
              : Spelling.nearest(tab.title, others)
                  .or(
                      () ->
                          others.stream()
                              .filter(
                                  name ->
                                      tab == ScenarioSheet.CUSTOMERS
                                          && Spelling.key(name).equals("customers"))
                              .findFirst());
      String question = "is not read. Did you mean " + Spelling.quote(tab.title) + "?";
      if (slip.isPresent()
          && !tab.hasCommonName()
          && tab.title.length() > 6
          && !slip.get().matches("(?i).*\\d.*|customers")) {
        findings.problem("Sheet " + slip.get(), "a sheet of this name " + question);
      } else if (!sheets.containsKey(tab) && tab == ScenarioSheet.PRODUCTS) {
        findings.problem(
            file.path().toString(),
            "there is no Products sheet, only "
                + Wording.list(
                    file.sheets().stream().map(sheet -> Spelling.quote(sheet.name())).toList())
                + ". `cycleplan template` writes a workbook to fill in.");
      } else {
        slip.ifPresent(name -> findings.note("Sheet " + name + " " + question));
      }
    }
    return sheets;
  }
}
