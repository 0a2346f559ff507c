package org.cycleplan.internal.io.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.io.xlsx.Template;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.text.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderHistoryTest {
  /** Two whole weeks, from Monday to Friday. */
  private static final String ORDERS =
      """
      Date,Product,Quantity,Customer
      2026-03-02 09:30,Größe,10,K
      2026-03-03 19:00,Größe,1200,
      2026-03-07 10:00,Größe,30,K
      2026-03-13,Größe,40.5,L
      """;

  @TempDir Path folder;

  @Test
  void ordersArriveOnTheWorkingClock() throws IOException {
    Product product = read(ORDERS, StandardCharsets.UTF_8).plant().product(0);
    assertThat(product.history().hours()).containsExactly(1.5, 16, 40, 76);
    assertThat(product.demand().ordersPerWeek()).isEqualTo(2);
    assertThat(product.demand().size()).isEqualTo(320.125);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          windows-1252 | Export/Item;InvoiceDate;Qty/Größe;02.03.2026 09:30;10/Größe;03.03.2026 19:00:00;1.200/Größe;07.03.2026 10:00;30/größe;13.03.2026;40,5/Total;;1.280,5
          UTF-16 | SKU\tOrder date\tQuantity/Größe\t3-2-26 9:30 AM\t10/Größe\t3-3-26 7:00 PM\t1,200/Größe\t3-7-26 10:00 AM\t30/Größe\t3-13-26\t40.5
          UTF-8 | \uFEFFDate,Time,StockCode,Qty/2 Mar 2026,09:30,Größe,10/"March 3, 2026",19:00,Größe,"1,200"/20260307,10:00,Größe,30/13-Mar-26,,Größe,40.5
          UTF-16LE | Date;Other;Größe/2026-03-02T09:30:00;1;10/2026-03-03T19:00:00;1;1 200/2026-03-07T10:00:00;;30/2026-03-12;5;0/2026-03-13;1;40.5
          """)
  void otherSpellingsGiveTheSameOrders(String charset, String lines) throws IOException {
    OrderTrace trace =
        read(lines.replace("/", "\r\n"), Charset.forName(charset)).plant().product(0).history();
    assertThat(trace.hours()).containsExactly(1.5, 16, 40, 76);
    assertThat(trace.units()).containsExactly(10, 1200, 30, 40.5);
  }

  @Test
  void oneDamagedByteDoesNotChangeTheEncoding() throws IOException {
    read(ORDERS, StandardCharsets.UTF_8);
    Path orders =
        Files.write(
            folder.resolve("orders.csv"),
            new byte[] {'*', (byte) 0xE9},
            java.nio.file.StandardOpenOption.APPEND);
    assertThat(
            ScenarioFile.read(folder.resolve("plant.xlsx"), OrderOptions.of(orders))
                .plant()
                .product(0)
                .history()
                .size())
        .isEqualTo(4);
  }

  @Test
  void dayAndMonthAreNeverGuessed() throws IOException {
    String orders = "Date,Product,Quantity\n02/03/2026,Größe,1\n03/03/2026,Größe,1\n";
    assertThatThrownBy(() -> read(orders, StandardCharsets.UTF_8))
        .hasMessageContainingAll("line 2", "02/03/2026", "--date-order");
    OrderOptions monthFirst =
        new OrderOptions(folder.resolve("orders.csv"), Map.of(), false, null, Set.of());
    assertThat(String.join("", ScenarioFile.read(folder.resolve("plant.xlsx"), monthFirst).notes()))
        .contains("from 2026-02-03 to 2026-03-03");
  }

  @Test
  void aNegativeLineCancelsOnlyTheSameCustomersEarlierOrder() throws IOException {
    ScenarioFile read =
        read(
            ORDERS
                + "2026-03-10,Größe,-30,K\n"
                + "2026-03-10,Größe,-1200,\n"
                + "2026-03-10,Größe,-40.5,L\n"
                + "2026-03-10,Größe,-10,M\n",
            StandardCharsets.UTF_8);
    assertThat(read.plant().product(0).history().units()).containsExactly(10, 1200, 40.5);
    assertThat(String.join("", read.notes()))
        .contains("1 order cancelled", "left out 3 negative lines");
  }

  @Test
  void aRegularCustomerIsNotCountedTwiceAndATypedFigureWins() throws IOException {
    Path book =
        Workbooks.xlsx()
            .sheet(
                "Products", "Product|Units per hour|Lead time (days)|Order size", "Größe|100|5|500")
            .sheet("Regular customers", "Customer|Product", "k|Größe")
            .save(folder.resolve("plant.xlsx"));
    Product product =
        ScenarioFile.read(
                book, OrderOptions.of(Files.writeString(folder.resolve("orders.csv"), ORDERS)))
            .plant()
            .product(0);
    assertThat(List.of(product.demand().ordersPerWeek(), product.demand().size()))
        .containsExactly(1.0, 500.0);
    assertThat(
            List.of(
                product.customers().get(0).demand().ordersPerWeek(),
                product.customers().get(0).demand().size()))
        .containsExactly(1.0, 20.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          When,Product,Quantity/2026-03-02,Größe,1 | --date-column
          Date,Product,Quantty/2026-03-02,Größe,1 | Did you mean "Quantty"?
          Date,Product,Quantity/2026-03-02,Größe,lots | line 2, column C: "lots" is not a quantity
          Date,Product,Quantity/2026-02-30,Größe,1 | "2026-02-30" is not a date
          Date,Product,Quantity/2026-03-02,"Größe,1 | cut off
          Date,Product,Quantity/2026-03-02,Grösze,1 | no line is an order for a product
          """)
  void aBadHistoryNamesItsFault(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace("/", "\n"), StandardCharsets.UTF_8))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aTemplateFromAHistoryKeepsItsRecordedSizes() throws IOException {
    Path template = folder.resolve("template.xlsx");
    Template.write(
        template, OrderOptions.of(Files.writeString(folder.resolve("orders.csv"), ORDERS)));
    Workbooks filled = Workbooks.open(template);
    assertThat(filled.cell("Products!C2").getNumericCellValue()).isEqualTo(320.1);
    filled.cell("Products!E2").setCellValue(100);
    filled.cell("Products!H2").setCellValue(5);
    assertThat(
            ScenarioFile.read(filled.save(template), OrderOptions.NONE)
                .plant()
                .product(0)
                .demand()
                .recordedSizes())
        .extracting(Demand.RecordedSize::units)
        .containsExactly(10.0, 30.0, 40.5, 1200.0);
  }

  private ScenarioFile read(String orders, Charset charset) throws IOException {
    Path book =
        Workbooks.xlsx()
            .sheet("Products", "Product|Units per hour|Lead time (days)", "Größe|100|5")
            .save(folder.resolve("plant.xlsx"));
    return ScenarioFile.read(
        book, OrderOptions.of(Files.writeString(folder.resolve("orders.csv"), orders, charset)));
  }
}
