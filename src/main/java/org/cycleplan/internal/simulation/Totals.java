package org.cycleplan.internal.simulation;

import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.figures.Rates;
import org.cycleplan.internal.plant.WorkCalendar;

/** What has happened to one product over a stretch of time. */
record Totals(double hours, Deliveries deliveries, LineUse line) {
  record Deliveries(
      double orders, double onTime, double leadHours, double lateHours, double lateWork) {
    static Deliveries of(OrderBook book) {
      return new Deliveries(
          book.delivered, book.onTime, book.leadHours, book.lateHours, book.lateWork);
    }

    Deliveries plus(Deliveries other, int sign) {
      return new Deliveries(
          orders + sign * other.orders,
          onTime + sign * other.onTime,
          leadHours + sign * other.leadHours,
          lateHours + sign * other.lateHours,
          lateWork + sign * other.lateWork);
    }
  }

  /** Stock is in hours of work times hours. The runs' figures are sums over the cycles. */
  record LineUse(
      double stock,
      double overtimeHours,
      double callOuts,
      double overflowHours,
      double orderedHours,
      double staleOrders,
      List<Performance.RunUse> runs) {
    static LineUse of(ProductProcess line) {
      return new LineUse(
          line.stockHours,
          line.overtimeHours,
          line.callOuts,
          line.overflowHours,
          line.orderedHours,
          line.staleOrders,
          IntStream.range(0, line.runsSkipped.length)
              .mapToObj(
                  run ->
                      new Performance.RunUse(
                          line.runsSkipped[run], line.workInRun[run], line.workAfterRun[run]))
              .toList());
    }

    LineUse plus(LineUse other, int sign) {
      return new LineUse(
          stock + sign * other.stock,
          overtimeHours + sign * other.overtimeHours,
          callOuts + sign * other.callOuts,
          overflowHours + sign * other.overflowHours,
          orderedHours + sign * other.orderedHours,
          staleOrders + sign * other.staleOrders,
          IntStream.range(0, runs.size())
              .mapToObj(run -> runs.get(run).plus(other.runs.get(run), sign))
              .toList());
    }
  }

  static Totals of(double hours, ProductProcess line, OrderBook book) {
    return new Totals(hours, Deliveries.of(book), LineUse.of(line));
  }

  Totals plus(Totals other, int sign) {
    return new Totals(
        hours + sign * other.hours,
        deliveries.plus(other.deliveries, sign),
        line.plus(other.line, sign));
  }

  Performance performance(ProductTrial trial, double slotFit) {
    WorkCalendar calendar = trial.plant().calendar();
    double weeks = hours / calendar.hoursPerWeek();
    double cycles = hours / trial.timetable().cycleHours();
    double orders = deliveries.orders;
    double orderDays = Math.max(1, orders) * calendar.hoursPerDay();
    return new Performance(
        orders == 0
            ? Rates.FAULTLESS
            : new Rates(
                deliveries.onTime / orders,
                Math.max(0, 1 - deliveries.lateWork / Math.max(1e-12, line.orderedHours)),
                Math.max(0, 1 - line.staleOrders / orders)),
        deliveries.leadHours / orderDays,
        List.of(),
        deliveries.lateHours / orderDays,
        line.stock * trial.product().unitsPerHour() / hours,
        new Performance.OvertimeUse(
            line.overtimeHours / weeks, line.callOuts / weeks, line.overflowHours / weeks, slotFit),
        line.runs.stream()
            .map(
                run ->
                    new Performance.RunUse(
                        Math.min(1, run.skipped() / cycles),
                        run.hours() / cycles,
                        run.overtimeHours() / cycles))
            .toList());
  }
}
