package org.cycleplan.internal.io.files;

import java.util.Locale;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;

/** What a cell's number format says about its number. */
record CellFormat(boolean date, boolean time, int digits) {
  static final CellFormat GENERAL = new CellFormat(false, false, 0);

  static CellFormat of(int id, @Nullable String code) {
    String pattern = code == null ? "" : code;
    if (!DateUtil.isADateFormat(id, pattern)) {
      return new CellFormat(false, false, pattern.matches("00+") ? pattern.length() : 0);
    }
    String letters =
        pattern.replaceAll("\"[^\"]*\"|\\[[^\\]hH]*]|\\\\.", "").toLowerCase(Locale.ROOT);
    boolean time = letters.matches(".*[hs].*") && !letters.matches(".*[dy].*");
    return new CellFormat(!time, time, 0);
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
    return new Value.Numeric(number, digits);
  }
}
