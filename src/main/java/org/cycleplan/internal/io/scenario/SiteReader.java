package org.cycleplan.internal.io.scenario;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.InputTable;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.plant.site.Routing;
import org.cycleplan.internal.plant.site.Site;
import org.cycleplan.internal.plant.site.SiteLine;
import org.cycleplan.internal.text.Spelling;

/** Reads a site's lines, and where and how each product can be made. */
final class SiteReader {
  private static final int MOST_LINES = 100;

  /** Reads a product for a line. */
  interface ProductOnLine {
    Product read(int index, Function<Column, Entry> cell, WorkCalendar calendar, int maxRuns);
  }

  final Names lineNames = new Names();

  private final InputTable lines;
  private final Optional<InputTable> routings;
  private final ProductsReader products;
  private final Findings findings;
  private final List<Optional<ChangeoversReader>> matrices = new ArrayList<>();

  /** By product and line. */
  private final Map<List<Integer>, SheetRow> routingRows = new HashMap<>();

  private final Set<String> fatal = new LinkedHashSet<>();
  private final Map<Integer, List<List<String>>> lotContradictions = new TreeMap<>();

  SiteReader(
      LineSheets sheets, ProductsReader products, UnknownProducts unknown, Findings findings) {
    this.products = products;
    this.findings = findings;
    lines = new InputTable(sheets.lines(), ScenarioSheet.LINES, true, findings);
    if (lines.rows.size() > MOST_LINES) {
      findings.problem(
          lines.sheet.place(lines.headerNumber() + 1, 0),
          "there are " + lines.rows.size() + " lines; the limit is " + MOST_LINES + ".");
      throw findings.failure();
    }
    for (SheetRow row : lines.rows) {
      Entry name = lines.required(row, Column.LINE);
      if (!lineNames.add(name.text()) && !name.text().isEmpty()) {
        name.problem(Spelling.quote(name.text()) + " is listed twice.");
      }
      matrices.add(
          sheets
              .changeoversOf(name.text())
              .map(
                  sheet ->
                      new ChangeoversReader(
                          sheet, products.names, products.families(), unknown, findings)));
    }
    sheets.changeovers().stream()
        .filter(
            sheet ->
                lineNames.all().stream()
                    .noneMatch(name -> sheets.changeoversOf(name).equals(Optional.of(sheet))))
        .forEach(
            sheet ->
                findings.problem(
                    "Sheet " + sheet.name(),
                    "its name has no line of the Lines sheet. Name it after one, or so that it does"
                        + " not start with Changeovers."));
    routings =
        sheets
            .routings()
            .map(sheet -> new InputTable(sheet, ScenarioSheet.ROUTINGS, true, findings))
            .filter(table -> !table.rows.isEmpty());
    routings.ifPresent(
        table ->
            table.rows.forEach(
                row -> {
                  Entry name = table.required(row, Column.ROUTING_PRODUCT);
                  int product = unknown.find(products.names, name, true);
                  int line = line(table.required(row, Column.ROUTING_LINE));
                  if (product >= 0
                      && line >= 0
                      && routingRows.put(List.of(product, line), row) != null) {
                    name.problem(Spelling.quote(name.text()) + " is listed twice for this line.");
                  }
                }));
  }

  /** The index of the line that a cell names; −1, and a problem, if there is none. */
  int line(Entry cell) {
    int index = lineNames.find(cell.text());
    if (index < 0 && !cell.text().isEmpty()) {
      cell.problem(
          Spelling.quote(cell.text())
              + " is not in the Lines sheet."
              + Spelling.didYouMean(cell.text(), lineNames.all()));
    }
    return index;
  }

  /**
   * Empty if a product has no line.
   *
   * @param shared the site's settings and changeovers
   * @param designed gives a plant the demand that its wheel is designed for
   */
  Optional<Site> read(
      Plant shared,
      SettingsReader settings,
      Optional<InputTable> holidays,
      ProductOnLine reader,
      UnaryOperator<Plant> designed) {
    List<List<Integer>> linesOf =
        IntStream.range(0, shared.size()).mapToObj(this::linesOf).toList();
    List<SiteLine> all = new ArrayList<>();
    for (SheetRow row : lines.rows) {
      int line = all.size();
      SettingsReader own = settings.overriddenBy(column -> lines.entry(row, column));
      Settings read = own.read(holidays);
      List<Integer> made =
          IntStream.range(0, shared.size())
              .filter(product -> linesOf.get(product).contains(line))
              .boxed()
              .toList();
      Map<Integer, Routing> routed = new HashMap<>();
      Map<Plant.Pair, Double> changeovers =
          matrices.get(line).map(ChangeoversReader::read).orElse(shared.changeovers());
      if (!made.isEmpty()) {
        List<Product> everything = new ArrayList<>(shared.products());
        made.forEach(
            product ->
                everything.set(
                    product,
                    reader.read(
                        product,
                        column -> cell(product, line, column),
                        read.calendar(),
                        own.maxRuns())));
        Plant recorded = new Plant(read, everything, changeovers);
        Plant plant = findings.hasProblems() ? recorded : designed.apply(recorded);
        BiFunction<Integer, Column, Entry> cellOf =
            (product, column) -> cell(product, line, column);
        fatal.addAll(Contradictions.ofStops(plant, cellOf, own));
        for (int product : made) {
          routed.put(
              product,
              new Routing(
                  plant.product(product),
                  recorded.product(product),
                  ofRouting(product, line, Column.EXTRA_COST)
                      .map(cell -> cell.number(0))
                      .orElse(0.0)));
          lotContradictions
              .computeIfAbsent(product, key -> new ArrayList<>())
              .add(Contradictions.ofLots(plant, product, cellOf, own));
        }
      }
      all.add(new SiteLine(lineNames.all().get(line), read, routed, changeovers));
    }
    lotContradictions.values().stream()
        .filter(byLine -> byLine.stream().noneMatch(List::isEmpty))
        .forEach(byLine -> byLine.forEach(fatal::addAll));
    return linesOf.stream().anyMatch(List::isEmpty)
        ? Optional.empty()
        : Optional.of(new Site(products.names.all(), all, shared.settings().maxTotalStock()));
  }

  /** Those that no choice of lines gets around. */
  List<String> contradictions() {
    return List.copyOf(fatal);
  }

  private List<Integer> linesOf(int product) {
    Entry tie = products.cell(product, Column.PRODUCT_LINE);
    int tied = tie.isEmpty() ? -1 : line(tie);
    List<Integer> routed =
        IntStream.range(0, lines.rows.size())
            .filter(line -> routings.isEmpty() || routingRows.containsKey(List.of(product, line)))
            .boxed()
            .toList();
    String name = Spelling.quote(products.names.all().get(product));
    if (routed.isEmpty()) {
      products
          .cell(product, Column.PRODUCT)
          .problem(name + " has no line: the Routings sheet has no row for it.");
    } else if (tied >= 0 && !routed.contains(tied)) {
      tie.problem(
          name
              + " is tied to "
              + Spelling.quote(tie.text())
              + ", but the Routings sheet has no row for it there.");
    }
    return tied >= 0 && routed.contains(tied) ? List.of(tied) : routed;
  }

  private Entry cell(int product, int line, Column column) {
    Entry own = products.cell(product, column);
    if (column == Column.UNITS_PER_HOUR && own.isEmpty()) {
      return routings
          .map(
              table ->
                  table.required(requireNonNull(routingRows.get(List.of(product, line))), column))
          .orElseGet(() -> products.cellOfOneLine(product, column));
    }
    return ofRouting(product, line, column).orElse(own);
  }

  private Optional<Entry> ofRouting(int product, int line, Column column) {
    return routings
        .flatMap(
            table ->
                Optional.ofNullable(routingRows.get(List.of(product, line)))
                    .map(row -> table.entry(row, column)))
        .filter(cell -> !cell.isEmpty());
  }
}
