package org.cycleplan.internal.app.desk;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.cycleplan.internal.app.Delivery;
import org.cycleplan.internal.io.scenario.ScenarioFile;

/** A file to take away: which result, and in what form. */
public record Download(Subject subject, Form form, OptionalInt line) {
  public enum Subject {
    PLAN,
    POLICIES,
    NEXT
  }

  public enum Form {
    XLSX,
    HTML,
    CSV,
    ICS
  }

  /** Writes it into the folder. A schedule is that of all lines, or of one by its place. */
  Path write(Delivery result, Draft draft, DeskFolder folder) {
    Path file =
        folder.fresh(
            ScenarioFile.stemOf(draft.name())
                + "-"
                + subject.name().toLowerCase(Locale.ROOT)
                + "."
                + form.name().toLowerCase(Locale.ROOT));
    switch (form) {
      case XLSX -> result.writeWorkbook(file, OptionalInt.empty());
      case HTML -> result.writePage(file);
      default -> {
        List<Path> files = result.writeSchedule(file, OptionalInt.empty());
        return files.get(
            line.isEmpty() ? 0 : Math.max(0, Math.min(files.size() - 1, 1 + line.getAsInt())));
      }
    }
    return file;
  }
}
