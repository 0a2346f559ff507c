package org.cycleplan.internal.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellType;
import org.cycleplan.Result;
import org.cycleplan.Scenario;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.app.desk.Example;
import org.cycleplan.internal.text.Wording;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The work behind the page, asked for over HTTP. */
class DeskTest {
  private static final String[] PLAN = {"Product|Hours|Base stock", "A|24|2500", "B|16|900"};
  private static final int HOLDING_COST = 9;

  @TempDir Path folder;
  private PageClient client;

  @AfterEach
  void stop() {
    client.close();
  }

  @Test
  void aWhatIfGivesTheFiguresOfTheSameWorkbookTypedInExcel() throws IOException {
    open(Workbooks.small().sheet("Plan", PLAN));
    client.type("Plan", 2, 2, "1,800");
    client.act("swap-rows", Map.of("sheet", "Plan", "first", 2, "second", 3));
    client.type("Settings", 0, 1, "10");
    JsonNode view = client.act("demand", Map.of("percent", -50));
    Result expected =
        Scenario.read(
                Workbooks.xlsx()
                    .sheet(
                        "Products",
                        Workbooks.PRODUCTS_HEADER,
                        "A|5|200|100|150|1.5|150|0|0.95|0.05",
                        "B|2|300|150|120|1|100|5|0.9|0.08")
                    .sheet("Settings", "Setting|Value", "Working hours per day|10")
                    .sheet("Plan", PLAN[0], PLAN[2], "A|24|1800")
                    .save(folder.resolve("typed.xlsx")))
            .evaluate();
    assertThat(view.at("/plan/cost").asText()).isEqualTo(Wording.fixed(expected.costPerWeek(), 0));
    Result downloaded =
        Scenario.read(client.download("plan/xlsx", folder.resolve("out.xlsx"))).evaluate();
    assertThat(downloaded.runs()).isEqualTo(expected.runs());
    assertThat(downloaded.products()).isEqualTo(expected.products());
  }

  @Test
  void theWorkbookKeepsOwnSheetsAndItsFormulasFollowAnEdit() throws IOException {
    Workbooks book =
        Workbooks.xlsx()
            .sheet(
                "Products",
                Workbooks.PRODUCTS_HEADER + "|Buyer",
                "A|10|200|f:C2/2|150|1.5|150|0|0.95|f:Prices!A1/100|north",
                "B|4|300|f:C2|120|1|100|5|0.9|f:Prices!A1/50")
            .sheet("Prices", "5|f:Products!C2*2")
            .sheet("Plan", PLAN);
    book.book().getCreationHelper().createFormulaEvaluator().evaluateAll();
    Path input = open(book);
    byte[] before = Files.readAllBytes(input);
    client.type("Products", 2, 2, "160");
    JsonNode view = client.type("Products", 3, HOLDING_COST, "0.07");
    assertThat(view.at("/workbook/grids/0/lines").findValues("texts"))
        .extracting(texts -> texts.get(3).asText())
        .containsExactly("80", "160");
    assertThat(view.at("/workbook/notes").toString())
        .contains("took the place of a formula, in Products!J3");
    assertThat(view.get("unsaved").asBoolean()).isTrue();
    Workbooks result = Workbooks.open(client.download("plan/xlsx", folder.resolve("out.xlsx")));
    assertThat(
            Stream.of("Products!D2", "Products!J2", "Prices!B1")
                .map(place -> result.cell(place).getCellFormula()))
        .containsExactly("C2/2", "Prices!A1/100", "Products!C2*2");
    assertThat(result.cell("Products!K2").getStringCellValue()).isEqualTo("north");
    assertThat(client.view().get("unsaved").asBoolean()).isFalse();
    assertThat(input).hasBinaryContent(before);
  }

  @Test
  void aTypedValueIsReadAsTypedWhateverTheCellsFormatWas() throws IOException {
    open(
        new Workbooks(new HSSFWorkbook())
            .sheet("Products", Workbooks.PRODUCTS_HEADER, "A|10|200|100|150|90|150|0|0.95|0.05")
            .format("Products!F2", "0\" min\""));
    assertThat(client.view().at("/workbook/grids/0/lines/0/texts/5").asText()).isEqualTo("1.5");
    client.type("Products", 2, 5, "2");
    client.type("Products", 2, 8, "98");
    JsonNode view = client.type("Products", 2, 0, "=1+1");
    assertThat(view.at("/workbook/grids/0/lines/0/texts").valueStream().map(JsonNode::asText))
        .startsWith("=1+1", "10", "200", "100", "150", "2", "150", "0", "98%");
    assertThat(view.at("/workbook/notes").toString()).contains("not their formulas");
    assertThat(
            Workbooks.open(client.download("plan/xlsx", folder.resolve("out.xlsx")))
                .cell("Products!A2")
                .getCellType())
        .isEqualTo(CellType.STRING);
  }

  @Test
  void aBadValueIsNamedAtItsCellAndCanBeUndone() throws IOException {
    open(Workbooks.small().sheet("Plan", PLAN));
    JsonNode first = client.view();
    JsonNode bad = client.type("Products", 3, 4, "fast");
    assertThat(bad.at("/workbook/problems/0").asText())
        .startsWith(bad.at("/workbook/grids/0/lines/1/places/4").asText() + ": Units per hour")
        .startsWith("Products!E3");
    assertThat(bad.has("plan")).isFalse();
    assertThat(client.act("undo", Map.of()).at("/plan/html")).isEqualTo(first.at("/plan/html"));
    assertThat(
            client
                .act(
                    "remove-rows",
                    Map.of(
                        "sheet", "Products", "rows", List.of(2), "revision", first.get("revision")))
                .get("refusal")
                .toString())
        .contains("another tab");
  }

  @Test
  void variantsAndPoliciesStandSideBySide() throws IOException {
    open(Workbooks.small().sheet("Plan", PLAN));
    String cost = client.act("keep-variant", Map.of("name", "<i>Old")).at("/plan/cost").asText();
    JsonNode found = client.search("optimize");
    assertThat(found.at("/variants/html").asText())
        .containsSubsequence(
            "&lt;i&gt;Old", "Now", ">" + cost + "<", ">" + found.at("/plan/cost").asText() + "<");
    assertThat(client.act("open-variant", Map.of("name", "<i>Old")).at("/plan/cost").asText())
        .isEqualTo(cost);
    JsonNode compared = client.search("compare");
    assertThat(compared.at("/policies/html").asText()).contains("Make to order", "With stock");
    assertThat(compared.at("/plan/cost").asText()).isEqualTo(cost);
  }

  @Test
  void aCycleIsLoadedFromListsWhoseColumnsHadToBeAskedFor() throws IOException {
    open(Workbooks.small().sheet("Plan", PLAN));
    assertThat(client.act("load-cycle", Map.of("date", "2027-01-04")).get("refusal").toString())
        .contains("no Stock sheet")
        .doesNotContain("--", "/");
    JsonNode asked = client.upload("/Stock", "lager.csv", "Teil;Da\nA;0\nB;900\n").get("question");
    assertThat(asked.at("/excerpt/headers").toString()).isEqualTo("[\"Teil\",\"Da\"]");
    assertThat(
            client
                .act("answer", Map.of("columns", Map.of("Product", "Teil", "On hand", "Da")))
                .has("question"))
        .isFalse();
    client.upload(
        "/Open%20orders", "open.csv", "Product,Quantity,Due date,Order\nA,3000,2027-01-04,X-17\n");
    // 3,000 units take 20 h, so they cannot be there on the first day.
    assertThat(client.act("load-cycle", Map.of("date", "2027-01-04")).at("/next/misses").toString())
        .contains("X-17");
    assertThat(client.download("next/csv", folder.resolve("floor.csv")))
        .content()
        .contains("2027-01-04");
  }

  @Test
  void aDateOrderThatWasChosenForOneListIsShownBeforeItHoldsForAnother() throws IOException {
    open(Workbooks.small().sheet("Plan", PLAN).sheet("Stock", "Product|On hand", "A|0", "B|0"));
    client.upload("/Open%20orders", "open.csv", "Product,Quantity,Due date\nA,30,03/04/2027\n");
    assertThat(client.act("answer", Map.of("dateOrder", "dmy")).has("question")).isFalse();
    JsonNode view =
        client.upload(
            "/Orders", "orders.csv", "Date,Product,Quantity\n01/02/2026,A,10\n03/04/2026,B,10\n");
    assertThat(view.at("/question/dateOrder/answer").asText()).isEqualTo("dmy");
    assertThat(view.at("/workbook/lists").has("Orders")).isFalse();
  }

  @Test
  void unsavedEditsOutlastTheServer() throws IOException {
    open(Workbooks.small());
    client.type("Products", 2, 1, "7");
    assertThat(
            Workbooks.open(client.server.stop().orElseThrow())
                .cell("Products!B2")
                .getNumericCellValue())
        .isEqualTo(7);
  }

  @ParameterizedTest
  @EnumSource(Example.class)
  void everyExampleOpensWithoutProblems(Example example) {
    client = new PageClient(Optional.empty());
    JsonNode view = client.act("example", Map.of("name", example.name()));
    assertThat(view.at("/workbook/usable").asBoolean()).as(view.toString()).isTrue();
    assertThat(view.at("/workbook/problems")).isEmpty();
  }

  private Path open(Workbooks book) throws IOException {
    Path file =
        book.save(folder.resolve(book.book() instanceof HSSFWorkbook ? "plant.xls" : "plant.xlsx"));
    client = new PageClient(Optional.of(file));
    client.view();
    return file;
  }
}
