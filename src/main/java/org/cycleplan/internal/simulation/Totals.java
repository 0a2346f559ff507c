package org.cycleplan.internal.simulation;

import java.util.List;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.WorkCalendar;

/**
 * What has happened to one product over a stretch of time; stock is in hours of work times hours.
 */
record Totals(
    double hours,
    double orders,
    double onTime,
    double leadHours,
    double lateHours,
    double stock,
    double overtimeHours,
    double callOuts,
    double overflowHours) {
  static final Totals NONE = new Totals(0, 0, 0, 0, 0, 0, 0, 0, 0);

  static Totals of(double hours, ProductProcess line, OrderBook book) {
    return new Totals(
        hours,
        book.delivered,
        book.onTime,
        book.leadHours,
        book.lateHours,
        line.stockHours,
        line.overtimeHours,
        line.callOuts,
        line.overflowHours);
  }

  Totals plus(Totals other, int sign) {
    return new Totals(
        hours + sign * other.hours,
        orders + sign * other.orders,
        onTime + sign * other.onTime,
        leadHours + sign * other.leadHours,
        lateHours + sign * other.lateHours,
        stock + sign * other.stock,
        overtimeHours + sign * other.overtimeHours,
        callOuts + sign * other.callOuts,
        overflowHours + sign * other.overflowHours);
  }

  Performance performance(Product product, WorkCalendar calendar, double slotFit) {
    double weeks = hours / calendar.hoursPerWeek();
    double orderDays = Math.max(1, orders) * calendar.hoursPerDay();
    return new Performance(
        orders == 0 ? 1 : onTime / orders,
        leadHours / orderDays,
        List.of(),
        lateHours / orderDays,
        stock * product.unitsPerHour() / hours,
        new Performance.OvertimeUse(
            overtimeHours / weeks, callOuts / weeks, overflowHours / weeks, slotFit));
  }
}
