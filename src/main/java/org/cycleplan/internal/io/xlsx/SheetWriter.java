package org.cycleplan.internal.io.xlsx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.text.WordUtils;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.PrintSetup;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.cycleplan.internal.report.Listing;
import org.cycleplan.internal.report.NumberStyle;

/** Fills a sheet from the top down, and sets it up for the screen and for print. */
public final class SheetWriter {
  private static final int WIDEST_COLUMN = 70;
  private static final float LINE_POINTS = 15;

  private final Sheet sheet;
  private final Styles styles;
  private final Map<Integer, Integer> widths = new HashMap<>();
  private final List<Cell> paragraphs = new ArrayList<>();
  private int nextRow;

  public SheetWriter(Sheet sheet, Styles styles) {
    this.sheet = sheet;
    this.styles = styles;
  }

  public void title(String text) {
    styles
        .put(sheet.createRow(nextRow++), 0, text, NumberStyle.TEXT, Styles.Role.TITLE)
        .getRow()
        .setHeightInPoints(22);
  }

  /** A text across the width of the tables. */
  public void paragraph(String text, boolean flagged) {
    if (!text.isEmpty()) {
      paragraphs.add(
          styles.put(
              sheet.createRow(nextRow++),
              0,
              text,
              NumberStyle.TEXT,
              flagged ? Styles.Role.FLAGGED : Styles.Role.NOTE));
    }
  }

  public void gap() {
    nextRow++;
  }

  /** A table with its title and note above it. */
  public void section(Listing listing) {
    title(listing.title());
    paragraph(listing.note(), false);
    table(listing);
    gap();
  }

  /** Rows without a header, whose last cell runs on to the right, and so widens no column. */
  void tableWithOpenEnd(Listing listing) {
    for (Listing.Line line : listing.lines()) {
      Row row = sheet.createRow(nextRow++);
      for (int column = 0; column < line.cells().size(); column++) {
        styles.put(
            row,
            column,
            line.cells().get(column),
            listing.headings().get(column).look(),
            Styles.Role.BODY);
        widths.merge(
            column, column + 1 < line.cells().size() ? listing.widest(column) + 4 : 0, Math::max);
      }
    }
    widths.remove(listing.headings().size() - 1, 0);
    gap();
  }

  /** A sheet that is one table, whose header stays in view and is repeated in print. */
  public void only(Listing listing) {
    table(listing);
    sheet.createFreezePane(1, 1);
    sheet.setRepeatingRows(CellRangeAddress.valueOf("1:1"));
    gap();
    paragraph(listing.note(), false);
    finish();
  }

  /** Likewise, below the table's title and note. */
  void titled(Listing listing) {
    title(listing.title());
    paragraph(listing.note(), false);
    int header = table(listing);
    sheet.createFreezePane(0, header + 1);
    sheet.setRepeatingRows(new CellRangeAddress(header, header, -1, -1));
    finish();
  }

  /** Returns the index of the header's row. */
  public int table(Listing listing) {
    Row header = sheet.createRow(nextRow++);
    int headerLines = 1;
    for (int column = 0; column < listing.headings().size(); column++) {
      Listing.Heading heading = listing.headings().get(column);
      styles.put(header, column, heading.text(), heading.look(), Styles.Role.HEADER);
      int longestWord =
          Arrays.stream(heading.text().split(" ")).mapToInt(String::length).max().orElse(0);
      int content = heading.look() == NumberStyle.DATE ? 15 : listing.widest(column);
      int width =
          widths.merge(
              column,
              Math.min(
                  WIDEST_COLUMN,
                  4 + Math.max(Math.max(longestWord, (heading.text().length() + 4) / 3), content)),
              Math::max);
      headerLines =
          Math.max(
              headerLines,
              (int) WordUtils.wrap(heading.text(), width - 3, "\n", false).lines().count());
    }
    header.setHeightInPoints(LINE_POINTS * headerLines + 3);
    for (Listing.Line line : listing.lines()) {
      Row row = sheet.createRow(nextRow++);
      int lines = 1;
      for (int column = 0; column < line.cells().size(); column++) {
        int needed = listing.text(line, column).length() / (WIDEST_COLUMN - 3) + 1;
        lines = Math.max(lines, needed);
        styles.put(
            row,
            column,
            line.cells().get(column),
            listing.headings().get(column).look(),
            line.flagged()
                ? Styles.Role.FLAGGED
                : line.total()
                    ? Styles.Role.TOTAL
                    : needed > 1 ? Styles.Role.WRAPPED : Styles.Role.BODY);
      }
      row.setHeightInPoints(LINE_POINTS * lines + 1);
    }
    return header.getRowNum();
  }

  public void finish() {
    widths.forEach((column, width) -> sheet.setColumnWidth(column, 256 * width));
    int columns = 0;
    int characters = 0;
    while (!paragraphs.isEmpty()
        && (characters < 90 || (columns < widths.size() && characters < 130))) {
      characters += widths.getOrDefault(columns++, 9);
    }
    for (Cell cell : paragraphs) {
      // A merged cell does not grow with its text, so the height is set here.
      sheet.addMergedRegionUnsafe(
          new CellRangeAddress(cell.getRowIndex(), cell.getRowIndex(), 0, columns - 1));
      cell.getRow()
          .setHeightInPoints(
              Math.min(
                  400, LINE_POINTS * (cell.getStringCellValue().length() / characters + 1) + 2));
    }
    sheet.setFitToPage(true);
    sheet.getPrintSetup().setPaperSize(PrintSetup.A4_PAPERSIZE);
    sheet
        .getPrintSetup()
        .setLandscape(widths.values().stream().mapToInt(Integer::intValue).sum() > 95);
    sheet.getPrintSetup().setFitWidth((short) 1);
    sheet.getPrintSetup().setFitHeight((short) 0);
    sheet.getFooter().setCenter("&A, page &P of &N");
  }
}
