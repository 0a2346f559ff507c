package org.cycleplan.internal.evaluation.ahead;

import java.util.List;
import java.util.stream.DoubleStream;
import org.cycleplan.internal.figures.Performance;
import org.cycleplan.internal.text.Wording;

/**
 * One product's periodic queue, followed from a known stock and not in the long run. Orders are
 * looked at in the middle of short stretches of time. All amounts are hours of work.
 */
public final class TransientQueue {
  /** The stretches get no more work or demand than this share of a cycle's SD, within bounds. */
  private static final double STRETCH_IN_SDS = 0.5;

  private static final int LEAST_STRETCHES_PER_CYCLE = 12;
  private static final int LEAST_RUN_STRETCHES_PER_CYCLE = 32;
  private static final int MOST_STRETCHES = 32;

  private final OrderFlow flow;
  private final Supply supply;
  private final double promiseHours;
  private final double trigger;

  public TransientQueue(OrderFlow flow, Supply supply, double promiseHours, double trigger) {
    this.flow = flow;
    this.supply = supply;
    this.promiseHours = promiseHours;
    this.trigger = trigger;
  }

  /** The orders that arrive between two hours, given the net stock at an earlier one. */
  public Course follow(
      double baseStock, double startHour, double netStock, double fromHour, double toHour) {
    List<Stint> stints = supply.upTo(toHour + promiseHours);
    Course course = new Course(flow, supply, promiseHours);
    Onlooker onlooker = new Onlooker(flow, course, stints, promiseHours, trigger, baseStock);
    if (!flow.lots.isAny()) {
      new LotWalk(flow, supply, course, onlooker, fromHour, toHour)
          .from(startHour, baseStock - netStock);
      return course;
    }
    Shortfall shortfall = new Shortfall(flow, (baseStock - netStock) / flow.slotHours);
    double[] kinks =
        DoubleStream.concat(
                DoubleStream.of(startHour, fromHour, toHour),
                stints.stream()
                    .flatMapToDouble(
                        stint ->
                            DoubleStream.of(
                                stint.from(),
                                stint.to(),
                                stint.from() - promiseHours,
                                stint.to() - promiseHours)))
            .map(Wording::tidy)
            .filter(hour -> hour >= Wording.tidy(startHour) && hour <= Wording.tidy(toHour))
            .sorted()
            .distinct()
            .toArray();
    for (int kink = 1; kink < kinks.length; kink++) {
      double from = kinks[kink - 1];
      double to = kinks[kink];
      int running = stintAt(stints, (from + to) / 2);
      boolean watched = (from + to) / 2 > fromHour;
      int stretches =
          stretches(
              from,
              to,
              running >= 0,
              watched,
              stintAt(stints, (from + to) / 2 + promiseHours) >= 0);
      double hour = from;
      for (int stretch = 0; stretch <= stretches; stretch++) {
        double width = (to - from) / Math.max(1, stretches);
        double next = stretch == stretches ? to : from + (stretch + 0.5) * width;
        shortfall.order(flow.work(hour, next));
        if (running >= 0) {
          course.addUse(
              running,
              new Performance.RunUse(
                  0, flow.slotHours * shortfall.serve((next - hour) / flow.slotHours), 0));
        }
        if (watched && stretch < stretches) {
          for (Shortfall.Part part : shortfall.parts()) {
            onlooker.see(
                new Onlooker.Moment(next, next - width / 2, next + width / 2),
                part,
                (by, overtimeShare) ->
                    supply.workBy(by, overtimeShare) - supply.workBy(next, overtimeShare));
          }
        }
        hour = next;
      }
      for (int stint = 0; stint < stints.size(); stint++) {
        if (Wording.tidy(stints.get(stint).to()) == to) {
          shortfall.serve(0);
          course.addUse(
              stint,
              new Performance.RunUse(
                  0, 0, flow.slotHours * shortfall.endRun(onlooker.overtime(stints.get(stint)))));
        }
      }
    }
    return course;
  }

  private int stretches(
      double from, double to, boolean running, boolean watched, boolean dueInRun) {
    if (!running && !watched) {
      return 0;
    }
    double cycle = supply.cycleHours();
    double sd = Math.max(2 * flow.slotHours, flow.sd(flow.work(from, from + cycle)));
    double change =
        running || dueInRun ? Math.max(to - from, flow.work(from, to)) : flow.work(from, to);
    double byTime =
        (to - from) / cycle * (running ? LEAST_RUN_STRETCHES_PER_CYCLE : LEAST_STRETCHES_PER_CYCLE);
    return (int)
        Math.ceil(Math.min(MOST_STRETCHES, Math.max(byTime, change / (STRETCH_IN_SDS * sd))));
  }

  private static int stintAt(List<Stint> stints, double hour) {
    for (int stint = 0; stint < stints.size(); stint++) {
      if (stints.get(stint).from() < hour && hour < stints.get(stint).to()) {
        return stint;
      }
    }
    return -1;
  }
}
