package org.cycleplan.internal.io.files;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.poi.ss.usermodel.DateUtil;
import org.cycleplan.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** What a cell's number format says about its number. */
record CellFormat(boolean date, boolean time, int digits, String unit) {
  static final CellFormat GENERAL = new CellFormat(false, false, 0, "");

  private static final Pattern LITERAL = Pattern.compile("\"([^\"]*)\"|\\\\(.)");
  private static final Pattern ELAPSED = Pattern.compile("(?i)\\[(h+|m+|s+)]");

  static CellFormat of(int id, @Nullable String code) {
    String pattern = code == null ? "" : code;
    // Words in a format, as in h:mm "Std.", hide from POI that it is a time.
    String bare = LITERAL.matcher(pattern).replaceAll("").replaceFirst(";.*", "").strip();
    if (!DateUtil.isADateFormat(id, pattern)
        && !DateUtil.isADateFormat(id, bare)
        && !ELAPSED.matcher(bare).find()) {
      String words =
          LITERAL
              .matcher(pattern.replaceFirst(";.*", ""))
              .results()
              .map(
                  part ->
                      Objects.requireNonNullElse(part.group(1), "")
                          + Objects.requireNonNullElse(part.group(2), ""))
              .collect(Collectors.joining());
      return new CellFormat(
          false, false, pattern.matches("00+") ? pattern.length() : 0, Spelling.key(words));
    }
    String letters = bare.replaceAll("\\[[^]]*]", "").toLowerCase(Locale.ROOT);
    boolean time =
        ELAPSED.matcher(bare).find()
            || (letters.matches(".*[hs].*") && !letters.matches(".*[dy].*"));
    return new CellFormat(!time, time, 0, "");
  }

  Value read(double number, boolean from1904) {
    if (!Double.isFinite(number)) {
      return new Value.Fault("#NUM!");
    }
    if (time && number < 10_000) {
      return new Value.Time(Math.round(number * 86_400_000) / 3_600_000.0);
    }
    if ((date || time) && number >= 0 && number < 2_958_466) {
      return new Value.Moment(DateUtil.getLocalDateTime(number, from1904, true));
    }
    return new Value.Numeric(number, digits, unit);
  }
}
