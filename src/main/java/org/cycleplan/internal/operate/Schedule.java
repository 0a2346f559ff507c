package org.cycleplan.internal.operate;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.WorkOrder;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Wording;

/** The cycle laid on the calendar, from one day up to, and without, another. */
public record Schedule(LocalDate first, LocalDate until, List<Task> tasks) {
  /**
   * The part of a run that falls on one working day. Its first part has the quantity, if that is
   * known.
   */
  public record Task(
      LocalDateTime start,
      LocalDateTime end,
      double hours,
      int cycle,
      String product,
      String instruction,
      OptionalDouble quantity) {}

  public static final int MOST_WEEKS = 520;

  private static final int MOST_TASKS = 100_000;
  private static final double SAME_HOURS = 1e-6;

  /** Four weeks, or a whole cycle if that is longer. */
  public static int usualWeeks(PlanFigures figures) {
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
  public static Schedule of(PlanFigures figures, int weeks, LocalDate today) {
    LocalDate first = figures.plant().calendar().firstDay(today);
    List<Entry> cycle =
        figures.plan().visits(figures.plant()).stream()
            .map(visit -> new Entry(visit, OptionalDouble.empty()))
            .toList();
    return new Layout(figures.plant(), figures.plan().rules(), cycle, cycle)
        .over(first, first.plusWeeks(weeks));
  }

  /** The loaded cycle; over a number of weeks, also the cycles that are expected after it. */
  public static Schedule of(WorkOrder order, OptionalInt weeks) {
    LocalDate first = order.today().date();
    return new Layout(
            order.plant(),
            order.cycle().rules(),
            order.cycle().runs().stream()
                .map(
                    run ->
                        new Entry(
                            run,
                            run.product() == Run.STOP
                                ? OptionalDouble.empty()
                                : OptionalDouble.of(order.quantity(run))))
                .toList(),
            weeks.isEmpty()
                ? List.of()
                : order.cycle().followingRuns().stream()
                    .map(run -> new Entry(run, OptionalDouble.empty()))
                    .toList())
        .over(
            first,
            weeks.isEmpty()
                ? order.clock().dayEnding(order.situation().cycleHours()).plusDays(1)
                : first.plusWeeks(weeks.getAsInt()));
  }

  public boolean hasQuantities() {
    return tasks.stream().anyMatch(task -> task.quantity.isPresent());
  }

  private record Entry(Visit visit, OptionalDouble quantity) {}

  /** The runs of the first cycle, and of each later one; with none, it ends after the first. */
  private record Layout(Plant plant, List<Rule> rules, List<Entry> opening, List<Entry> repeated) {
    Schedule over(LocalDate first, LocalDate end) {
      WorkCalendar calendar = plant.calendar();
      List<Task> tasks = new ArrayList<>();
      int run = 0;
      double done = 0;
      for (LocalDate day :
          first.datesUntil(end).filter(date -> !calendar.holidays().contains(date)).toList()) {
        DoubleFunction<LocalDateTime> clock =
            hour -> day.atTime(calendar.dayStart()).plusSeconds(Math.round(hour * 3600));
        double hour = 0;
        while (hour < calendar.hoursOn(day) - SAME_HOURS
            && (run < opening.size() || !repeated.isEmpty())) {
          int later = run - opening.size();
          Entry entry = later < 0 ? opening.get(run) : repeated.get(later % repeated.size());
          Visit visit = entry.visit;
          double hours = Math.min(visit.hours() - done, calendar.hoursOn(day) - hour);
          tasks.add(
              new Task(
                  clock.apply(hour),
                  clock.apply(hour + hours),
                  Wording.tidy(hours),
                  later < 0 ? 1 : later / repeated.size() + 2,
                  plant.nameOf(visit.product()),
                  instruction(visit, done, done + hours),
                  done == 0 ? entry.quantity : OptionalDouble.empty()));
          hour += hours;
          done += hours;
          if (done > visit.hours() - SAME_HOURS) {
            run++;
            done = 0;
          }
        }
        if (tasks.size() > MOST_TASKS) {
          throw new InputException(
              "The schedule would have over "
                  + Wording.number(MOST_TASKS)
                  + " lines. Ask for fewer --weeks.");
        }
      }
      return new Schedule(first, end, tasks);
    }

    private String instruction(Visit visit, double from, double to) {
      if (visit.product() == Run.STOP) {
        return "Stop the line for cleaning or maintenance.";
      }
      Rule rule = rules.get(visit.product());
      StringJoiner text = new StringJoiner(" ");
      double changing = Math.min(to, visit.changeoverHours()) - from;
      if (changing > SAME_HOURS) {
        text.add(
            (from == 0 ? "Change over" : "Go on changing over")
                + " ("
                + Wording.number(changing)
                + " h).");
      }
      if (to > visit.changeoverHours() + SAME_HOURS) {
        if (!rule.fixedSlots().isEmpty() && from <= visit.changeoverHours() + SAME_HOURS) {
          text.add(
              "First make the orders of "
                  + Wording.list(
                      rule.fixedSlots().stream()
                          .sorted()
                          .map(plant.product(visit.product()).customers()::get)
                          .map(Customer::name)
                          .toList())
                  + ".");
        }
        text.add(
            rule.baseStock() > 0
                ? "Make open orders, then make up to "
                    + Wording.number(rule.baseStock())
                    + " in stock."
                : "Make open orders only.");
      }
      if (rule.overtimeHours() > 0 && to > visit.hours() - SAME_HOURS) {
        text.add(
            "At the end, call up to "
                + Wording.number(rule.overtimeHours())
                + " h of overtime "
                + (rule.overtimeTrigger() == 0
                    ? "for any shortfall."
                    : "if the shortfall is "
                        + Wording.number(rule.overtimeTrigger())
                        + " or more."));
      }
      return text.toString();
    }
  }
}
