package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.Jump;
import org.cycleplan.internal.queueing.cycle.OnPeriod;
import org.cycleplan.internal.queueing.cycle.Step;

/**
 * The time from the end of one of a product's runs to the end of the next: a subcycle. Its
 * on-period starts after the changeover and any fixed-slot work, at one of a few moments.
 */
public final class Window {
  public final double hours;

  /** The possible starts, in hours into the window and rising; the last may be its end. */
  final double[] starts;

  final double[] chances;

  /** In hours into the window. */
  final double runStart;

  /** What the few starts stand for. */
  final RunRoom room;

  /** The starts with the ranges that they stand for; empty where they lie whole ticks apart. */
  private final List<Start> cases;

  /**
   * The mean of a range of starts.
   *
   * @param shape the chances of equal parts of that range, from 0 up
   */
  record Start(double hour, double chance, double rangeHours, Pmf shape) {
    Start(double hour, double chance) {
      this(hour, chance, 0, Pmf.ZERO);
    }

    Start plus(Start other) {
      double both = chance + other.chance;
      return new Start((chance * hour + other.chance * other.hour) / both, both);
    }

    Start at(double otherHour, double otherChance) {
      return new Start(otherHour, otherChance, rangeHours, shape);
    }
  }

  private Window(double hours, RunRoom room, List<Start> cases) {
    this.cases = cases;
    this.hours = hours;
    this.room = room;
    runStart = hours - room.runHours();
    starts = cases.stream().mapToDouble(Start::hour).toArray();
    double all = cases.stream().mapToDouble(Start::chance).sum();
    chances = cases.stream().mapToDouble(start -> start.chance / all).toArray();
  }

  /** With one start, which is so many hours into the window. */
  public static Window of(double hours, double runStart, double start) {
    return of(
        hours,
        new RunRoom(
            hours - runStart, new GammaAmount(start - runStart, 0), new GammaAmount(0, 0), 0),
        List.of(new Start(start, 1)));
  }

  static Window of(double hours, RunRoom room, List<Start> cases) {
    return new Window(
        hours,
        room,
        cases.stream()
            .filter(start -> start.chance > 0)
            .sorted(Comparator.comparingDouble(Start::hour))
            .toList());
  }

  /** After the earliest start. */
  double onHours() {
    return hours - starts[0];
  }

  List<Start> cases() {
    return cases;
  }

  /** With each start put off so that the on-period is whole batches. */
  Window inWholeBatches(Lots lots) {
    return of(
        hours,
        room,
        cases.stream()
            .map(start -> start.at(hours - lots.roundedDown(hours - start.hour), start.chance))
            .toList());
  }

  /**
   * With neighbouring starts taken together at their mean, in about so many groups. Those that
   * leave room for different numbers of long batches stay apart.
   */
  Window withFewerStarts(int groups, Lots lots) {
    int together = (starts.length + groups - 1) / groups;
    boolean longBatches = groups * lots.batch() > onHours();
    List<Start> fewer = new ArrayList<>();
    for (int i = 0; i < starts.length; i++) {
      Start start = new Start(starts[i], chances[i]);
      boolean apart =
          i % together == 0
              || (longBatches
                  && lots.roundedDown(hours - starts[i])
                      != lots.roundedDown(hours - starts[i - 1]));
      fewer.add(apart ? start : fewer.remove(fewer.size() - 1).plus(start));
    }
    return of(hours, room, fewer);
  }

  /** The mean hours of work that the on-period has room for. */
  public double capacity(Lots lots) {
    return IntStream.range(0, starts.length)
        .mapToDouble(i -> chances[i] * lots.roundedDown(hours - starts[i]))
        .sum();
  }

  /** Its starts lie whole ticks apart. */
  public Window(
      Lattice lattice,
      double hours,
      double runHours,
      GammaAmount changeover,
      GammaAmount fixedWork,
      Resolution resolution) {
    cases = List.of();
    room = new RunRoom(runHours, changeover, fixedWork, 0);
    runStart = hours - runHours;
    this.hours = hours;
    double sd =
        Math.min(
            Math.hypot(changeover.sd(), fixedWork.sd()),
            Math.max(runHours / 16, (runHours - fixedWork.mean() - changeover.mean()) / 4));
    int ticks = (int) Math.max(1, resolution.startSpacingInSds * sd / lattice.tickHours);
    Pmf delay =
        lattice
            .delay(changeover, ticks)
            .convolve(lattice.delay(fixedWork, ticks))
            .trim(100 * lattice.negligible);
    double earliest = hours - room.hours();
    double spacing = ticks * lattice.tickHours;
    int count =
        (int)
            Math.max(
                1,
                Math.min(delay.width(), Math.ceil((hours - earliest) / spacing) - delay.min() + 1));
    starts = new double[count];
    Arrays.setAll(starts, i -> Math.min(hours, earliest + (delay.min() + i) * spacing));
    chances = delay.shift(-delay.min()).toArray(count);
    chances[count - 1] += 1 - Pmf.of(0, chances).mass();
    if (changeover.isConstant() != fixedWork.isConstant()
        && starts[count - 1] == hours
        && count > 1) {
      // Cutting the rounded delay off at the end of the run shifts its mean, to which a heavy load
      // is sensitive.
      GammaAmount random = changeover.isConstant() ? fixedWork : changeover;
      double error =
          meanStart()
              - (earliest + random.mean() - GammaFunctions.excess(random, hours - earliest));
      double shift =
          Math.max(starts[count - 2] - hours, Math.min(starts[0], error / (1 - chances[count - 1])))
              * 0.999;
      Arrays.setAll(starts, i -> i == count - 1 ? hours : starts[i] - shift);
    }
  }

  /** What the on-period takes off a shortfall that outlasts it, as a change in slots. */
  Pmf served(Lots lots, double slotHours) {
    Pmf served = Pmf.EMPTY;
    for (int i = 0; i < starts.length; i++) {
      served =
          served.add(
              Pmf.rounded(-lots.roundedDown(hours - starts[i]) / slotHours)
                  .convolve(spread(i, lots, slotHours)),
              chances[i]);
    }
    return served;
  }

  /**
   * In slots, how much less the true start leaves room for than the one with this index. Its mean
   * is 0.
   */
  Pmf spread(int index, Lots lots, double slotHours) {
    int stride = Math.max(1, LotLine.batchSlots(lots, slotHours));
    Pmf shape = cases.get(index).shape;
    double range = cases.get(index).rangeHours / slotHours / stride;
    // The range of one batch is that of starts which leave room for the same.
    if (range < (lots.batch() > 0 ? 2 : 1)) {
      return Pmf.ZERO;
    }
    int perPart = (int) Math.ceil(2 * range / shape.width());
    double mean = (shape.mean() + 0.5) / shape.width();
    double[] values = new double[perPart * shape.width()];
    double[] shares = new double[values.length];
    Arrays.setAll(values, i -> range * ((i + 0.5) / values.length - mean));
    Arrays.setAll(shares, i -> shape.get(i / perPart) / perPart);
    Pmf strides = Pmf.rounded(values, shares);
    double[] slots = new double[(strides.width() - 1) * stride + 1];
    Arrays.setAll(slots, i -> i % stride == 0 ? strides.get(strides.min() + i / stride) : 0);
    return Pmf.of(strides.min() * stride, slots);
  }

  /** The mean by which the start comes before its mean. */
  double meanHoursEarly() {
    double mean = meanStart();
    return IntStream.range(0, starts.length)
        .mapToDouble(i -> chances[i] * Math.max(0, mean - starts[i]))
        .sum();
  }

  double meanStart() {
    double mean = 0;
    for (int i = 0; i < starts.length; i++) {
      mean += chances[i] * starts[i];
    }
    return mean;
  }

  /**
   * The window as steps of a cycle, before overtime. A late start leaves the same shortfall at the
   * end as so much more work would. Service falls in the middle of each tick, which keeps the error
   * of slotting at second order, and the part of a tick that is left over is served first.
   */
  List<Step> steps(Lattice lattice) {
    double onTicks = onHours() / lattice.tickHours;
    int whole = (int) Math.min(2e9, onTicks + 1e-9);
    int later = Math.max(0, whole - 1);
    double[] changes = new double[starts.length];
    Arrays.setAll(
        changes,
        i ->
            lattice.steady(starts[0])
                + (starts[i] - starts[0]) / lattice.slotHours
                - (onTicks - later));
    double before = whole == 0 ? hours : hours - (whole - 0.5) * lattice.tickHours;
    Step first = new Jump(lattice.arrivals(before).convolve(Pmf.rounded(changes, chances)));
    return whole == 0
        ? List.of(first)
        : List.of(first, new OnPeriod(lattice.table(), later), new Jump(lattice.halfTick));
  }
}
