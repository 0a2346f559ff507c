package org.cycleplan.internal.io.xlsx;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cycleplan.internal.report.NumberStyle;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTColor;

/** A workbook's cell styles, each made once, and the one way in which cells are filled. */
public final class Styles {
  public enum Role {
    BODY,
    WRAPPED,
    FLAGGED,
    TOTAL,
    HEADER,
    TITLE,
    NOTE
  }

  private static final Pattern LOOKS_ESCAPED = Pattern.compile("_(?=x[0-9A-Fa-f]{4}_)");
  private static final int LONGEST_TEXT = 32_000;

  private final XSSFWorkbook book;
  private final Map<List<Object>, CellStyle> made = new HashMap<>();

  public Styles(XSSFWorkbook book) {
    this.book = book;
  }

  /** A text is stored as text, whatever it looks like. */
  public Cell put(Row row, int column, Object value, NumberStyle look, Role role) {
    Cell cell = row.createCell(column);
    String text = "";
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      cell.setCellValue(number.doubleValue());
    } else if (value instanceof LocalDateTime moment) {
      cell.setCellValue(moment);
    } else if (value instanceof LocalDate date) {
      cell.setCellValue(date);
    } else if (value instanceof Duration time) {
      cell.setCellValue(time.toSeconds() / 86_400.0);
    } else if (value instanceof LocalTime time) {
      cell.setCellValue(time.toSecondOfDay() / 86_400.0);
    } else if (!value.equals("")) {
      text = look.text(value);
      cell.setCellValue(stored(text));
    }
    // The quote prefix keeps it text even when someone edits the cell.
    cell.setCellStyle(
        style(look, role, !text.isEmpty() && "=+-@0123456789".indexOf(text.charAt(0)) >= 0));
    return cell;
  }

  /** A text as a cell must be given it, to give it back the same. */
  static String stored(String text) {
    return LOOKS_ESCAPED
        .matcher(text.substring(0, Math.min(LONGEST_TEXT, text.length())))
        .replaceAll("_x005F_");
  }

  public CellStyle style(NumberStyle look, Role role, boolean quoted) {
    return made.computeIfAbsent(
        List.of(look, role, quoted),
        key -> {
          XSSFCellStyle style = book.createCellStyle();
          XSSFFont font = book.createFont();
          style.setDataFormat(book.createDataFormat().getFormat(look.excelFormat));
          style.setAlignment(
              look == NumberStyle.TEXT || look == NumberStyle.DATE
                  ? HorizontalAlignment.LEFT
                  : HorizontalAlignment.RIGHT);
          style.setIndention(
              (short)
                  (role == Role.TITLE
                          || role == Role.NOTE
                          || style.getAlignment() == HorizontalAlignment.RIGHT
                      ? 0
                      : 1));
          style.setVerticalAlignment(
              role == Role.HEADER ? VerticalAlignment.BOTTOM : VerticalAlignment.TOP);
          style.setWrapText(
              role == Role.HEADER
                  || role == Role.WRAPPED
                  || role == Role.NOTE
                  || role == Role.FLAGGED);
          style.setQuotePrefixed(quoted);
          font.setBold(role != Role.BODY && role != Role.WRAPPED && role != Role.NOTE);
          font.setFontHeightInPoints((short) (role == Role.TITLE ? 14 : 11));
          font.getCTFont()
              .setColorArray(
                  new CTColor[] {
                    colour(
                            role == Role.HEADER
                                ? 0xFFFFFF
                                : role == Role.FLAGGED
                                    ? 0x9C1C12
                                    : role == Role.TITLE ? 0x1F4E79 : 0x1A1A1A)
                        .getCTColor()
                  });
          if (role == Role.HEADER || role == Role.FLAGGED) {
            style.setFillForegroundColor(colour(role == Role.HEADER ? 0x1F4E79 : 0xFBE0DC));
            style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
          }
          style.setBorderTop(role == Role.TOTAL ? BorderStyle.THIN : BorderStyle.NONE);
          style.setFont(font);
          return style;
        });
  }

  /** The look of a cell in a table's body, with another number format. */
  CellStyle withFormat(NumberStyle look, String format) {
    CellStyle usual = style(look, Role.BODY, false);
    return made.computeIfAbsent(
        List.of(look, format),
        key -> {
          XSSFCellStyle style = book.createCellStyle();
          style.cloneStyleFrom(usual);
          style.setDataFormat(book.createDataFormat().getFormat(format));
          return style;
        });
  }

  /** A header's look, on another colour. */
  CellStyle tinted(CellStyle header, int rgb) {
    return made.computeIfAbsent(
        List.of(header.getIndex(), rgb),
        key -> {
          XSSFCellStyle style = book.createCellStyle();
          style.cloneStyleFrom(header);
          style.setFillForegroundColor(colour(rgb));
          return style;
        });
  }

  /** For cells that take names, so that Excel makes no date of 3-4. */
  CellStyle forNames() {
    return withFormat(NumberStyle.TEXT, "@");
  }

  public static byte[] rgb(int rgb) {
    return new byte[] {(byte) (rgb >> 16), (byte) (rgb >> 8), (byte) rgb};
  }

  /** The format asks for an alpha byte. */
  static XSSFColor colour(int rgb) {
    return new XSSFColor(
        new byte[] {(byte) 0xFF, (byte) (rgb >> 16), (byte) (rgb >> 8), (byte) rgb});
  }
}
