package org.cycleplan.internal.io.orders;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.Spelling;

/** What exports call each column, the most telling name first. */
final class UsualHeaders {
  private static final String DATES =
      "orderdate sodate salesorderdate dateordered orderedon date datetime timestamp invoicedate"
          + " documentdate docdate salesdate transactiondate createdon createdat created entrydate"
          + " postingdate datum bestelldatum auftragsdatum belegdatum fecha day shipdate"
          + " deliverydate requesteddate duedate due";
  private static final String PRODUCTS =
      "product productcode productid productno productnumber stockcode sku item"
          + " itemcode itemid itemno itemnumber article articleno articlenumber"
          + " material materialno materialnumber part partno partnumber artikel"
          + " artikelnummer artikelnr produkt producto productname itemname";
  private static final String QUANTITIES =
      "quantity qty orderquantity orderqty orderedquantity orderedqty quantityordered"
          + " qtyordered units unitssold pieces pcs demand menge aantal cantidad";
  private static final String CUSTOMERS =
      "customer customerid customerno customernumber customercode customername custid"
          + " custno client clientid account soldto soldtoparty kunde kundennummer"
          + " klant cliente";

  private static final Map<Column, String> NAMES =
      Map.ofEntries(
          Map.entry(
              Column.ORDER_DATE,
              DATES + " week weekstart weekstarting weekending month period woche monat"),
          Map.entry(Column.ORDER_PRODUCT, PRODUCTS),
          Map.entry(Column.ORDER_QUANTITY, QUANTITIES),
          Map.entry(Column.ORDER_CUSTOMER, CUSTOMERS),
          Map.entry(Column.STOCK_PRODUCT, PRODUCTS),
          Map.entry(
              Column.ON_HAND,
              "onhand stockonhand quantityonhand qtyonhand onhandquantity onhandqty unitsonhand"
                  + " stock instock stockquantity stockqty inventory unrestricted bestand"
                  + " lagerbestand voorraad "
                  + QUANTITIES),
          Map.entry(Column.OPEN_PRODUCT, PRODUCTS),
          Map.entry(
              Column.OPEN_QUANTITY,
              "openquantity openqty quantityopen qtyopen remainingquantity remainingqty remaining"
                  + " outstandingquantity outstandingqty outstanding owed offenemenge restmenge "
                  + QUANTITIES),
          Map.entry(
              Column.DUE_DATE,
              "duedate due dueon promiseddate promisedate promised confirmeddate deliverydate"
                  + " requesteddate requireddate shipdate liefertermin lieferdatum leverdatum"
                  + " date"),
          Map.entry(
              Column.OPEN_NUMBER,
              "order orderno ordernumber orderid salesorder salesdocument documentno auftrag"
                  + " auftragsnummer name"),
          Map.entry(Column.OPEN_CUSTOMER, CUSTOMERS),
          Map.entry(
              Column.FORECAST_DATE,
              "date period periodstart week weekstart weekstarting month startdate from bucket"
                  + " datum monat woche day"),
          Map.entry(Column.FORECAST_PRODUCT, PRODUCTS),
          Map.entry(
              Column.FORECAST_QUANTITY,
              "forecast forecastquantity forecastqty prognose " + QUANTITIES));

  private static final Pattern WRAPPING =
      Pattern.compile("(?i)(?<=.)\\(.*\\)$|^(sum of|summe von) |^[^/(]*lines?/");

  private UsualHeaders() {}

  static List<String> of(Column column) {
    return List.of(requireNonNull(NAMES.get(column)).split(" "));
  }

  /** Where the row has the first of these names, or −1. */
  static int position(SheetRow row, List<String> keys) {
    List<String> headers = row.cells().stream().map(cell -> key(cell.text())).toList();
    return keys.stream()
        .mapToInt(headers::indexOf)
        .filter(position -> position >= 0)
        .findFirst()
        .orElse(-1);
  }

  /** Where the row has any of a column's names, the most telling first. */
  static List<Integer> positions(SheetRow row, Column column) {
    List<String> names = of(column);
    return IntStream.range(0, row.width())
        .filter(place -> names.contains(key(row.get(place).text())))
        .boxed()
        .sorted(Comparator.comparingInt(place -> names.indexOf(key(row.get(place).text()))))
        .toList();
  }

  /** Without a unit in brackets, and what a pivot table or a nested export puts before it. */
  static String key(String header) {
    return Spelling.key(WRAPPING.matcher(header).replaceAll(""));
  }
}
