package org.cycleplan.internal.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.WorkCalendar;

/**
 * Simulates a line that works all the time, at the mean speed of a product's runs. Its lead times
 * are within about a cycle of the wheel's, and an order of many cycles' work takes it one step.
 */
public final class SteadyLine {
  private static final int CHANGEOVERS = 200_000;

  private record Order(double arrival, double madeByDelivery) {}

  private final Samplers random;
  private final DoubleSupplier sizes;
  private final double hoursPerDay;
  private final double hoursPerOrder;

  /** Amounts are in hours of work. */
  private final double stock;

  private final double trigger;
  private final double speed;
  private final double speedWithOvertime;

  private final Deque<Order> waiting = new ArrayDeque<>();
  private final LeadTimeHistogram leadTimes = new LeadTimeHistogram();
  private double now;
  private double ordered;
  private double made;
  private double waited;
  private long delivered;

  public SteadyLine(
      Product product, WorkCalendar calendar, Timetable timetable, Rule rule, int stream) {
    random = new Samplers(1, stream);
    sizes = random.orderHours(product.randomDemand(Set.of()), product.unitsPerHour());
    hoursPerDay = calendar.hoursPerDay();
    hoursPerOrder = calendar.hoursPerWeek() / product.ordersPerWeek();
    stock = rule.baseStock() / product.unitsPerHour();
    trigger = rule.overtimeTrigger() / product.unitsPerHour();
    double room = timetable.visits().stream().mapToDouble(visit -> room(product, visit)).sum();
    double overtime =
        timetable.visits().size() * product.lotHours().roundedDown(rule.overtimeHours());
    speed = room / timetable.cycleHours();
    speedWithOvertime = (room + overtime) / timetable.cycleHours();
  }

  private double room(Product product, Visit visit) {
    Lots lots = product.lotHours();
    GammaAmount changeover =
        new GammaAmount(visit.changeoverHours(), product.changeover().sdHours());
    return DoubleStream.generate(random.of(changeover))
        .limit(CHANGEOVERS)
        .map(hours -> lots.roundedDown(Math.max(0, visit.hours() - hours)))
        .average()
        .orElseThrow();
  }

  /** Until so many are delivered. */
  public SteadyLine run(int orders) {
    while (delivered < orders) {
      double next = now + hoursPerOrder * random.exponential();
      work(next, ordered - trigger, speedWithOvertime);
      work(next, ordered, speed);
      now = next;
      ordered += sizes.getAsDouble();
      if (ordered - stock <= made) {
        deliver(0);
      } else {
        waiting.add(new Order(now, ordered - stock));
      }
    }
    return this;
  }

  private void work(double lastHour, double mostMade, double perHour) {
    double reached = Math.max(made, Math.min(mostMade, made + perHour * (lastHour - now)));
    while (!waiting.isEmpty() && waiting.peek().madeByDelivery <= reached) {
      Order order = waiting.remove();
      deliver(now + (order.madeByDelivery - made) / perHour - order.arrival);
    }
    now += (reached - made) / perHour;
    made = reached;
  }

  private void deliver(double hours) {
    leadTimes.add(hours);
    waited += hours;
    delivered++;
  }

  public double shareWithin(double days) {
    return days < 0 ? 0 : leadTimes.shareWithin(days * hoursPerDay);
  }

  public double meanDays() {
    return waited / delivered / hoursPerDay;
  }

  public double quantileDays(double share) {
    return leadTimes.quantileHours(share) / hoursPerDay;
  }
}
