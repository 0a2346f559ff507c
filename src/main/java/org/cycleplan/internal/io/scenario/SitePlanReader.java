package org.cycleplan.internal.io.scenario;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.InputTable;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.plant.site.LinePart;
import org.cycleplan.internal.plant.site.LinePlan;
import org.cycleplan.internal.plant.site.Portion;
import org.cycleplan.internal.plant.site.Site;
import org.cycleplan.internal.plant.site.SiteLine;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;

/** Reads a site's Plan sheet: the runs of each line, and its share of each product. */
final class SitePlanReader {
  /** Thirds are typed as 33.3%. */
  private static final double ROUNDING = 0.0015;

  private final InputTable table;
  private final Site site;
  private final Findings findings;
  private final Map<Integer, List<SheetRow>> runs = new TreeMap<>();

  /** By product and line, the cell that gives the share, or else the first that could. */
  private final Map<Integer, Map<Integer, Entry>> shareCells = new TreeMap<>();

  private SitePlanReader(InputTable table, Site site, Findings findings) {
    this.table = table;
    this.site = site;
    this.findings = findings;
  }

  /** For each line that has runs. */
  static List<LinePlan> read(
      InputTable table, Site site, Names products, SiteReader lines, Findings findings) {
    SitePlanReader reader = new SitePlanReader(table, site, findings);
    int problems = findings.problemCount();
    table.rows.forEach(row -> reader.collect(row, products, lines));
    Map<Integer, List<Portion>> portions = reader.portions();
    return findings.problemCount() > problems
        ? List.of()
        : reader.runs.keySet().stream()
            .filter(portions::containsKey)
            .map(line -> reader.plan(line, requireNonNull(portions.get(line))))
            .toList();
  }

  private void collect(SheetRow row, Names products, SiteReader lines) {
    Entry name = table.required(row, Column.RUN_PRODUCT);
    boolean stop = name.text().equalsIgnoreCase(Run.STOP_NAME);
    int product = stop ? -1 : products.product(name);
    List<SiteLine> possible = product < 0 ? site.lines() : site.linesFor(product);
    int line =
        table.entry(row, Column.RUN_LINE).isEmpty() && possible.size() == 1
            ? site.lines().indexOf(possible.get(0))
            : lines.line(table.required(row, Column.RUN_LINE));
    if (line < 0 || (product < 0 && !stop)) {
      return;
    }
    if (!possible.contains(site.lines().get(line))) {
      table
          .entry(row, Column.RUN_LINE)
          .problem(
              Spelling.quote(name.text())
                  + " cannot be made on this line, only on "
                  + Wording.list(possible.stream().map(SiteLine::name).toList())
                  + ".");
      return;
    }
    // A row of 0 hours gives a line a product for which it has no run.
    if (stop || !table.entry(row, Column.RUN_HOURS).text().equals("0")) {
      runs.computeIfAbsent(line, key -> new ArrayList<>()).add(row);
    }
    if (!stop) {
      shareCells
          .computeIfAbsent(product, key -> new TreeMap<>())
          .merge(
              line,
              table.entry(row, Column.SHARE),
              (first, later) -> {
                if (!first.isEmpty()
                    && !later.isEmpty()
                    && !first.number().equals(later.number())) {
                  later.problem(
                      "Share differs from "
                          + first.place()
                          + ". Give it on the product's first row of this line only.");
                }
                return first.isEmpty() && !later.isEmpty() ? later : first;
              });
    }
  }

  /**
   * By line. A product that the sheet lacks goes to its first line with runs, and is missed there.
   */
  private Map<Integer, List<Portion>> portions() {
    Map<Integer, List<Portion>> portions = new TreeMap<>();
    for (int index = 0; index < site.products().size(); index++) {
      int product = index;
      Map<Integer, Double> shares =
          shareCells.containsKey(product)
              ? shares(product, shareCells.get(product))
              : runs.keySet().stream()
                  .filter(line -> site.lines().get(line).canMake(product))
                  .findFirst()
                  .map(line -> Map.of(line, 1.0))
                  .orElse(Map.of());
      shares.forEach(
          (line, share) ->
              portions
                  .computeIfAbsent(line, key -> new ArrayList<>())
                  .add(new Portion(product, share)));
    }
    return portions;
  }

  private Map<Integer, Double> shares(int product, Map<Integer, Entry> cells) {
    String name = Spelling.quote(site.products().get(product));
    int problems = findings.problemCount();
    Map<Integer, Double> shares = new TreeMap<>();
    cells.forEach(
        (line, cell) -> {
          if (cells.size() > 1 && (cell.isEmpty() || !runs.containsKey(line))) {
            cell.problem(
                name
                    + " is made on "
                    + cells.size()
                    + " lines, so each needs its Share, and runs.");
          }
          shares.put(line, cell.number(1));
        });
    double sum = shares.values().stream().mapToDouble(Double::doubleValue).sum();
    if (findings.problemCount() == problems && Math.abs(sum - 1) > ROUNDING) {
      findings.problem(
          Wording.list(cells.values().stream().map(Entry::place).toList()),
          "the shares of " + name + " add up to " + Wording.percent(sum) + ", not 100%.");
    }
    shares.replaceAll((line, share) -> Math.min(1, Wording.tidy(share / sum)));
    return shares;
  }

  private LinePlan plan(int line, List<Portion> portions) {
    LinePart part = new LinePart(site.lines().get(line), portions);
    Plant plant = part.recordedPlant();
    Names names = new Names();
    plant.products().forEach(product -> names.add(product.name()));
    InputTable own = new InputTable(table, requireNonNull(runs.get(line)));
    return new LinePlan(
        part,
        PlanReader.read(own, names, plant),
        PlanReader.designedFor(Optional.of(own), names, plant.products()));
  }
}
