package org.cycleplan.internal.app;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.io.scenario.ReadOptions;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.io.xlsx.ResultWorkbook;
import org.cycleplan.internal.io.xlsx.ScenarioCopy;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.search.budget.RunContext;

/** A workbook that has been read, and the use cases on it. */
public final class Workspace {
  private final ScenarioFile scenario;

  private Workspace(ScenarioFile scenario) {
    this.scenario = scenario;
  }

  public static Workspace read(Path workbook, ReadOptions options) {
    return new Workspace(ScenarioFile.read(workbook, options));
  }

  /** With a history whose headers are the usual ones, or none but the workbook's own. */
  public static Workspace read(Path workbook, Optional<Path> orders) {
    return read(workbook, ReadOptions.of(orders.map(OrderOptions::of).orElse(OrderOptions.NONE)));
  }

  /** For the cycle from this day, with these lists in place of the workbook's own. */
  public Workspace forCycle(LocalDate date, Optional<Path> stock, Optional<Path> openOrders) {
    Map<ScenarioSheet, Path> files = new HashMap<>(scenario.options().files());
    stock.ifPresent(path -> files.put(ScenarioSheet.STOCK, path));
    openOrders.ifPresent(path -> files.put(ScenarioSheet.OPEN_ORDERS, path));
    return new Workspace(
        ScenarioFile.read(
            scenario.snapshot(), new ReadOptions(scenario.options().orders(), files, true, date)));
  }

  /** With the typed and recorded demand alone. */
  public Plant recordedPlant() {
    return scenario.recordedPlant();
  }

  public List<String> notes() {
    return scenario.notes();
  }

  public boolean hasPlan() {
    return scenario.hasPlan();
  }

  public boolean hasForecast() {
    return !scenario.forecast().isEmpty();
  }

  /** Whether a workbook that is written from it holds its whole history. */
  public boolean historyFitsASheet() {
    return ScenarioCopy.warning(scenario).isEmpty();
  }

  /** Writes it with its lists and any new plan, but no figures. Returns what it could not keep. */
  public List<String> writeScenario(Optional<SiteFigures> plan, Path file) {
    return ResultWorkbook.writeScenario(scenario, plan, file);
  }

  public boolean hasHistory() {
    return scenario.plant().hasHistory();
  }

  /** The work order. The workbook must have been read for the next cycle. */
  public OrderDelivery nextCycle() {
    scenario.requirePlan();
    return scenario.site().isPresent()
        ? new SiteNextDelivery(scenario)
        : new NextDelivery(scenario);
  }

  /** For one use case. */
  public Planning planning(Method method, RunContext context, Set<SideTable> wanted) {
    return new Planning(scenario, method, context, wanted);
  }

  /** For one use case, with what a result workbook shows, and nobody watching. */
  public Planning planning(OptionalLong seed) {
    return planning(seed, () -> false);
  }

  /** The same, until it is told to stop. */
  public Planning planning(OptionalLong seed, BooleanSupplier stop) {
    return planning(
        Method.GT,
        RunContext.quiet(seed.orElse(RunContext.USUAL_SEED), stop),
        Set.of(SideTable.STRESS));
  }
}
