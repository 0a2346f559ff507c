package org.cycleplan.internal.operate;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.RunLoad;
import org.cycleplan.internal.figures.WorkOrder;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.text.Wording;

/**
 * The cycle laid on the calendar, from one day up to, and without, another.
 *
 * @param load what becomes of a cycle's hours, as a sentence
 */
public record Schedule(
    Plant plant, LocalDate first, LocalDate until, String load, List<Entry> entries) {
  /**
   * A run, as far as the schedule reaches.
   *
   * @param cycle from 1
   * @param turn from 1; 0 where the cycle does not begin with a turn
   * @param expected empty where it is not known
   */
  public record Entry(
      int cycle,
      int turn,
      int product,
      String instruction,
      Optional<RunLoad> expected,
      List<Stretch> stretches) {
    public LocalDateTime start() {
      return stretches.get(0).start;
    }

    public LocalDateTime end() {
      return stretches.get(stretches.size() - 1).end;
    }

    public double hours() {
      return Wording.tidy(stretches.stream().mapToDouble(Stretch::hours).sum());
    }
  }

  /** A part of a run without a break. */
  public record Stretch(LocalDateTime start, LocalDateTime end, double hours, String instruction) {}

  public static final int MOST_WEEKS = 520;

  /** Four weeks, or a whole cycle if that is longer. */
  private static int usualWeeks(PlanFigures figures) {
    return (int)
        Math.min(
            MOST_WEEKS,
            Math.max(
                4,
                Math.ceil(
                    figures.plan().cycleHours() / figures.plant().calendar().hoursPerWeek()
                        - 1e-9)));
  }

  /** Starts on the workbook's start date, or else on the Monday after today. */
  public static Schedule of(PlanFigures figures, OptionalInt weeks) {
    Plant plant = figures.plant();
    LocalDate first = plant.calendar().firstDay(LocalDate.now(ZoneId.systemDefault()));
    List<RunLoad> loads = figures.loads();

    ScheduleLayout layout =
        new ScheduleLayout(
            plant,
            figures.plan().rules(),
            first,
            first.plusWeeks(weeks.orElse(usualWeeks(figures))));
    layout.repeat(
        figures.plan(), figures.plan().visits(plant), 1, first, run -> Optional.of(loads.get(run)));
    return layout.schedule(RunLoad.describe(loads));
  }

  /** The loaded cycle; over a number of weeks, also the cycles that are expected after it. */
  public static Schedule of(WorkOrder order, OptionalInt weeks) {
    LocalDate first = order.today().date();
    ScheduleLayout layout =
        new ScheduleLayout(
            order.plant(),
            order.cycle().rules(),
            first,
            weeks.isEmpty()
                ? order.clock().dayEnding(order.situation().comingHours()).plusDays(1)
                : first.plusWeeks(weeks.getAsInt()));
    List<RunLoad> loads = order.loads();
    loads.forEach(run -> layout.add(1, 0, run.visit(), run.visit().hours(), Optional.of(run)));
    if (weeks.isPresent()) {
      List<Visit> later = order.cycle().followingRuns();
      layout.repeat(
          new Plan(
              later.stream().map(run -> new Run(run.product(), run.hours())).toList(),
              order.cycle().rules(),
              order.situation().plan().turns()),
          later,
          2,
          order.clock().momentStarting(order.situation().comingHours()).toLocalDate(),
          run -> Optional.empty());
    }
    return layout.schedule(RunLoad.describe(loads));
  }

  public String nameOf(Entry entry) {
    return plant.nameOf(entry.product);
  }

  /** What the whole run is expected to make. */
  public Optional<Double> quantity(Entry entry) {
    return entry
        .expected
        .filter(run -> entry.product != Run.STOP)
        .map(run -> run.expected().quantity(plant.product(entry.product)));
  }
}
