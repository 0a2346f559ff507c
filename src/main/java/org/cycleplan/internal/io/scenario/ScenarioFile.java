package org.cycleplan.internal.io.scenario;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.demand.ForecastDemand;
import org.cycleplan.internal.figures.Intake;
import org.cycleplan.internal.figures.PeriodLoad;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.InputTable;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.InputLimits;
import org.cycleplan.internal.io.files.Snapshot;
import org.cycleplan.internal.io.files.SourceFile;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.files.WorkbookProperties;
import org.cycleplan.internal.io.orders.OrderLog;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.orders.OrderReader;
import org.cycleplan.internal.plant.ForecastLine;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.Today;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.plant.site.LinePlan;
import org.cycleplan.internal.plant.site.Site;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/** A workbook that has been read: the plant, its current plan, and what was noticed on the way. */
public final class ScenarioFile {
  private final Snapshot snapshot;
  private final ReadOptions options;
  private final String keptLineId;
  private final Plant recorded;
  private final ForecastDemand design;
  private final Plant plant;
  private final List<ForecastLine> forecast;
  private final List<Double> designedFor;
  private final @Nullable Today today;
  private final @Nullable Plan plan;
  private final Optional<Site> site;
  private final List<LinePlan> linePlans;
  private final List<String> notes;
  private final List<String> contradictions;
  private final List<Intake> intakes;
  public final @Nullable FixedSlotCells slotCells;

  /** The history, if it came from another file and so must be added to a result. */
  public final @Nullable OrderLog outsideOrders;

  private ScenarioFile(Snapshot snapshot, SourceFile file, ReadOptions options) {
    this.snapshot = snapshot;
    this.options = options;
    keptLineId = file.properties().get(WorkbookProperties.LINE);
    Path ordersPath = options.orders().file();
    Findings findings = new Findings();
    Optional<LineSheets> lineSheets = LineSheets.in(file, findings);
    Map<ScenarioSheet, SourceSheet> sheets =
        SheetFinder.in(
            file,
            each -> lineSheets.filter(found -> found.changeovers().contains(each)).isPresent(),
            findings);
    Function<ScenarioSheet, Optional<SourceSheet>> sheet =
        tab -> Optional.ofNullable(sheets.get(tab));
    Function<ScenarioSheet, Optional<InputTable>> table =
        tab ->
            sheet
                .apply(tab)
                .map(source -> new InputTable(source, tab, lineSheets.isPresent(), findings));

    // Every sheet is collected before any number is read, since one cell can settle the decimal
    // mark.
    SettingsReader settingsReader =
        new SettingsReader(sheet.apply(ScenarioSheet.SETTINGS), findings);
    InputTable productsTable = table.apply(ScenarioSheet.PRODUCTS).orElseThrow(findings::failure);
    requireProducts(productsTable, findings);
    UnknownProducts unknown = new UnknownProducts();
    ProductsReader productsReader =
        new ProductsReader(productsTable, table.apply(ScenarioSheet.CUSTOMERS), unknown, findings);
    Names names = productsReader.names;
    Optional<ChangeoversReader> changeovers =
        sheet
            .apply(ScenarioSheet.CHANGEOVERS)
            .map(
                source ->
                    new ChangeoversReader(
                        source, names, productsReader.families(), unknown, findings));
    Optional<SiteReader> siteReader =
        lineSheets.map(found -> new SiteReader(found, productsReader, unknown, findings));
    Optional<InputTable> planTable =
        table.apply(ScenarioSheet.PLAN).filter(found -> !found.rows.isEmpty());

    Optional<InputTable> holidays = table.apply(ScenarioSheet.HOLIDAYS);
    Settings settings = settingsReader.read(holidays);
    Optional<OrderLog> log =
        orders(sheet.apply(ScenarioSheet.ORDERS), options.orders(), names, findings);
    CurrentLists lists = new CurrentLists(sheets, options, names, findings);
    forecast = lists.forecast(settings.calendar());
    LocalDate now = LocalDate.now(ZoneId.systemDefault());
    LocalDate date =
        Objects.requireNonNullElseGet(
            options.date(), () -> settings.calendar().workingDayAfter(now));
    today = options.forNextCycle() ? lists.today(date, file.path(), log) : null;
    Optional<OrderLog> known =
        today == null || findings.hasProblems() ? log : log.flatMap(all -> lists.before(all, date));

    PastHistories past =
        new PastHistories(log, file, ordersPath != null, names, settings.calendar());
    unknown.report(names, past, findings);
    ProductSource made = new ProductSource(productsReader, known, past, lists, findings);
    BiFunction<Integer, Column, Entry> cellOf =
        siteReader.isPresent() ? productsReader::cell : productsReader::cellOfOneLine;
    List<Product> products =
        IntStream.range(0, names.all().size())
            .mapToObj(
                index ->
                    made.read(
                        index,
                        column -> cellOf.apply(index, column),
                        settings.calendar(),
                        settingsReader.maxRuns()))
            .toList();
    productsReader.addNotes();
    recorded =
        new Plant(
            settings,
            List.copyOf(products),
            changeovers.map(ChangeoversReader::read).orElse(Map.of()));
    site =
        siteReader.flatMap(
            reader ->
                reader.read(
                    recorded,
                    settingsReader,
                    holidays,
                    made::read,
                    line ->
                        forecast.isEmpty()
                            ? line
                            : new ForecastDemand(line, forecast, line.calendar().firstDay(now))
                                .plant()));
    linePlans =
        site.flatMap(
                found ->
                    planTable.map(
                        runs ->
                            SitePlanReader.read(
                                runs, found, names, siteReader.orElseThrow(), findings)))
            .orElse(List.of());
    plan =
        planTable
            .filter(found -> siteReader.isEmpty())
            .map(found -> PlanReader.read(found, names, recorded))
            .orElse(null);
    designedFor = PlanReader.designedFor(planTable, names, products);
    findings.throwProblems();
    intakes = findings.intakes();
    design = new ForecastDemand(recorded, forecast, settings.calendar().firstDay(now));
    plant = forecast.isEmpty() ? recorded : design.plant();
    contradictions =
        siteReader
            .map(SiteReader::contradictions)
            .orElseGet(() -> Contradictions.in(plant, cellOf, settingsReader));
    notes =
        Stream.of(
                contradictions,
                findings.notes(),
                today == null ? design.notes() : List.<String>of())
            .flatMap(List::stream)
            .toList();
    slotCells = productsReader.slotCells().orElse(null);
    outsideOrders = ordersPath == null ? null : log.orElse(null);
  }

  public static ScenarioFile read(Path path, OrderOptions orders) {
    return read(path, ReadOptions.of(orders));
  }

  public static ScenarioFile read(Path path, ReadOptions options) {
    return read(Snapshot.of(path), options);
  }

  public static ScenarioFile read(Snapshot snapshot, ReadOptions options) {
    Path path = snapshot.path();
    try (SourceFile file = SourceFile.open(snapshot)) {
      if (file.isCsv()) {
        throw new InputException(
            path
                + " is a text file, not a workbook. If it holds orders, start with: cycleplan"
                + " template plant.xlsx --orders "
                + path);
      }
      return new ScenarioFile(snapshot, file, options);
    }
  }

  /** What was read, from which a result starts. */
  public Snapshot snapshot() {
    return snapshot;
  }

  public ReadOptions options() {
    return options;
  }

  private Path path() {
    return snapshot.path();
  }

  public List<Path> inputs() {
    return Stream.concat(Stream.of(path()), options.paths().stream()).toList();
  }

  /** With the demand that a wheel is designed for: the forecast's, where there is one. */
  public Plant plant() {
    return plant;
  }

  /** With the typed and recorded demand alone. */
  public Plant recordedPlant() {
    return recorded;
  }

  public List<ForecastLine> forecast() {
    return forecast;
  }

  /** Those of the forecast's periods that the wheel is designed for. */
  public List<PeriodLoad> periodLoads() {
    return design.loads();
  }

  /** For each product, the units per week that the plan was made for, or else the workbook's. */
  public List<Double> designedFor() {
    return designedFor;
  }

  /** Present if it was read for the next cycle. */
  public Optional<Today> today() {
    return Optional.ofNullable(today);
  }

  /** Whether this list came from another file, and so must be added to a result. */
  public boolean isFromOutside(ScenarioSheet list) {
    return options.files().containsKey(list);
  }

  public Optional<Plan> plan() {
    return Optional.ofNullable(plan);
  }

  public boolean hasPlan() {
    return plan != null || !linePlans.isEmpty();
  }

  public void requirePlan() {
    if (!hasPlan()) {
      throw new InputException(
          path()
              + " has no Plan sheet with runs in it. Fill one in, or let `cycleplan optimize` write"
              + " one.");
    }
  }

  /** Present if there is a Lines sheet. The plant then only lists the products and their demand. */
  public Optional<Site> site() {
    return site;
  }

  /** A site's current plan, for each line that has runs. */
  public List<LinePlan> linePlans() {
    return linePlans;
  }

  /**
   * A given plan still has figures under limits that contradict each other, but none can be
   * designed.
   */
  public void requireConsistentLimits() {
    if (!contradictions.isEmpty()) {
      throw new InputException(contradictions);
    }
  }

  public List<Intake> intakes() {
    return intakes;
  }

  public List<String> notes() {
    return notes;
  }

  public static OrderLog readOrders(
      Path path, OrderOptions options, @Nullable Names names, Findings findings) {
    try (SourceFile file = SourceFile.open(path)) {
      return OrderReader.read(file.sheets(), options, names, findings)
          .orElseThrow(() -> new InputException(path + " has no orders below its header."));
    }
  }

  private static Optional<OrderLog> orders(
      Optional<SourceSheet> sheet, OrderOptions options, Names names, Findings findings) {
    Optional<SourceSheet> filled = sheet.filter(source -> source.top(2).size() > 1);
    Path file = options.file();
    if (file == null) {
      return filled.flatMap(source -> OrderReader.read(List.of(source), options, names, findings));
    }
    filled.ifPresent(
        source ->
            findings.note(
                "The orders in "
                    + file.getFileName()
                    + " are used in place of sheet "
                    + source.name()
                    + "."));
    return Optional.of(readOrders(file, options, names, findings));
  }

  private static void requireProducts(InputTable table, Findings findings) {
    if (table.rows.isEmpty() || table.rows.size() > InputLimits.PRODUCTS) {
      findings.problem(
          table.sheet.place(table.headerNumber() + 1, 0),
          table.rows.isEmpty()
              ? "there are no products."
              : "there are "
                  + Wording.number(table.rows.size())
                  + " products; the limit is "
                  + Wording.number(InputLimits.PRODUCTS)
                  + ".");
      throw findings.failure();
    }
  }

  /**
   * Tells this line from others: by its workbook's name and its products. A result keeps it, so
   * that it outlasts a change of products.
   */
  public String lineId() {
    String stem = stemOf(name()).toLowerCase(Locale.ROOT);
    String ofName =
        UUID.nameUUIDFromBytes(stem.getBytes(StandardCharsets.UTF_8)).toString().substring(0, 8);
    return keptLineId.matches(ofName + "-\\w{8}")
        ? keptLineId
        : ofName
            + "-"
            + UUID.nameUUIDFromBytes(
                    plant.products().stream()
                        .map(Product::name)
                        .sorted()
                        .toList()
                        .toString()
                        .getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, 8);
  }

  public String name() {
    return String.valueOf(path().getFileName());
  }

  /** A workbook's name without its ending, and any that a result has added. */
  public static String stemOf(String name) {
    return name.replaceFirst("(-plan|-next)*\\.[^.]*$", "");
  }
}
