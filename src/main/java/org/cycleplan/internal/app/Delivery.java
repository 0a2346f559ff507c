package org.cycleplan.internal.app;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.cycleplan.internal.io.files.OutputFile;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.operate.Schedule;
import org.cycleplan.internal.report.ScheduleText;

/** A use case's result, in every form that it can be given. */
public abstract class Delivery {
  final ScenarioFile scenario;

  Delivery(ScenarioFile scenario) {
    this.scenario = scenario;
  }

  /** Each target or limit that is missed, as a sentence. */
  public abstract List<String> misses();

  public abstract List<String> warnings();

  public abstract ObjectNode json();

  public abstract String text();

  abstract String page();

  /** Over so many weeks, or else the usual time. */
  abstract Schedule schedule(OptionalInt weeks);

  abstract void writeWorkbook(Schedule schedule, Path file);

  public void writePage(Path file) {
    OutputFile.check(file, scenario.inputs());
    OutputFile.write(file, page());
  }

  /** Its schedule covers so many weeks, or else the usual number. */
  public void writeWorkbook(Path file, OptionalInt weeks) {
    OutputFile.check(file, scenario.inputs());
    writeWorkbook(schedule(weeks), file);
  }

  /** As CSV or as a calendar, by the file's ending. */
  public void writeSchedule(Path file, OptionalInt weeks) {
    OutputFile.check(file, scenario.inputs());
    OutputFile.write(file, ScheduleText.of(schedule(weeks), file));
  }
}
