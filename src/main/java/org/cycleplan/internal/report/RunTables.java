package org.cycleplan.internal.report;

import static org.cycleplan.internal.report.NumberStyle.PERCENT;
import static org.cycleplan.internal.report.NumberStyle.PLAIN;
import static org.cycleplan.internal.report.NumberStyle.TEXT;
import static org.cycleplan.internal.report.NumberStyle.WHOLE;

import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.RunLoad;
import org.cycleplan.internal.operate.Schedule;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Run;

/** The tables that say what each run is expected to make. */
public final class RunTables {
  /** A run that is skipped more rarely than this always runs, as far as the floor can tell. */
  private static final double RARELY = 0.005;

  private RunTables() {}

  /** One cycle of a plan. */
  public static Listing cycle(PlanFigures figures) {
    Plant plant = figures.plant();
    List<RunLoad> runs = figures.loads();
    int[] turnOf = figures.plan().turnsOfRuns();
    double day = plant.calendar().hoursPerDay();
    return withExpected(
            Listing.of(IntStream.range(0, runs.size()).boxed().toList())
                .column("Product", TEXT, run -> plant.nameOf(runs.get(run).visit().product()))
                .columnIf(figures.plan().turns() > 1, "Turn", WHOLE, run -> turnOf[run] + 1)
                .column(
                    "Starts on day",
                    WHOLE,
                    run ->
                        Math.floor(
                                (runs.get(run).visit().start()
                                            - turnOf[run] * figures.plan().turnHours())
                                        / day
                                    + 1e-9)
                            + 1)
                .sum("Hours", PLAIN, true, run -> runs.get(run).visit().hours())
                .column(
                    "Of which changeover (h)",
                    PLAIN,
                    run ->
                        runs.get(run).visit().product() == Run.STOP
                            ? ""
                            : runs.get(run).visit().changeoverHours()),
            plant,
            runs,
            run -> Optional.of(runs.get(run)))
        .build(
            "The runs",
            "Quantities and idle hours are averages. A run ends when its open orders are filled and"
                + " its base stock is on the shelf.");
  }

  /** One line for each run, however many days it takes. */
  public static Listing schedule(Schedule schedule, String source) {
    List<Schedule.Entry> entries = schedule.entries();
    return withExpected(
            Listing.of(entries)
                .column("Date", NumberStyle.DATE, entry -> entry.start().toLocalDate())
                .column("Start", NumberStyle.TIME, entry -> entry.start().toLocalTime())
                .column("Ends on", NumberStyle.DATE, RunTables::lastDay)
                .column(
                    "End",
                    NumberStyle.DURATION,
                    entry -> Duration.between(lastDay(entry).atStartOfDay(), entry.end()))
                .column("Hours", PLAIN, entry -> Math.rint(100 * entry.hours()) / 100)
                .column("Cycle", WHOLE, Schedule.Entry::cycle)
                .columnIf(
                    entries.stream().allMatch(entry -> entry.turn() > 0)
                        && entries.stream().anyMatch(entry -> entry.turn() > 1),
                    "Turn",
                    WHOLE,
                    Schedule.Entry::turn)
                .column("Product", TEXT, schedule::nameOf),
            schedule.plant(),
            entries.stream().flatMap(entry -> entry.expected().stream()).toList(),
            Schedule.Entry::expected)
        .column("What to do", TEXT, Schedule.Entry::instruction)
        .build(
            "Schedule for "
                + source
                + ", "
                + schedule.first()
                + " to "
                + schedule.until().minusDays(1),
            schedule.load());
  }

  /** Adds the quantity, and what else there is to say of any of these runs. */
  public static <T> Listing.Builder<T> withExpected(
      Listing.Builder<T> table,
      Plant plant,
      List<RunLoad> all,
      Function<T, Optional<RunLoad>> runOf) {
    Function<BiFunction<RunLoad, Product, Object>, Function<T, Object>> cell =
        figure ->
            item ->
                runOf
                    .apply(item)
                    .filter(run -> run.visit().product() != Run.STOP)
                    .map(run -> figure.apply(run, plant.product(run.visit().product())))
                    .orElse("");
    return table
        .column(
            "Expected quantity",
            NumberStyle.forUnitsOf(plant),
            cell.apply((run, product) -> run.expected().quantity(product)))
        .columnIf(
            plant.products().stream().anyMatch(product -> product.lots().batch() > 0),
            "Batches",
            NumberStyle.TENTHS,
            cell.apply(
                (run, product) ->
                    product.lots().batch() == 0
                        ? ""
                        : run.expected().units() / product.lots().batch()))
        .columnIf(
            all.stream().anyMatch(run -> run.expected().skipped() > RARELY),
            "Chance that it runs",
            PERCENT,
            cell.apply((run, product) -> 1 - run.expected().skipped()))
        .column("Idle (h)", NumberStyle.TENTHS, cell.apply((run, product) -> run.idleHours()));
  }

  /** Work that ends at midnight ends at 24:00 of the day before. */
  private static LocalDate lastDay(Schedule.Entry entry) {
    return entry.end().minusSeconds(1).toLocalDate();
  }
}
