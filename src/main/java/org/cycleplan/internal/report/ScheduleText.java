package org.cycleplan.internal.report;

import java.math.BigDecimal;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.cycleplan.internal.operate.Schedule;

/** A schedule as CSV, with a line for each stretch that the line works without a break. */
public final class ScheduleText {
  private static final DateTimeFormatter MINUTE =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT);

  private ScheduleText() {}

  /**
   * The byte-order mark makes Excel read it as UTF-8. The schedules of named lines get a column for
   * that.
   */
  public static String csv(Map<String, Schedule> byLine) {
    StringBuilder text =
        new StringBuilder("\uFEFF")
            .append(
                CSVFormat.EXCEL.format(
                    "Start", "End", "Hours", "Cycle", "Product", "What to do", "Quantity"))
            .append(byLine.containsKey("") ? "" : ",Line")
            .append("\r\n");
    CSVFormat quoting = CSVFormat.EXCEL.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get();
    byLine.forEach(
        (line, schedule) -> {
          for (Schedule.Entry entry : schedule.entries()) {
            String quantity =
                schedule.quantity(entry).map(units -> plain(units).toPlainString()).orElse("");
            for (Schedule.Stretch part : entry.stretches()) {
              text.append(
                      quoting.format(
                          MINUTE.format(part.start()),
                          MINUTE.format(part.end()),
                          plain(part.hours()),
                          entry.cycle(),
                          asText(schedule.nameOf(entry)),
                          part.instruction()))
                  .append(',')
                  .append(quantity)
                  .append(line.isEmpty() ? "" : "," + quoting.format(asText(line)))
                  .append("\r\n");
              quantity = "";
            }
          }
        });
    return text.toString();
  }

  /** A spreadsheet would run such a name as a formula; the apostrophe keeps it text. */
  private static String asText(String name) {
    return name.matches("[=+\\-@].*") ? "'" + name : name;
  }

  private static BigDecimal plain(double value) {
    return new BigDecimal(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
  }
}
