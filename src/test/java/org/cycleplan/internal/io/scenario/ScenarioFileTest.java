package org.cycleplan.internal.io.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.io.files.SourceFile;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.Value;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.xlsx.Template;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.columns.ProductGroup;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anUntidyWorkbookReadsLikeATidyOne(boolean oldFormat) throws IOException {
    Workbooks untidy =
        new Workbooks(oldFormat ? new HSSFWorkbook() : new XSSFWorkbook())
            .sheet("Notes", "Anything")
            .sheet(
                " PRODUCTS",
                "Line 3, products",
                "",
                "|holding cost (€)|PRODUCT|Orders\u00a0per week |Supplier|Order size|Order Size"
                    + " SD|Units per hour|Changeover (hours)|Changeover cost|Lead time|On time"
                    + " target",
                "|Sauces",
                "|€ 0,05| A\u00a0|'10|Acme|f:2*100|'100,0|150|0.0625|150 €|0|95",
                "",
                "|'0,08|B|4||300|150|120|1:00|100|5 days|90 %",
                "||Total|14",
                "",
                "||Checked in May");
    untidy
        .format("' PRODUCTS'!I5", "h:mm")
        .book()
        .getSheetAt(1)
        .addMergedRegion(CellRangeAddress.valueOf("B4:F4"));
    ScenarioFile read = read(untidy);
    assertThat(read.plant()).isEqualTo(read(Workbooks.small()).plant());
    assertThat(String.join("\n", read.notes())).contains("Supplier", "Checked in May");
  }

  @Test
  void aCodeIsTheSameAsANumberAndAsText() throws IOException {
    ScenarioFile read =
        read(
            Workbooks.xlsx()
                .sheet(
                    "Products",
                    Workbooks.PRODUCTS_HEADER,
                    "22423|1|1|0|9|1|1|1",
                    "'00123|1|1|0|9|1|1|1")
                .sheet("Plan", "Product|Hours", "123|4", "'22423.0|0.30000000000000004"));
    assertThat(read.plan().orElseThrow().runs()).containsExactly(new Run(1, 4), new Run(0, 0.3));
  }

  @Test
  void everyProblemIsNamedAtOnceWithItsCell() {
    Workbooks book =
        Workbooks.xlsx()
            .sheet(
                "Settings", "Setting|Value", "Working hours per dya|8", "Working days per week|9")
            .sheet(
                "Products",
                "Product|Orders per week|Order size|Units per hour|Lead time (days)|Holdng"
                    + " cost|Changeover (min)",
                "Alpha|many|5|-1|2",
                "Beta|1|'1,234|#DIV/0!",
                "alpha|1|1|1|1")
            .sheet("Plan", "Product|Hours", "Alhpa|4");
    assertThatThrownBy(() -> read(book))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "Settings!A2: there is no setting",
            "Settings!B3",
            "Products!F1: there is no column \"Holdng cost\". Did you mean \"Holding cost\"?",
            "Did you mean \"Changeover (h)\"?",
            "Products!B2",
            "Products!D2",
            "Products!C3: Order size is the text \"1,234\", which could be 1234 or 1.234",
            "Products!D3: Units per hour holds an error",
            "Products!E3",
            "Products!A4",
            "Plan!A2: \"Alhpa\" is not in the Products sheet. Did you mean \"Alpha\"?");
  }

  @ParameterizedTest
  @CsvSource({
    "Hours per day|16,Did you mean \"Working hours per day\"?",
    "|16,has no setting's name",
    "Maximum runs|2,Did you mean \"Max runs per product\"?"
  })
  void aSettingInOtherWordsIsNotDroppedInSilence(String row, String message) {
    assertThatThrownBy(() -> read(Workbooks.small().sheet("Settings", "Setting|Value", row)))
        .hasMessageContaining(message);
  }

  @Test
  void aMisspeltSheetIsNotDroppedInSilence() {
    assertThatThrownBy(() -> read(Workbooks.small().sheet("Changovers", "|A|B", "A||2")))
        .hasMessageContaining("Did you mean \"Changeovers\"?");
  }

  @Test
  void aWorkbookThatCompressesVeryWellOpens() throws IOException {
    assertThat(
            read(Workbooks.small()
                    .sheet(
                        "Filler",
                        IntStream.range(0, 200)
                            .mapToObj(row -> "x".repeat(30_000) + row)
                            .toArray(String[]::new)))
                .plant()
                .size())
        .isEqualTo(2);
  }

  @Test
  void aCutOffFileSaysSo() throws IOException {
    Path file = Workbooks.small().save(folder.resolve("cut.xlsx"));
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 2_000));
    assertThatThrownBy(() -> ScenarioFile.read(file, OrderOptions.NONE))
        .hasMessageContaining("cut off");
  }

  @Test
  void tooManyProductsAreRefused() {
    String[] rows =
        IntStream.rangeClosed(0, 1_001)
            .mapToObj(row -> row == 0 ? Workbooks.PRODUCTS_HEADER : "P" + row + "|1|1|0|9|1|1|1")
            .toArray(String[]::new);
    assertThatThrownBy(() -> read(Workbooks.xlsx().sheet("Products", rows)))
        .hasMessageContaining("the limit is 1,000");
  }

  @ParameterizedTest
  @CsvSource({
    "protected_passtika.xlsx,password",
    "biff5-label-records.xls,Excel 95",
    "SimpleStrict.xlsx,no Products sheet",
    "deaths.xlsx,no Products sheet"
  })
  void otherPeoplesFilesGetAPlainMessage(String name, String message) {
    Path file = Fixtures.sharedData("spreadsheets/" + name);
    assertThatThrownBy(() -> ScenarioFile.read(file, OrderOptions.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "dates-1904.xls,2000-01-01",
    "type-me.xlsx,2016-05-23",
    "SimpleStrict.xlsx,1990-01-01"
  })
  void datesAreReadInEveryDateSystem(String name, String date) {
    try (SourceFile file = SourceFile.open(Fixtures.sharedData("spreadsheets/" + name))) {
      assertThat(
              file.sheets().stream()
                  .flatMap(sheet -> sheet.rows().stream())
                  .flatMap(row -> row.cells().stream())
                  .map(Value::text))
          .contains(date);
    }
  }

  @Test
  void theTemplateInTheRepositoryIsTheOneThatTheCommandWrites() throws IOException {
    Path fresh = folder.resolve("fresh.xlsx");
    Template.write(fresh, OrderOptions.NONE);
    Function<Path, List<List<SheetRow>>> content =
        path -> {
          try (SourceFile file = SourceFile.open(path)) {
            return file.sheets().stream().map(SourceSheet::rows).toList();
          }
        };
    assertThat(content.apply(Path.of("templates", "plant.xlsx"))).isEqualTo(content.apply(fresh));
    assertThat(ScenarioFile.read(fresh, OrderOptions.NONE).notes()).isEmpty();
    assertThat(Workbooks.open(fresh).book().getSheet("Products").getDataValidations())
        .hasSameSizeAs(ScenarioSheet.PRODUCTS.siteColumns());
  }

  private ScenarioFile read(Workbooks book) throws IOException {
    return ScenarioFile.read(book.save(folder.resolve("plant.xlsx")), OrderOptions.NONE);
  }

  @Test
  void theTemplateOffersEveryProductColumnOnce() {
    assertThat(ProductGroup.offered(ScenarioSheet.PRODUCTS))
        .containsExactlyInAnyOrderElementsOf(ScenarioSheet.PRODUCTS.siteColumns());
  }
}
