package org.cycleplan.internal.app;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

  public abstract String page();

  /**
   * By line, over so many weeks or else the usual time. Where there is only one, it has no name.
   */
  abstract Map<String, Schedule> schedules(OptionalInt weeks);

  /** Writes it, and returns what it could not keep of the input. */
  abstract List<String> resultWorkbook(OptionalInt weeks, Path file);

  public void writePage(Path file) {
    OutputFile.check(file, scenario.inputs());
    OutputFile.write(file, page());
  }

  /** Its schedule covers so many weeks, or else the usual number. */
  public void writeWorkbook(Path file, OptionalInt weeks) {
    OutputFile.check(file, scenario.inputs());
    losses = resultWorkbook(weeks, file);
  }

  /**
   * As CSV or as a calendar, by the file's ending. Returns the files: a site's lines each get one
   * more, with the line's name.
   */
  public List<Path> writeSchedule(Path file, OptionalInt weeks) {
    OutputFile.requireEnding(file, ".csv", ".ics");
    Map<String, Schedule> all = schedules(weeks);
    Map<Path, Map<String, Schedule>> files = new LinkedHashMap<>(Map.of(file, all));
    all.forEach(
        (line, schedule) -> {
          if (!line.isEmpty()) {
            files.put(OutputFile.beside(file, line, files.keySet()), Map.of(line, schedule));
          }
        });
    files.keySet().forEach(path -> OutputFile.check(path, scenario.inputs()));
    files.forEach(
        (path, schedules) ->
            OutputFile.write(
                path,
                path.toString().toLowerCase(Locale.ROOT).endsWith(".ics")
                    ? CalendarText.of(
                        schedules, scenario.lineId(), OutputFile.earlierText(path), Instant.now())
                    : ScheduleText.csv(schedules)));
    return List.copyOf(files.keySet());
  }
}
