package org.cycleplan.internal.operate;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Wording;

/** The cycle laid on the calendar. */
public record Schedule(List<Task> tasks) {
  /** The part of a run that falls on one working day. */
  public record Task(
      LocalDateTime start,
      LocalDateTime end,
      double hours,
      int cycle,
      String product,
      String instruction) {}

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
    WorkCalendar calendar = figures.plant().calendar();
    LocalDate first =
        Objects.requireNonNullElse(
            calendar.startDate(), today.with(TemporalAdjusters.next(DayOfWeek.MONDAY)));
    List<Visit> visits = figures.plan().visits(figures.plant());
    List<Task> tasks = new ArrayList<>();
    int run = 0;
    double done = 0;
    for (LocalDate day :
        first
            .datesUntil(first.plusWeeks(weeks))
            .filter(date -> !calendar.holidays().contains(date))
            .toList()) {
      DoubleFunction<LocalDateTime> clock =
          hour -> day.atTime(calendar.dayStart()).plusSeconds(Math.round(hour * 3600));
      double hour = 0;
      while (hour < calendar.hoursOn(day) - SAME_HOURS) {
        Visit visit = visits.get(run % visits.size());
        double hours = Math.min(visit.hours() - done, calendar.hoursOn(day) - hour);
        tasks.add(
            new Task(
                clock.apply(hour),
                clock.apply(hour + hours),
                Wording.tidy(hours),
                run / visits.size() + 1,
                figures.plant().nameOf(visit.product()),
                instruction(figures, visit, done, done + hours)));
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
    return new Schedule(tasks);
  }

  private static String instruction(PlanFigures figures, Visit visit, double from, double to) {
    if (visit.product() == Run.STOP) {
      return "Stop the line for cleaning or maintenance.";
    }
    ProductFigures product = figures.products().get(visit.product());
    Rule rule = product.rule();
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
                + Wording.list(product.slotCustomers().stream().map(Customer::name).toList())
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
                  : "if the shortfall is " + Wording.number(rule.overtimeTrigger()) + " or more."));
    }
    return text.toString();
  }
}
