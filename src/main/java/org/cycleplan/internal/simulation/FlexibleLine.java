package org.cycleplan.internal.simulation;

import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Visit;

/**
 * Simulates a line that makes to order and moves on by a rule, not by the clock. It keeps the
 * plan's sequence and stops, and changes over to every product in turn, whether or not orders wait
 * for it.
 */
public final class FlexibleLine {
  /** When a run ends. The limits are the plan's hours, or the mean orders that fit into them. */
  public enum Ending {
    EXHAUSTIVE,
    GATED,
    TIME_LIMITED,
    K_LIMITED
  }

  public record Figures(double meanLeadTimeDays, double changeoversPerWeek, double onTime) {}

  private static final int EVENTS = 2_000_000;

  /** A product's orders are first come, first served, so only the oldest needs to be drawn. */
  private final class Orders {
    private final double meanGap;
    private final DoubleSupplier orderHours;
    private final double promiseHours;
    private double arrival;
    private double workLeft;

    Orders(Product product) {
      meanGap = plant.calendar().hoursPerWeek() / product.ordersPerWeek();
      orderHours =
          Double.isInfinite(meanGap)
              ? () -> 0
              : samplers.orderHours(product.randomDemand(Set.of()), product.unitsPerHour());
      promiseHours = product.promise().leadTimeDays() * plant.calendar().hoursPerDay();
      drawNext();
    }

    void deliver() {
      orders++;
      leadHours += now - arrival;
      onTime += now - arrival <= promiseHours ? 1 : 0;
      drawNext();
    }

    private void drawNext() {
      arrival += meanGap * samplers.exponential();
      workLeft = orderHours.getAsDouble();
    }
  }

  private final Plant plant;
  private final List<Visit> visits;
  private final Ending ending;
  private final Samplers samplers;
  private final List<Orders> streams;
  private final List<DoubleSupplier> switching;
  private double now;
  private double orders;
  private double leadHours;
  private double onTime;

  public FlexibleLine(Plant plant, Plan plan, Ending ending, long seed) {
    this.plant = plant;
    this.ending = ending;
    visits = plan.visits(plant);
    samplers = new Samplers(seed, 0);
    streams = plant.products().stream().map(Orders::new).toList();
    switching = visits.stream().map(visit -> samplers.of(switching(plant, visit))).toList();
  }

  /** The time before a run can produce: its changeover, or all of a stop. */
  public static GammaAmount switching(Plant plant, Visit visit) {
    return visit.product() == Run.STOP
        ? new GammaAmount(visit.hours(), 0)
        : new GammaAmount(
            visit.changeoverHours(),
            visit.changeoverHours() == 0
                ? 0
                : plant.product(visit.product()).changeover().sdHours());
  }

  /** The mean orders that fit into the run, and at least one. */
  public static int orderLimit(Plant plant, Visit visit) {
    double ordersPerHour =
        plant.product(visit.product()).ordersPerWeek() / plant.calendar().hoursPerWeek();
    return (int)
        Math.max(
            1,
            Math.ceil(
                (visit.hours() - visit.changeoverHours())
                        * ordersPerHour
                        / plant.load(visit.product())
                    - 1e-9));
  }

  public Figures simulate() {
    int[] limits =
        visits.stream()
            .mapToInt(
                visit ->
                    ending == Ending.K_LIMITED && visit.product() != Run.STOP
                        ? orderLimit(plant, visit)
                        : Integer.MAX_VALUE)
            .toArray();
    run(EVENTS / 20, limits);
    orders = 0;
    leadHours = 0;
    onTime = 0;
    double from = now;
    double changeovers = run(EVENTS, limits);
    return new Figures(
        leadHours / Math.max(1, orders) / plant.calendar().hoursPerDay(),
        changeovers / (now - from) * plant.calendar().hoursPerWeek(),
        orders == 0 ? 1 : onTime / orders);
  }

  /** Returns the number of changeovers. */
  private double run(int events, int[] limits) {
    double changeovers = 0;
    for (double passed = 0; orders + passed < events; passed += visits.size()) {
      double tourStart = now;
      for (int index = 0; index < visits.size(); index++) {
        Visit visit = visits.get(index);
        now += switching.get(index).getAsDouble();
        if (visit.product() != Run.STOP) {
          changeovers += visits.size() > 1 ? 1 : 0;
          serve(
              streams.get(visit.product()),
              ending == Ending.TIME_LIMITED
                  ? now + visit.hours() - visit.changeoverHours()
                  : Double.POSITIVE_INFINITY,
              limits[index]);
        }
      }
      if (now == tourStart) {
        now = streams.stream().mapToDouble(stream -> stream.arrival).min().orElseThrow();
      }
    }
    return changeovers;
  }

  private void serve(Orders stream, double deadline, int most) {
    double gate = ending == Ending.GATED ? now : Double.POSITIVE_INFINITY;
    for (int served = 0;
        served < most
            && stream.arrival <= Math.min(now, gate)
            && now < deadline
            && orders < 2 * EVENTS;
        served++) {
      double worked = Math.min(stream.workLeft, deadline - now);
      now += worked;
      stream.workLeft -= worked;
      if (stream.workLeft <= ProductProcess.SAME_HOURS) {
        stream.deliver();
      }
    }
  }
}
