package org.cycleplan.internal.io.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Row;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.app.Workspace;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.xlsx.Template;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ProductGroup;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How typed figures, figures that template copied, and a history meet. */
class TypedDemandTest {
  private static final String HEADER =
      "Product|Units per hour|Lead time (days)|Orders per week|Order size|Order size SD";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "||,100,100,20",
    "0||,0,0,0",
    "2.5||,50,100,20",
    "12||,240,100,20",
    "|50|,100,50,10",
    "||0,100,100,0",
    "10|200|10,200,200,10"
  })
  void typedFiguresReachTheReplay(String typed, int orders, double size, double sd)
      throws IOException {
    Path book =
        Workbooks.xlsx()
            .sheet("Products", HEADER, "A|100|5|" + typed)
            .save(folder.resolve("plant.xlsx"));
    Path history = orders("orders.csv", day -> Stream.of("A," + (day % 4 < 2 ? 80 : 120) + ","));
    ScenarioFile read = ScenarioFile.read(book, OrderOptions.of(history));
    OrderTrace trace = read.plant().product(0).history();
    Demand replayed = trace.demandOf(-1, read.plant().calendar());

    assertThat(trace.size()).isEqualTo(orders);
    assertThat(trace.between(0, trace.spanHours() / 2).size()).isCloseTo(orders / 2, within(1));
    if (orders > 0) {
      assertThat(replayed.size()).isCloseTo(size, withinPercentage(2));
      assertThat(replayed.sizeSd()).isCloseTo(sd, within(0.2));
    }
    assertThat(read.notes().stream().anyMatch(note -> note.contains("the typed Order")))
        .isEqualTo(!typed.equals("||"));
  }

  @Test
  void whatTemplateCopiedGivesWayToANewerExportAndStaysSoInTheResult() throws IOException {
    Path book =
        template(day -> Stream.of("A,100,K", "A,40,C" + day)).save(folder.resolve("plant.xlsx"));
    Path newer = orders("newer.csv", day -> Stream.of("A,150,K", "A,60,C" + day, "A,60,D" + day));
    Workspace.read(book, Optional.of(newer))
        .planning(OptionalLong.empty())
        .optimize(false, OptionalDouble.empty())
        .writeWorkbook(folder.resolve("result.xlsx"), OptionalInt.empty());

    for (ScenarioFile read :
        List.of(
            ScenarioFile.read(book, OrderOptions.of(newer)),
            ScenarioFile.read(folder.resolve("result.xlsx"), OrderOptions.NONE))) {
      Product product = read.plant().product(0);
      assertThat(product.demand().unitsPerWeek()).isCloseTo(10 * 60, within(1e-6));
      assertThat(product.customers().get(0).demand().unitsPerWeek())
          .isCloseTo(5 * 150, within(1e-6));
    }
  }

  @Test
  void aDeletedRegularCustomersOrdersGoBackToTheProduct() throws IOException {
    Workbooks book = template(day -> Stream.of("A,100,K", "A,40,C" + day));
    deleteRow(book, "Regular customers!A2");
    assertThat(read(book).plant().product(0).unitsPerWeek()).isCloseTo(5 * 140, within(1e-6));
  }

  @Test
  void aDeletedProductLeavesNoErrorBehindButASlipDoes() throws IOException {
    Workbooks book = template(day -> Stream.of("Sauce 1,100,K", "Sauce 2,40,K", "Sauce 3,10,"));
    book.cell("Changeovers!C2").setCellValue(4);
    book.cell("Changeovers!D2").setCellValue(3);
    deleteRow(book, "Products!A3");
    ScenarioFile read = read(book);

    assertThat(read.plant().products())
        .extracting(Product::name)
        .containsExactly("Sauce 1", "Sauce 3");
    assertThat(read.plant().changeovers()).containsExactly(Map.entry(new Plant.Pair(0, 1), 3.0));
    assertThat(String.join("", read.notes()))
        .contains("\"Sauce 2\" at Regular customers!B3", "\"Sauce 2\" at Changeovers!C1");

    book.cell("'Regular customers'!B2").setCellValue("Sauce 7");
    assertThatThrownBy(() -> read(book))
        .hasMessageContaining("Regular customers!B2: \"Sauce 7\" is not in the Products sheet");
  }

  private ScenarioFile read(Workbooks book) throws IOException {
    return ScenarioFile.read(book.save(folder.resolve("edited.xlsx")), OrderOptions.NONE);
  }

  private static void deleteRow(Workbooks book, String cell) {
    Row row = book.cell(cell.replaceFirst("(.*)!", "'$1'!")).getRow();
    row.getSheet().removeRow(row);
  }

  /** A template from these orders, with speed, promise and holding cost filled in. */
  private Workbooks template(IntFunction<Stream<String>> linesOfDay) throws IOException {
    Path file = folder.resolve("template.xlsx");
    Template.write(file, OrderOptions.of(orders("first.csv", linesOfDay)));
    Workbooks book = Workbooks.open(file);
    for (int row = 1; row <= book.book().getSheet("Products").getLastRowNum(); row++) {
      for (Column column : List.of(Column.UNITS_PER_HOUR, Column.LEAD_TIME, Column.HOLDING_COST)) {
        book.book()
            .getSheet("Products")
            .getRow(row)
            .getCell(ProductGroup.offered(ScenarioSheet.PRODUCTS).indexOf(column))
            .setCellValue(column == Column.UNITS_PER_HOUR ? 100 : 5);
      }
    }
    return book;
  }

  /** Twenty weeks of five days. */
  private Path orders(String name, IntFunction<Stream<String>> linesOfDay) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        IntStream.range(0, 100)
            .boxed()
            .flatMap(
                day ->
                    linesOfDay
                        .apply(day)
                        .map(
                            line ->
                                LocalDate.of(2026, 1, 5).plusWeeks(day / 5).plusDays(day % 5)
                                    + ","
                                    + line
                                    + "\n"))
            .collect(Collectors.joining("", "Date,Product,Quantity,Customer\n", "")));
  }
}
