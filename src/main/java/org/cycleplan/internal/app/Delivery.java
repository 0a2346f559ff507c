package org.cycleplan.internal.app;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.cycleplan.internal.io.files.OutputFile;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.operate.Schedule;
import org.cycleplan.internal.report.CalendarText;
import org.cycleplan.internal.report.IntakeTables;
import org.cycleplan.internal.report.ScheduleText;

/** A use case's result, in every form that it can be given. */
public abstract class Delivery {
  final ScenarioFile scenario;
  private List<String> losses = List.of();

  Delivery(ScenarioFile scenario) {
    this.scenario = scenario;
  }

  /** Each target or limit that is missed, as a sentence. */
  public abstract List<String> misses();

  /** With what a workbook that has been written could not keep. */
  public List<String> warnings() {
    return Stream.concat(reportedWarnings().stream(), losses.stream()).toList();
  }

  public ObjectNode json() {
    ObjectNode json = reportedJson();
    IntakeTables.addTo(json, scenario.intakes());
    losses.forEach(json.withArrayProperty("warnings")::add);
    return json;
  }

  abstract List<String> reportedWarnings();

  abstract ObjectNode reportedJson();

  public abstract String text();

  abstract String page();

  /** Over so many weeks, or else the usual time. */
  abstract Schedule schedule(OptionalInt weeks);

  abstract List<String> writeWorkbook(Schedule schedule, Path file);

  public void writePage(Path file) {
    OutputFile.check(file, scenario.inputs());
    OutputFile.write(file, page());
  }

  /** Its schedule covers so many weeks, or else the usual number. */
  public void writeWorkbook(Path file, OptionalInt weeks) {
    OutputFile.check(file, scenario.inputs());
    losses = writeWorkbook(schedule(weeks), file);
  }

  /** As CSV or as a calendar, by the file's ending. */
  public void writeSchedule(Path file, OptionalInt weeks) {
    OutputFile.check(file, scenario.inputs());
    OutputFile.write(
        file,
        file.toString().toLowerCase(Locale.ROOT).endsWith(".ics")
            ? CalendarText.of(
                schedule(weeks), scenario.lineId(), OutputFile.earlierText(file), Instant.now())
            : ScheduleText.csv(schedule(weeks)));
  }
}
