package org.cycleplan.internal.io.files;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.apache.poi.ss.util.CellReference;
import org.cycleplan.internal.text.InputException;

/**
 * A sheet, or a whole CSV file, whose rows are streamed on request.
 *
 * @param delimiter of a CSV file, or 0 in a workbook
 */
public record SourceSheet(String name, char delimiter, boolean hidden, Rows reader) {
  /** A header is looked for in so many first rows. */
  public static final int HEADER_ROWS = 100;

  public interface Rows {
    /** Passes the rows in order, for as long as the receiver returns true. */
    void read(Predicate<SheetRow> receiver);
  }

  /** The first so many rows. */
  public List<SheetRow> top(int count) {
    List<SheetRow> rows = new ArrayList<>();
    reader.read(row -> rows.add(row) && rows.size() < count);
    return rows;
  }

  /** The row with most of the headers that are wanted; of equals, the fullest. */
  public SheetRow likeliestHeader(ToLongFunction<SheetRow> wanted) {
    return top(HEADER_ROWS).stream()
        .max(Comparator.comparingLong(wanted).thenComparingLong(SheetRow::filled))
        .orElse(new SheetRow(1, List.of(), false));
  }

  /** All rows of a sheet that is meant to be small. */
  public List<SheetRow> rows() {
    List<SheetRow> rows = new ArrayList<>();
    long[] cells = new long[1];
    reader.read(
        row -> {
          cells[0] += row.width();
          if (rows.size() == InputLimits.TABLE_ROWS || cells[0] > InputLimits.TABLE_CELLS) {
            throw new InputException(
                "Sheet "
                    + name
                    + " is too large: the limit is "
                    + InputLimits.TABLE_ROWS
                    + " rows and "
                    + InputLimits.TABLE_CELLS
                    + " cells.");
          }
          return rows.add(row);
        });
    return rows;
  }

  /** Such as {@code Products!C4}. */
  public String place(int rowNumber, int column) {
    String letters = CellReference.convertNumToColString(column);
    return delimiter == 0
        ? name + "!" + letters + rowNumber
        : name + ", line " + rowNumber + ", column " + letters;
  }
}
