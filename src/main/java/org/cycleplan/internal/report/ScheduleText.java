package org.cycleplan.internal.report;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.cycleplan.internal.operate.Schedule;
import org.cycleplan.internal.text.Wording;

/** A schedule as CSV or as iCalendar (RFC 5545). */
public final class ScheduleText {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss", Locale.ROOT);
  private static final DateTimeFormatter MINUTE =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT);
  private static final int LONGEST_LINE_BYTES = 75;

  private ScheduleText() {}

  /** In the format that the file's ending asks for. */
  public static String of(Schedule schedule, Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".ics")
        ? calendar(schedule)
        : csv(schedule);
  }

  /** The byte-order mark makes Excel read it as UTF-8. */
  private static String csv(Schedule schedule) {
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

  /** Times have no zone, since they are the plant's own clock. */
  private static String calendar(Schedule schedule) {
    String now = STAMP.format(LocalDateTime.now(ZoneOffset.UTC)) + "Z";
    List<String> lines =
        new ArrayList<>(
            List.of("BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//cycleplan//schedule//EN"));
    for (Schedule.Task task : schedule.tasks()) {
      UUID id =
          UUID.nameUUIDFromBytes((task.start() + task.product()).getBytes(StandardCharsets.UTF_8));
      Collections.addAll(
          lines,
          "BEGIN:VEVENT",
          "UID:" + id,
          "DTSTAMP:" + now,
          "DTSTART:" + STAMP.format(task.start()),
          "DTEND:" + STAMP.format(task.end()),
          "SUMMARY:" + escape(task.product()),
          "DESCRIPTION:"
              + escape(
                  task.instruction()
                      + (task.quantity().isPresent()
                          ? " The whole run should make about "
                              + Wording.number(task.quantity().getAsDouble())
                              + "."
                          : "")),
          "END:VEVENT");
    }
    lines.add("END:VCALENDAR");
    return lines.stream().map(ScheduleText::fold).collect(Collectors.joining("\r\n", "", "\r\n"));
  }

  private static String escape(String text) {
    return text.replaceAll("[\\\\;,]", "\\\\$0");
  }

  private static String fold(String line) {
    StringBuilder folded = new StringBuilder();
    int bytes = 0;
    for (int character : line.codePoints().toArray()) {
      int size = Character.toString(character).getBytes(StandardCharsets.UTF_8).length;
      if (bytes + size > LONGEST_LINE_BYTES) {
        folded.append("\r\n ");
        bytes = 1;
      }
      folded.appendCodePoint(character);
      bytes += size;
    }
    return folded.toString();
  }
}
