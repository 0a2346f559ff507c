package org.cycleplan;

import java.nio.file.Path;
import java.util.OptionalInt;
import org.cycleplan.internal.app.Delivery;

/**
 * The forms that any result can take. Writing throws {@link BadInputException}, and never
 * overwrites an input.
 */
abstract class Output {
  private final Delivery result;

  Output(Delivery result) {
    this.result = result;
  }

  /** Every figure, as {@code --json} prints it. */
  public String toJson() {
    return result.json().toPrettyString();
  }

  /** Writes the result workbook. */
  public void write(Path xlsx) {
    Calls.run(() -> result.writeWorkbook(xlsx, OptionalInt.empty()));
  }

  /** Writes one page that needs nothing else. */
  public void writePage(Path html) {
    Calls.run(() -> result.writePage(html));
  }

  /**
   * Writes the schedule as .csv or .ics, by the file's ending. Each of a site's lines gets one more
   * file beside it.
   */
  public void writeSchedule(Path file) {
    Calls.run(() -> result.writeSchedule(file, OptionalInt.empty()));
  }
}
