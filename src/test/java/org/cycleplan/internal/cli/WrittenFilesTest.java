package org.cycleplan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import biweekly.Biweekly;
import biweekly.component.VEvent;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.xmlbeans.XmlError;
import org.apache.xmlbeans.XmlObject;
import org.apache.xmlbeans.XmlOptions;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.io.files.InputLimits;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.WorkbookDocument;

/** What a result does to the planner's own sheets, and what strict readers make of it. */
class WrittenFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"rename-dollars", "rename-let", "rename-table"})
  void thePlannersSheetsAndNamesComeBackByteForByte(String name) throws IOException {
    Path input = workbook(name + ".xlsx");
    Map<String, String> after = parts(optimize(input));
    parts(input)
        .forEach(
            (part, xml) -> {
              if (part.startsWith("xl/worksheets/sheet")) {
                assertThat(after.get(part)).isEqualTo(xml.replace(" tabSelected=\"1\"", ""));
              }
              Pattern.compile("<definedName [^<]*")
                  .matcher(xml)
                  .results()
                  .forEach(defined -> assertThat(after.get(part)).contains(defined.group()));
            });
    assertThat(after.get("xl/workbook.xml")).contains("\"Previous plan\"", "fullCalcOnLoad");
  }

  @Test
  void libreOfficeCalculatesTheSameValuesAfterwards() throws Exception {
    Fixtures.skipIfSlow(true);
    Optional<Path> office = Fixtures.program("soffice");
    assumeTrue(office.isPresent(), "LibreOffice is not on the PATH");
    List<String> command =
        new ArrayList<>(
            List.of(
                office.get().toString(),
                "-env:UserInstallation=" + folder.resolve("profile").toUri(),
                "--headless",
                "--convert-to",
                "xlsx",
                "--outdir",
                folder.resolve("calculated").toString()));
    for (String name : List.of("rename-dollars", "rename-table", "stale")) {
      command.add(optimize(workbook(name + ".xlsx")).toString());
    }
    assertThat(
            new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor())
        .isZero();
    assertThat(
            Workbooks.open(folder.resolve("calculated/rename-dollars-plan.xlsx"))
                .cell("Notes!E2")
                .getNumericCellValue())
        .isEqualTo(25);
    assertThat(
            Workbooks.open(folder.resolve("calculated/rename-table-plan.xlsx"))
                .cell("Products!I2")
                .getNumericCellValue())
        .isEqualTo(400);
    // At 500 a week, neither customer keeps a fixed slot.
    assertThat(
            Workbooks.open(folder.resolve("calculated/stale-plan.xlsx"))
                .cell("Notes!A1")
                .getNumericCellValue())
        .isZero();
  }

  @Test
  void whatIsLostIsSaidAndNoReferenceDangles() throws IOException {
    assertThat(
            CommandRun.of("optimize", workbook("stale.xlsx"), "--json")
                .json()
                .get("warnings")
                .toString())
        .contains("The formula in Regular customers!E2 is replaced");
    assertThat(CommandRun.of("optimize", workbook("dangling.xlsx")).err())
        .contains("refer to sheet Simulation, which is empty");
    assertThat(Workbooks.open(folder.resolve("dangling-plan.xlsx")).book().getSheet("Simulation"))
        .isNotNull();
    assertThat(CommandRun.of("optimize", workbook("hidden-sheet.xls")).err())
        .contains("but not their formulas");
    Workbook book = Workbooks.open(folder.resolve("hidden-sheet-plan.xlsx")).book();
    assertThat(book.isSheetHidden(book.getSheetIndex("Wages"))).isTrue();
  }

  @Test
  void aStoredZeroStillStandsInTheResult() throws IOException {
    assertThat(
            ScenarioFile.read(optimize(workbook("stored-zero.xlsx")), OrderOptions.NONE)
                .plant()
                .product(0)
                .promise()
                .leadTimeDays())
        .isZero();
  }

  @Test
  void aLargeResultHasItsFiguresReplacedAndKeepsItsFormulas() throws IOException {
    Path input =
        Workbooks.xlsx()
            .sheet("Products", "Product|Units per hour|Lead time (days)", "A|5000|10", "B|5000|10")
            .sheet("Plan", "Product|Hours", "A|20", "B|20")
            .sheet("Notes", "f:SUM(Products!B:B)")
            .save(folder.resolve("in.xlsx"));
    Path orders =
        Files.write(
            folder.resolve("orders.csv"),
            Stream.concat(
                    Stream.of("Date,Product,Quantity,Customer"),
                    IntStream.range(0, 70_000)
                        .mapToObj(
                            line ->
                                LocalDate.of(2025, 1, 1).plusDays(line / 200)
                                    + (line % 2 == 0 ? ",A,1," : ",B,1,")
                                    + "Customer "
                                    + line % 97))
                .toList());
    CommandRun.of(
            "evaluate", input, "--orders", orders, "--out", folder.resolve("first.xlsx"), "--json")
        .json();
    CommandRun.of(
            "evaluate",
            folder.resolve("first.xlsx"),
            "--out",
            folder.resolve("second.xlsx"),
            "--json")
        .json();
    Map<String, String> parts = parts(folder.resolve("second.xlsx"));
    assertThat(parts.values().stream().mapToLong(String::length).sum())
        .isGreaterThan(InputLimits.EDITABLE_BYTES);
    assertThat(parts.get("xl/workbook.xml")).containsOnlyOnce("name=\"Summary");
    assertThat(parts.values()).anyMatch(xml -> xml.contains("<f>SUM(Products!B:B)</f>"));
  }

  @Test
  void aResultThatWasSavedAsXlsHasItsFiguresReplaced() throws IOException {
    Path saved =
        new Workbooks(new HSSFWorkbook())
            .sheet("Summary", "Recommended plan for plant.xlsx")
            .sheet("Costs", "old")
            .sheet("Chart data", "old")
            .sheet("Products", Workbooks.PRODUCTS_HEADER, "A|10|200|100|150|1.5|150|0|0.95|0.05")
            .sheet("Load", "mine")
            .save(folder.resolve("saved.xls"));
    Workbooks result = Workbooks.open(optimize(saved));
    assertThat(result.book())
        .extracting(Sheet::getSheetName)
        .noneMatch(name -> name.contains("(2)"));
    assertThat(result.cell("Load!A1").getStringCellValue()).isEqualTo("mine");
  }

  @Test
  void everyPartThatIsWrittenFitsItsSchemaAndNoArchiveNeedsZip64() throws Exception {
    Path template = folder.resolve("template.xlsx");
    assertThat(
            CommandRun.of("template", template, "--orders", "scenarios/sauce-orders.csv").status())
        .isZero();
    Path plan = folder.resolve("plan.xlsx");
    CommandRun.of(
            "optimize",
            Workbooks.open(template)
                .sheet(
                    "Products",
                    "Product|Units per hour|Lead time (days)|Holding cost",
                    "Mustard|200|2|0.1",
                    "Barbecue|200|2|0.1")
                .sheet("Stock", "Product|On hand", "Mustard|1", "Barbecue|2")
                .save(folder.resolve("filled.xlsx")),
            "--orders",
            "scenarios/sauce-orders.csv",
            "--backtest",
            "--out",
            plan,
            "--json")
        .json();
    CommandRun.of(
            "next",
            plan,
            "--date",
            "2026-08-31",
            "--open-orders",
            "scenarios/sauce-open-orders.csv",
            "--forecast",
            "scenarios/sauce-forecast.csv",
            "--json")
        .json();
    for (Path file : List.of(template, plan, folder.resolve("plan-next.xlsx"))) {
      for (Map.Entry<String, String> part : parts(file).entrySet()) {
        if (part.getKey().matches("(xl/.*|docProps/(app|custom))\\.xml")) {
          List<XmlError> errors = new ArrayList<>();
          XmlObject xml =
              WorkbookDocument.Factory.getTypeLoader().parse(part.getValue(), null, null);
          assertThat(xml.validate(new XmlOptions().setErrorListener(errors)))
              .as(file.getFileName() + " " + part.getKey() + " " + errors)
              .isTrue();
          assertThat(part.getValue()).doesNotContainPattern(" rgb=\"\\w{6}\"");
        }
      }
      // The version that it takes to unpack the first part: 4.5 stands for Zip64.
      assertThat(Files.readAllBytes(file)[4]).isLessThan((byte) 45);
    }
    Sheet products = Workbooks.open(template).book().getSheet("Products");
    assertThat(List.of(products.getColumnStyle(0), products.getRow(1).getCell(0).getCellStyle()))
        .allMatch(style -> style.getDataFormatString().equals("@"));
  }

  @Test
  void aNewPlanReplacesTheCalendarsEventsAndAnotherLineHasItsOwn() throws IOException {
    List<VEvent> first = events("ics-first.xlsx", "line.xlsx", "line.ics");
    List<VEvent> second = events("ics-second.xlsx", "line.xlsx", "line.ics");
    Function<List<VEvent>, List<String>> ids =
        events -> events.stream().map(event -> event.getUid().getValue()).toList();
    assertThat(ids.apply(second)).doesNotHaveDuplicates().containsAll(ids.apply(first));
    assertThat(second)
        .allMatch(event -> event.getSequence().getValue() > first.get(0).getSequence().getValue());
    assertThat(ids.apply(events("ics-first.xlsx", "other.xlsx", "other.ics")))
        .doesNotContainAnyElementsOf(ids.apply(first));
    assertThat(events("allholiday.xlsx", "closed.xlsx", "closed.ics"))
        .extracting(event -> event.getSummary().getValue())
        .containsExactly("No production");
  }

  @Test
  void aFailedWriteToStandardOutputIsStatusOne() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    StringWriter err = new StringWriter();
    assertThat(
            Main.run(
                new Terminal(
                    new PrintWriter(closed), new PrintWriter(err), false, new Interruption()),
                "evaluate",
                workbook("module.xlsx").toString()))
        .isEqualTo(1);
    assertThat(err.toString()).contains("Standard output could not be written");
  }

  @Test
  void poisSettingsStayAsTheyWere() throws IOException {
    optimize(workbook("module.xlsx"));
    assertThat(
            List.of(ZipSecureFile.getMinInflateRatio(), (double) ZipSecureFile.getMaxFileCount()))
        .containsExactly(0.01, 1_000.0);
  }

  private List<VEvent> events(String fault, String name, String calendar) throws IOException {
    Path input =
        Files.write(folder.resolve(name), Files.readAllBytes(Fixtures.fault("workbooks/" + fault)));
    CommandRun.of(
            "evaluate",
            input,
            "--schedule",
            folder.resolve(calendar),
            "--weeks",
            name.equals("closed.xlsx") ? 1 : 4,
            "--json")
        .json();
    return Biweekly.parse(Files.readString(folder.resolve(calendar))).first().getEvents();
  }

  private Path workbook(String name) throws IOException {
    return Files.copy(Fixtures.fault("workbooks/" + name), folder.resolve(name));
  }

  private static Path optimize(Path input) throws IOException {
    CommandRun.of("optimize", input, "--json").json();
    return input.resolveSibling(
        input.getFileName().toString().replaceFirst("\\.xlsx?", "-plan.xlsx"));
  }

  /** A stream reader is strict: it checks each part's sizes and checksum as it goes. */
  private static Map<String, String> parts(Path file) throws IOException {
    Map<String, String> parts = new TreeMap<>();
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        parts.put(entry.getName(), new String(zip.readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    return parts;
  }
}
