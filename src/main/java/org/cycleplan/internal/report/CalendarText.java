package org.cycleplan.internal.report;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cycleplan.internal.operate.Schedule;
import org.cycleplan.internal.text.Wording;

/**
 * A schedule as iCalendar (RFC 5545). An event is known by its line, its day and its place in that
 * day, so that a calendar replaces it when a new plan is imported. Times have no zone, since they
 * are the plant's own clock.
 */
public final class CalendarText {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss", Locale.ROOT);
  private static final Instant SEQUENCE_FROM = Instant.parse("2026-01-01T00:00:00Z");
  private static final Pattern SEQUENCE = Pattern.compile("(?m)^SEQUENCE:(\\d{1,9})$");
  private static final int LONGEST_LINE_BYTES = 75;

  private final String stamp;
  private final long sequence;
  private final Set<String> written = new HashSet<>();
  private final List<String> lines =
      new ArrayList<>(
          List.of("BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//cycleplan//schedule//EN"));

  private CalendarText(String earlier, Instant now) {
    stamp = STAMP.format(now.atOffset(ZoneOffset.UTC)) + "Z";
    // Seconds make a later plan outrank an earlier one, though nothing is kept between them.
    sequence =
        Math.max(
            Duration.between(SEQUENCE_FROM, now).toSeconds(),
            1
                + SEQUENCE
                    .matcher(earlier)
                    .results()
                    .mapToLong(found -> Long.parseLong(found.group(1)))
                    .max()
                    .orElse(-1));
  }

  /** The events of the earlier file that these schedules' days no longer have are cancelled. */
  public static String of(
      Map<String, Schedule> byLine, String workbookId, String earlier, Instant now) {
    CalendarText calendar = new CalendarText(earlier, now);
    byLine.forEach(
        (name, schedule) ->
            calendar.add(
                schedule,
                name,
                name.isEmpty()
                    ? workbookId
                    : workbookId
                        + "-"
                        + UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8))
                            .toString()
                            .substring(0, 8),
                earlier));
    calendar.lines.add("END:VCALENDAR");
    return calendar.lines.stream()
        .map(CalendarText::fold)
        .collect(Collectors.joining("\r\n", "", "\r\n"));
  }

  private void add(Schedule schedule, String name, String line, String earlier) {
    Map<LocalDate, Integer> places = new HashMap<>();
    for (Schedule.Entry entry : schedule.entries()) {
      String quantity =
          schedule
              .quantity(entry)
              .map(units -> " The whole run should make about " + Wording.number(units) + ".")
              .orElse("");
      for (Schedule.Stretch part : entry.stretches()) {
        LocalDate day = part.start().toLocalDate();
        event(
            line,
            day,
            places.merge(day, 1, Integer::sum),
            "DTSTART:" + STAMP.format(part.start()),
            "DTEND:" + STAMP.format(part.end()),
            "SUMMARY:" + escape(schedule.nameOf(entry)),
            "DESCRIPTION:" + escape(part.instruction() + quantity),
            name.isEmpty() ? "" : "LOCATION:" + escape(name));
      }
    }
    if (schedule.entries().isEmpty()) {
      // A calendar must have an event.
      event(
          line,
          schedule.first(),
          1,
          allDay(schedule.first()),
          "SUMMARY:No production",
          "TRANSP:TRANSPARENT");
    }
    Pattern.compile("UID:(\\d{4}-\\d\\d-\\d\\d)-(\\d{1,6})-" + Pattern.quote(line + "@"))
        .matcher(earlier)
        .results()
        .filter(
            old ->
                old.group(1).compareTo(schedule.first().toString()) >= 0
                    && old.group(1).compareTo(schedule.until().toString()) < 0)
        .forEach(
            old ->
                event(
                    line,
                    LocalDate.parse(old.group(1)),
                    Integer.parseInt(old.group(2)),
                    allDay(LocalDate.parse(old.group(1))),
                    "SUMMARY:Cancelled",
                    "STATUS:CANCELLED"));
  }

  private void event(String line, LocalDate day, int place, String... properties) {
    String id = day + "-" + place + "-" + line + "@cycleplan";
    if (written.add(id)) {
      Collections.addAll(
          lines, "BEGIN:VEVENT", "UID:" + id, "SEQUENCE:" + sequence, "DTSTAMP:" + stamp);
      Arrays.stream(properties).filter(property -> !property.isEmpty()).forEach(lines::add);
      lines.add("END:VEVENT");
    }
  }

  private static String allDay(LocalDate day) {
    return "DTSTART;VALUE=DATE:" + DateTimeFormatter.BASIC_ISO_DATE.format(day);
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
