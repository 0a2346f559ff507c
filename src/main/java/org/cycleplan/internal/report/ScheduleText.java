package org.cycleplan.internal.report;

import java.math.BigDecimal;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.cycleplan.internal.operate.Schedule;

/** A schedule as CSV. */
public final class ScheduleText {
  private static final DateTimeFormatter MINUTE =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT);

  private ScheduleText() {}

  /** The byte-order mark makes Excel read it as UTF-8. */
  public static String csv(Schedule schedule) {
    boolean quantities = schedule.hasQuantities();
    StringBuilder text =
        new StringBuilder("\uFEFF")
            .append(
                CSVFormat.EXCEL.format("Start", "End", "Hours", "Cycle", "Product", "What to do"))
            .append(quantities ? ",Quantity" : "")
            .append("\r\n");
    CSVFormat quoting =
        CSVFormat.EXCEL.builder().setQuoteMode(org.apache.commons.csv.QuoteMode.NON_NUMERIC).get();
    for (Schedule.Task task : schedule.tasks()) {
      // A spreadsheet would run such a name as a formula; the apostrophe keeps it text.
      String product = task.product().matches("[=+\\-@].*") ? "'" + task.product() : task.product();
      text.append(
              quoting.format(
                  MINUTE.format(task.start()),
                  MINUTE.format(task.end()),
                  plain(task.hours()),
                  task.cycle(),
                  product,
                  task.instruction()))
          .append(quantities ? "," : "")
          .append(
              task.quantity().isPresent()
                  ? plain(task.quantity().getAsDouble()).toPlainString()
                  : "")
          .append("\r\n");
    }
    return text.toString();
  }

  private static BigDecimal plain(double value) {
    return new BigDecimal(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
  }
}
