package org.cycleplan.internal.io.scenario;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.io.files.SourceFile;
import org.cycleplan.internal.io.files.SourceSheet;
import org.cycleplan.internal.io.orders.ForecastReader;
import org.cycleplan.internal.io.orders.OrderLog;
import org.cycleplan.internal.io.orders.TodayReader;
import org.cycleplan.internal.plant.ForecastLine;
import org.cycleplan.internal.plant.Today;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Wording;

/** The lists that change from week to week, each from its sheet or from a file that replaces it. */
final class CurrentLists {
  /** A history that ends so many days before the cycle is out of date. */
  private static final int STALE_DAYS = 14;

  private final Map<ScenarioSheet, SourceSheet> sheets;
  private final ReadOptions options;
  private final Names names;
  private final Findings findings;
  private final Map<Integer, Double> forecastUnits = new HashMap<>();
  private boolean forecastHasProblems;

  CurrentLists(
      Map<ScenarioSheet, SourceSheet> sheets, ReadOptions options, Names names, Findings findings) {
    this.sheets = sheets;
    this.options = options;
    this.names = names;
    this.findings = findings;
  }

  List<ForecastLine> forecast(WorkCalendar calendar) {
    int before = findings.problemCount();
    List<ForecastLine> lines =
        read(
            ScenarioSheet.FORECAST,
            found ->
                ForecastReader.read(
                    found,
                    options.files().containsKey(ScenarioSheet.FORECAST),
                    names,
                    calendar,
                    options.orders(),
                    findings));
    forecastHasProblems = findings.problemCount() > before;
    lines.forEach(line -> forecastUnits.merge(line.product(), line.units(), Double::sum));
    return lines;
  }

  /**
   * All that the forecast has for a product. A faulty one may have had it, and then asks for
   * nothing more.
   */
  OptionalDouble forecastUnits(int product) {
    return forecastUnits.containsKey(product) || forecastHasProblems
        ? OptionalDouble.of(forecastUnits.getOrDefault(product, 0.0))
        : OptionalDouble.empty();
  }

  Today today(LocalDate date, Path workbook, Optional<OrderLog> log) {
    TodayReader reader = new TodayReader(names, options.orders(), findings);
    List<Double> stock =
        read(
            ScenarioSheet.STOCK,
            found -> {
              if (found.isEmpty()) {
                findings.problem(
                    workbook.toString(),
                    "there is no Stock sheet. Add one with the columns Product and On hand, or give"
                        + " a file with --stock.");
                return List.of();
              }
              return reader.stock(found);
            });
    return new Today(
        date,
        stock,
        read(
            ScenarioSheet.OPEN_ORDERS,
            found -> {
              if (found.isEmpty()) {
                findings.note(
                    "There is no Open orders sheet and no --open-orders, so no order is taken to be"
                        + " open.");
              }
              return reader.openOrders(found, date);
            }),
        log.map(all -> lastDay(all.before(date)).plusDays(1)).orElse(date));
  }

  /** Empty if no order is that early. */
  Optional<OrderLog> before(OrderLog log, LocalDate date) {
    OrderLog known = log.before(date);
    if (known.size() < log.size()) {
      findings.note(
          "Order history: left out "
              + Wording.count(log.size() - known.size(), "line")
              + " dated "
              + date
              + " or later"
              + (known.size() == 0 ? ", which is all of it." : "."));
    }
    LocalDate last = lastDay(known);
    long days = ChronoUnit.DAYS.between(last, date);
    if (known.size() > 0 && days >= STALE_DAYS) {
      findings.note(
          "The order history ends on "
              + last
              + ", "
              + days / 7
              + " weeks before "
              + date
              + ". Demand is taken to be as it was then; give a fresh export with --orders.");
    }
    return Optional.of(known).filter(kept -> kept.size() > 0);
  }

  private static LocalDate lastDay(OrderLog log) {
    return DateText.moment(log.lastSecond()).toLocalDate();
  }

  private <T> T read(ScenarioSheet kind, Function<List<SourceSheet>, T> reader) {
    Path path = options.files().get(kind);
    SourceSheet own = sheets.get(kind);
    if (path == null) {
      return reader.apply(Stream.ofNullable(own).toList());
    }
    if (own != null && own.top(2).size() > 1) {
      findings.note(path.getFileName() + " is used in place of sheet " + own.name() + ".");
    }
    try (SourceFile file = SourceFile.open(path)) {
      if (file.sheets().isEmpty()) {
        throw new InputException(path + " has no sheets.");
      }
      return reader.apply(
          file.sheets().stream()
              .sorted(Comparator.comparing(sheet -> !kind.isNamed(sheet.name())))
              .toList());
    }
  }
}
