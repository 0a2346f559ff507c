package org.cycleplan.internal.constraints;

import static org.cycleplan.internal.text.Wording.number;

import org.cycleplan.internal.figures.ProductOutcome;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.WorkCalendar;

/** Overtime fits into the hours that a working day leaves free. */
final class RoomForOvertime implements Constraint {
  @Override
  public String name() {
    return "Room for overtime";
  }

  @Override
  public void checkProduct(Plant plant, ProductOutcome product, Breaches breaches) {
    double hours = product.rule().overtimeHours();
    double room = plant.calendar().freeHoursPerDay();
    if (hours > room + Breaches.ROUNDING) {
      breaches.add(
          hours - room,
          () ->
              "A working day of "
                  + number(plant.calendar().hoursPerDay())
                  + " h has no room for the "
                  + number(hours)
                  + " h of overtime of "
                  + product.name()
                  + ".");
    } else if (room == 0 && product.product().overtime().maxHoursPerRun() > 0) {
      breaches.note(() -> "A working day of 24 h has no room for overtime, so none is planned.");
    }
  }

  @Override
  public void checkLine(LineOutcome line, Breaches breaches) {
    WorkCalendar calendar = line.plant().calendar();
    double hours = line.sum(product -> product.performance().overtime().hours());
    if (calendar.freeHoursPerDay() > 0
        && hours - line.overtimeAllowance() > calendar.freeHoursPerWeek() + Breaches.ROUNDING) {
      breaches.add(
          hours - calendar.freeHoursPerWeek(),
          () ->
              "The working days leave "
                  + number(calendar.freeHoursPerWeek())
                  + " h per week free, which is no room for "
                  + number(hours)
                  + " h of overtime.");
    }
  }
}
