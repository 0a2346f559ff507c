package org.cycleplan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import biweekly.Biweekly;
import biweekly.component.VEvent;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.poi.ss.usermodel.CellType;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Workbooks;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every output of one plan, whose products have names that a careless writer would run or break.
 */
class OutputsTest {
  private static final List<String> NAMES = List.of("=1+1", "<b>x</b>", "a,\"b\";c", "Größe 5 ☃");

  @TempDir static Path folder;

  @BeforeAll
  static void writeEverything() throws IOException {
    Path input =
        Workbooks.xlsx()
            .sheet("Settings", "Setting|Value", "Start date|2027-01-07", "Day starts at|06:30")
            .sheet("Holidays", "Date", "2027-01-08")
            .sheet(
                "Products",
                Stream.concat(
                        Stream.of(Workbooks.PRODUCTS_HEADER + "|Max overtime per run (h)"),
                        NAMES.stream().map(name -> name + "|4|100|50|100|1|50|2|0.9|0.1|2"))
                    .toArray(String[]::new))
            .sheet(
                "Plan",
                Stream.concat(
                        Stream.of("Product|Hours|Base stock|Overtime trigger|Overtime (h)"),
                        NAMES.stream().map(name -> name + "|10|900|250|2"))
                    .toArray(String[]::new))
            .save(folder.resolve("in.xlsx"));
    CommandRun run =
        CommandRun.of(
            "evaluate",
            input,
            "--weeks",
            1,
            "--out",
            folder.resolve("out.xlsx"),
            "--html",
            folder.resolve("out.html"),
            "--schedule",
            folder.resolve("out.csv"),
            "--schedule",
            folder.resolve("out.ics"));
    assertThat(run.out()).as(run.err()).contains(NAMES);
  }

  @Test
  void theWorkbookHasTheNamesAsTextAndNoFormula() throws IOException {
    Workbooks result = Workbooks.open(folder.resolve("out.xlsx"));
    assertThat(
            IntStream.rangeClosed(2, 5)
                .mapToObj(row -> result.cell("Costs!A" + row).getStringCellValue()))
        .isEqualTo(NAMES);
    result
        .book()
        .forEach(
            sheet ->
                sheet.forEach(
                    row ->
                        assertThat(row).noneMatch(cell -> cell.getCellType() == CellType.FORMULA)));
  }

  @Test
  void theScheduleSkipsDaysOffAndSplitsRunsAtTheEndOfTheDay() throws IOException {
    List<CSVRecord> lines =
        CSVParser.parse(folder.resolve("out.csv"), StandardCharsets.UTF_8, CSVFormat.EXCEL)
            .getRecords();
    assertThat(lines.get(1).toList())
        .containsExactly(
            "2027-01-07 06:30",
            "2027-01-07 14:30",
            "8",
            "1",
            "'=1+1",
            "Change over (1 h). Make open orders, then make up to 900 in stock.",
            "400");
    assertThat(lines.get(2).toList()).startsWith("2027-01-11 06:30", "2027-01-11 08:30", "2");
    assertThat(lines.get(2).get(5))
        .endsWith(
            "call up to 2 h of overtime if it is still 250 or more short: carry on, start the next"
                + " runs later, and make up the time after the day's last shift.");
    assertThat(lines.stream().skip(1).mapToDouble(line -> Double.parseDouble(line.get(2))).sum())
        .isEqualTo(32);
    assertThat(lines.stream().map(line -> line.get(4))).containsAll(NAMES.subList(1, 4));
  }

  @Test
  void theWorkbookHasEachRunOnceAndNoTermThatNeedsExplaining() throws IOException {
    Workbooks result = Workbooks.open(folder.resolve("out.xlsx"));
    assertThat(result.cell("Schedule!A1").getStringCellValue()).startsWith("Schedule for in.xlsx");
    assertThat(
            IntStream.rangeClosed(4, 7)
                .mapToObj(row -> result.cell("Schedule!G" + row).getStringCellValue()))
        .isEqualTo(NAMES);
    assertThat(result.book().isSheetHidden(result.book().getSheetIndex("Chart data"))).isTrue();
    assertThat(Files.readString(folder.resolve("out.html")))
        .contains("2 h if 250 short")
        .doesNotContain("95% in", " h at ", "unbounded", "Tardiness");
  }

  @Test
  void aCalendarLibraryReadsTheScheduleBack() throws IOException {
    List<List<biweekly.io.ParseWarning>> warnings = new ArrayList<>();
    List<VEvent> events =
        Biweekly.parse(Files.readString(folder.resolve("out.ics")))
            .warnings(warnings)
            .first()
            .getEvents();
    assertThat(warnings).containsExactly(List.of());
    assertThat(events.stream().map(event -> event.getSummary().getValue()).distinct())
        .isEqualTo(NAMES);
    assertThat(events.get(1).getDateStart().getValue().getRawComponents().toString(true, true))
        .isEqualTo("2027-01-11T06:30:00");
    assertThat(Files.readAllLines(folder.resolve("out.ics")))
        .allMatch(line -> line.getBytes(StandardCharsets.UTF_8).length <= 75);
  }

  /**
   * The page goes into a frame as wide as a phone, and a script reports what the browser made of
   * it.
   */
  @Test
  void aBrowserShowsThePageOnAPhoneWithTheNamesAsText() throws Exception {
    Optional<Path> browser = Fixtures.program("chromium");
    assumeTrue(browser.isPresent(), "chromium is not on the PATH");
    String page = Files.readString(folder.resolve("out.html"));
    assertThat(page).doesNotContain("<script", "http:", "https:", "src=", "url(");
    Path probe =
        Files.writeString(
            folder.resolve("probe.html"),
            """
            <meta charset="utf-8"><script>
            function report(frame) {
              const page = frame.contentDocument;
              document.body.textContent = 'RESULT ' + encodeURIComponent(JSON.stringify({
                overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
                bold: page.querySelectorAll('b').length,
                wheel: page.querySelector('.wheel').getBoundingClientRect().width,
                names: [...page.querySelectorAll('.multiples figcaption')].map(each => each.textContent)}));
            }
            </script><iframe style="width:360px;height:700px" onload="report(this)" srcdoc="PAGE"></iframe>
            """
                .replace("PAGE", page.replace("&", "&amp;").replace("\"", "&quot;")));
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir="
                    + Files.createTempDirectory(Path.of("target").toAbsolutePath(), "browser"),
                "--timeout=30000",
                "--dump-dom",
                probe.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    String dom =
        new String(
            new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .getInputStream()
                .readAllBytes(),
            StandardCharsets.UTF_8);
    Matcher reported = Pattern.compile("RESULT (%7B[^<\\s]+)").matcher(dom);
    assertThat(reported.find()).isTrue();
    JsonNode seen =
        new ObjectMapper()
            .readTree(java.net.URLDecoder.decode(reported.group(1), StandardCharsets.UTF_8));
    assertThat(seen.get("overflow").asInt()).isZero();
    assertThat(seen.get("bold").asInt()).isZero();
    assertThat(seen.get("wheel").asDouble()).isGreaterThan(250);
    assertThat(seen.get("names").valueStream().map(JsonNode::asText)).isEqualTo(NAMES);
  }
}
