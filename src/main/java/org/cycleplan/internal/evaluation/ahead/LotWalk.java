package org.cycleplan.internal.evaluation.ahead;

import java.util.List;
import java.util.stream.Stream;
import org.cycleplan.internal.evaluation.lattice.Arrival;
import org.cycleplan.internal.evaluation.lattice.Cells;
import org.cycleplan.internal.evaluation.lattice.LotLine;
import org.cycleplan.internal.evaluation.lattice.OnPeriodLeft;
import org.cycleplan.internal.evaluation.lattice.Window;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.probability.Pmf;

/**
 * Takes a product that is made in batches or lots through its stints, by the steps of the long run.
 */
final class LotWalk {
  private static final int STRETCHES_PER_STINT = 24;
  private static final int STRETCHES_PER_WAIT = 32;

  private final OrderFlow flow;
  private final Supply supply;
  private final Course course;
  private final Onlooker onlooker;
  private final double fromHour;
  private final double toHour;

  /** The orders between the two hours are looked at. */
  LotWalk(
      OrderFlow flow,
      Supply supply,
      Course course,
      Onlooker onlooker,
      double fromHour,
      double toHour) {
    this.flow = flow;
    this.supply = supply;
    this.course = course;
    this.onlooker = onlooker;
    this.fromHour = fromHour;
    this.toHour = toHour;
  }

  void from(double startHour, double shortfallHours) {
    Cells shortfall =
        Cells.of(
            Math.max(-1e8, Math.min(1e8, shortfallHours / flow.slotHours)),
            LotLine.batchSlots(flow.lots, flow.slotHours),
            flow.smooth);
    List<Stint> stints = supply.upTo(toHour + supply.cycleHours());
    if (stints.isEmpty() || stints.get(stints.size() - 1).to() < toHour) {
      stints.add(new Stint(toHour, toHour, toHour, 0, Lots.ANY));
    }
    double hour = startHour;
    for (int index = 0; index < stints.size() && hour < toHour - Stint.SAME_HOURS; index++) {
      Stint stint = stints.get(index);
      if (stint.to() > hour + Stint.SAME_HOURS) {
        LotLine.Passed passed = pass(shortfall, hour, stint);
        course.addUse(index, passed.use());
        shortfall = passed.shortfall();
        hour = stint.to();
      }
    }
  }

  private LotLine.Passed pass(Cells shortfall, double hour, Stint stint) {
    Lots lots = LotLine.resolved(stint.lots(), flow.slotHours);
    double from =
        Math.max(hour, lots.equals(stint.lots()) ? stint.from() : stint.to() - stint.hours());
    double hours = stint.to() - hour;
    double idleShare = Math.max(1e-3, 1 - flow.work(hour, stint.to()) / hours);
    LotLine.Grid grid =
        new LotLine.Grid(
            flow.slotHours,
            Math.max(hours / 4, stint.to() - from) / STRETCHES_PER_STINT,
            hours / STRETCHES_PER_WAIT,
            hours / STRETCHES_PER_WAIT,
            Math.pow(flow.sd(1), 2) / 2 / idleShare,
            1,
            0,
            Double.POSITIVE_INFINITY,
            false,
            OrderFlow.NEGLIGIBLE);
    return new LotLine(
            flow::inflow,
            lots,
            grid,
            stint.to() > fromHour
                ? (at, width, parts, skipped) -> see(stint, at, width, parts, skipped)
                : null)
        .pass(
            shortfall,
            hour,
            Window.of(hours, Math.max(0, stint.runStart() - hour), from - hour),
            onlooker.overtime(stint));
  }

  private void see(
      Stint stint, double hour, double widthHours, List<Arrival.Part> parts, boolean skipped) {
    Onlooker.Moment moment =
        new Onlooker.Moment(
            hour,
            Math.max(fromHour, hour - widthHours / 2),
            Math.min(toHour, hour + widthHours / 2));
    if (moment.toHour() <= moment.fromHour()) {
      return;
    }
    for (Arrival.Part part : parts) {
      OnPeriodLeft on = part.on();
      for (int each = 0; each < on.hours().length; each++) {
        int length = each;
        Onlooker.WorkAhead ahead =
            (by, overtimeShare) ->
                on.madeBy(length, by - hour, stint.to() - hour)
                    + (by < stint.to() - Stint.SAME_HOURS
                        ? 0
                        : (skipped ? 0 : overtimeShare * stint.overtimeHours())
                            + supply.workBy(by, overtimeShare)
                            - supply.workBy(stint.to(), overtimeShare));
        Cells found = ((Cells) part.found()).times(on.chances()[length]);
        Stream.of(
                new Shortfall.Part(found.chances(), flow.smooth ? -0.5 : 0),
                new Shortfall.Part(Pmf.ZERO.scale(found.zero()), 0))
            .filter(shortfall -> shortfall.chances().mass() > OrderFlow.NEGLIGIBLE)
            .forEach(shortfall -> onlooker.see(moment, shortfall, ahead));
      }
    }
  }
}
