package org.cycleplan.internal.io.orders;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.files.Readings;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.text.Spelling;

/** A long column of values whose convention is known only when all of them have been seen. */
final class ReadingsColumn {
  final Readings.Convention convention = new Readings.Convention();

  private final DoubleStream.Builder firsts = DoubleStream.builder();
  private final DoubleStream.Builder seconds = DoubleStream.builder();
  private Readings last = Readings.NONE;
  private int size;
  private String doubtfulPlace = "";
  private String doubtfulText = "";

  void add(Readings readings, Value cell, SourceSheet sheet, SheetRow row, int column) {
    convention.observe(readings);
    firsts.add(readings.first());
    seconds.add(readings.second());
    last = readings;
    size++;
    if (doubtfulPlace.isEmpty() && readings.isAmbiguous()) {
      doubtfulPlace = sheet.place(row.number(), column);
      doubtfulText = cell.text();
    }
  }

  int size() {
    return size;
  }

  Readings last() {
    return last;
  }

  /**
   * Can be called once. If the convention does not settle a value, the first such cell is reported.
   */
  double[] resolve(Readings.Convention settled, Findings findings, String doubt) {
    double[] values = firsts.build().toArray();
    double[] others = seconds.build().toArray();
    Arrays.setAll(values, line -> settled.resolve(new Readings(values[line], others[line])));
    if (Arrays.stream(values).anyMatch(Double::isNaN)) {
      findings.problem(doubtfulPlace, Spelling.quote(doubtfulText) + " " + doubt);
    }
    return values;
  }
}
