package org.cycleplan.internal.io.files;

import java.util.Map;

/** What a workbook says of itself. The custom properties are those that a result keeps. */
public record WorkbookProperties(Map<String, String> custom, boolean asksForRecalculation) {
  public static final WorkbookProperties NONE = new WorkbookProperties(Map.of(), false);

  public static final String FORMAT = "cycleplan.format";

  /** The sheets of figures, parted by slashes. */
  public static final String SHEETS = "cycleplan.sheets";

  /** Which line it is, for calendars. */
  public static final String LINE = "cycleplan.line";

  /** "yes" if only cycleplan asks for the recalculation, and the stored results are real ones. */
  public static final String CALCULATED = "cycleplan.calculated";

  public WorkbookProperties {
    custom = Map.copyOf(custom);
  }

  public String get(String name) {
    return custom.getOrDefault(name, "");
  }

  /** A program that does not calculate stores placeholders, and asks for this. */
  public boolean trustsStoredResults() {
    return !asksForRecalculation || get(CALCULATED).equals("yes");
  }
}
