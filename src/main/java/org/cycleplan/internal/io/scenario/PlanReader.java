package org.cycleplan.internal.io.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.io.cells.InputTable;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.SheetRow;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;

/** Reads the Plan sheet. */
final class PlanReader {
  private static final List<Column> LEVERS =
      List.of(Column.BASE_STOCK, Column.OVERTIME_TRIGGER, Column.OVERTIME_HOURS);

  private static final int MOST_TURNS_GUESSED = 52;

  private PlanReader() {}

  static Plan read(InputTable table, Names names, Plant plant) {
    List<Product> products = plant.products();
    List<Run> runs = new ArrayList<>();
    List<Entry> cells = new ArrayList<>();
    double[][] levers = new double[products.size()][LEVERS.size()];
    for (SheetRow row : table.rows) {
      Entry name = table.required(row, Column.RUN_PRODUCT);
      boolean stop = name.text().equalsIgnoreCase(Run.STOP_NAME);
      int product = stop ? Run.STOP : names.product(name);
      runs.add(new Run(product, table.required(row, Column.RUN_HOURS).number(1)));
      cells.add(name);
      for (int lever = 0; lever < LEVERS.size(); lever++) {
        Entry entry = table.entry(row, LEVERS.get(lever));
        double value = entry.number(0);
        if (product >= 0 && value != 0) {
          if (levers[product][lever] != 0 && levers[product][lever] != value) {
            entry.problem(
                entry.label()
                    + " differs from an earlier row of this product. Give it on the first row"
                    + " only.");
          }
          levers[product][lever] = value;
        }
      }
    }

    Plan plan =
        new Plan(
            List.copyOf(runs),
            IntStream.range(0, products.size())
                .mapToObj(
                    index ->
                        new Rule(
                            levers[index][0],
                            levers[index][1],
                            levers[index][2],
                            products.get(index).currentSlots()))
                .toList());
    if (runs.size() > Plan.MOST_RUNS || plan.cycleHours() > Settings.LONGEST_CYCLE_HOURS) {
      cells
          .get(cells.size() - 1)
          .problem(
              "the plan is too long: the limit is "
                  + Wording.number(Plan.MOST_RUNS)
                  + " runs and "
                  + Wording.number(Settings.LONGEST_CYCLE_HOURS)
                  + " hours.");
    }
    Plan inTurns =
        plant.products().stream().anyMatch(product -> product.maxTurnsApart() > 1)
            ? new Plan(runs, plan.rules(), turns(table, plant, plan))
            : plan;
    reportRepeats(inTurns, cells);
    return inTurns;
  }

  private static void reportRepeats(Plan plan, List<Entry> cells) {
    List<Run> runs = plan.runs();
    int[] turnOf = plan.turnsOfRuns();
    for (int run = 0; run < runs.size() && runs.size() > 1; run++) {
      int product = runs.get(run).product();
      if (product >= 0
          && product == runs.get(Math.floorMod(run - 1, runs.size())).product()
          && (run > 0 || runs.size() > 2)
          && turnOf[run] == turnOf[Math.floorMod(run - 1, runs.size())]) {
        cells
            .get(run)
            .problem(
                Spelling.quote(cells.get(run).text())
                    + " runs twice in a row"
                    + (run == 0 ? ", since the first run follows the last" : "")
                    + ". Make it one run.");
      }
    }
  }

  /** As the Turn column has it, or else the fewest that suit the limits best. */
  private static int turns(InputTable table, Plant plant, Plan plan) {
    int typed =
        (int)
            table.rows.stream()
                .mapToDouble(row -> table.entry(row, Column.TURN).number(0))
                .max()
                .orElse(0);
    return typed > 0
        ? typed
        : IntStream.rangeClosed(1, Math.min(MOST_TURNS_GUESSED, plan.runs().size()))
            .mapToObj(turns -> new Plan(plan.runs(), plan.rules(), turns))
            .min(
                Comparator.<Plan>comparingInt(each -> lengthFaults(plant.settings(), each))
                    .thenComparingInt(each -> runFaults(plant, each)))
            .orElseThrow()
            .turns();
  }

  private static int lengthFaults(Settings settings, Plan plan) {
    double days = plan.turnHours() / settings.calendar().hoursPerDay();
    return (days > Objects.requireNonNullElse(settings.longestCycleDays(), days) + 1e-6 ? 1 : 0)
        + (days < Objects.requireNonNullElse(settings.shortestCycleDays(), days) - 1e-6 ? 1 : 0)
        + (settings.statedCycleStepDays() == null || settings.isOnCycleStep(plan.turnHours())
            ? 0
            : 1);
  }

  private static int runFaults(Plant plant, Plan plan) {
    int[][] runs = plan.runsByTurn();
    return plant.size() * plan.runsAcrossTurns().size()
        + (int)
            IntStream.range(0, plant.size())
                .filter(
                    product ->
                        Plan.mostTurnsApart(runs[product]) > plant.product(product).maxTurnsApart()
                            || Arrays.stream(runs[product])
                                .anyMatch(count -> count > plant.product(product).maxRuns()))
                .count();
  }

  /** For each product: what the sheet says, or else the workbook's own demand. */
  static List<Double> designedFor(Optional<InputTable> plan, Names names, List<Product> products) {
    Double[] units = products.stream().map(Product::unitsPerWeek).toArray(Double[]::new);
    plan.ifPresent(
        table ->
            table.rows.forEach(
                row -> {
                  int product = names.find(table.entry(row, Column.RUN_PRODUCT).value().text());
                  table.entry(row, Column.DESIGNED_FOR).number().stream()
                      .filter(figure -> product >= 0)
                      .forEach(figure -> units[product] = figure);
                }));
    return List.of(units);
  }
}
