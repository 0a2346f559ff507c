package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.cycleplan.internal.probability.Pmf;

/**
 * Groups the whole runs that an order waits through. Later orders and the runs' delays hardly move
 * the start of a huge order's overtime, so they are added only in the first run of a leap. Runs are
 * numbered from the start of the cycle of arrival.
 */
final class Leaps {
  /**
   * What a run does to a waiting order.
   *
   * @param leftOut what the runs since the last leap have varied by; only its mean is served yet
   * @param change with the constant, what is served
   * @param inflowHours whose orders are added, which is 0 unless a leap starts
   * @param overtimeBefore of so many runs, which is worked before those orders come
   */
  record Step(
      Pmf leftOut,
      Pmf change,
      double constant,
      double inflowHours,
      double overtimeBefore,
      double overtimeAfter) {
    boolean startsLeap() {
      return inflowHours > 0;
    }

    /** Whether all backlogs fall alike. */
    boolean coasts() {
      return overtimeAfter == 0;
    }
  }

  private static final int LONGEST = 24;

  /** Steps that are so many SDs apart leave a ripple of under 1%. */
  private static final double STEP_IN_SDS = 2;

  /** It takes so many orders to reach a high trigger, so that no figure turns on a single run. */
  private static final double HIGH_TRIGGER = 4;

  /** Overtime that is worked at once may be this share of all that was made since the arrival. */
  private static final double MOST_AT_ONCE = 0.025;

  /** A leap may be this share of the wait so far. */
  private static final double MOST_OF_WAIT = 0.25;

  /** Past the promise, three values stand for a change that has more than these. */
  private static final int MANY_VALUES = 20;

  /** No leap makes more slots in regular hours. */
  final double reach;

  private final ProductQueue queue;
  private final List<OnPeriodLeft> runs;

  /** In slots, by the mean run with its overtime. */
  private final double made;

  /** Below a high trigger, half of a leap's overtime is worked at each of its ends. */
  private final boolean lumpsOvertime;

  /** The last run in which a promise can fall. */
  private final double lastInDoubt;

  /** They repeat. */
  private final List<Step> steps;

  /**
   * Given the whole runs of a cycle.
   *
   * @param stride the slots in which work behind an order is counted
   * @param toTrigger the slots from the least base stock to the overtime trigger
   */
  Leaps(
      ProductQueue queue,
      List<OnPeriodLeft> runs,
      int stride,
      double toTrigger,
      double promiseHours,
      int mostRuns) {
    this.queue = queue;
    this.runs = runs;
    made =
        runs.stream()
                .mapToDouble(on -> queue.overtime.amount() - on.change().mean() - on.constant())
                .sum()
            / runs.size();
    reach = stride + made * runs.size();
    lumpsOvertime = isHigh(toTrigger * queue.lattice.slotHours, queue.work);
    // A stride already moves the start of overtime by as many runs as it takes to make.
    int longest = queue.overtime.amount() > 0 && queue.hasHugeOrders() ? (int) (stride / made) : 1;
    int count = longest > 1 ? mostRuns + runs.size() : runs.size();
    double promisedCycles = promiseHours / queue.cycleHours;
    lastInDoubt = (promisedCycles + Deadline.CYCLES_OF_DOUBT) * runs.size();
    steps = steps(count, starts(count, longest, promisedCycles));
  }

  private static boolean isHigh(double triggerHours, OrderWork work) {
    return triggerHours > Math.max(HIGH_TRIGGER * work.mean, work.mostlyExact ? work.large : 0);
  }

  Step step(int run) {
    return steps.get(run % steps.size());
  }

  /**
   * Runs are single in the first cycle, so that all orders leap together, and around the promise,
   * where one run's overtime can decide.
   */
  private BitSet starts(int count, int longest, double promisedCycles) {
    double firstInDoubt = Math.ceil((promisedCycles - Deadline.CYCLES_OF_DOUBT) * runs.size());
    BitSet starts = new BitSet();
    int run = 0;
    while (run < count) {
      starts.set(run);
      double allowed = lumpsOvertime ? lumpedAfter(run) : LONGEST;
      if (run < runs.size()) {
        allowed = 1;
      } else if (run <= lastInDoubt) {
        allowed = Math.min(allowed, firstInDoubt - run);
        allowed = lumpsOvertime ? allowed : Math.min(allowed, unseenAfter(promisedCycles));
      }
      run += (int) Math.max(1, Math.min(longest, allowed));
    }
    starts.set(run);
    return starts;
  }

  /** The runs whose overtime can be worked at once after so many. */
  private double lumpedAfter(int run) {
    return run * Math.min(MOST_OF_WAIT, MOST_AT_ONCE * made / queue.overtime.amount());
  }

  /**
   * A later order brings the overtime of whole leaps. With leaps of so many runs, those steps are
   * blurred after so many cycles. Rounding blurs them only while there is overtime.
   */
  private int unseenAfter(double cycles) {
    double overtime = queue.overtime.amount();
    double rounding = Pmf.rounded(overtime).variance() / 4;
    double variance = runs.stream().mapToDouble(on -> on.change().variance() + rounding).sum();
    return (int) Math.max(1, STEP_IN_SDS * Math.sqrt(cycles * variance) / overtime);
  }

  private List<Step> steps(int count, BitSet starts) {
    List<Step> all = new ArrayList<>();
    Pmf leftOut = Pmf.ZERO;
    double hoursAhead = 0;
    double overtimeOwed = 0;
    for (int run = 0; run < count; run++) {
      OnPeriodLeft on = runs.get(run % runs.size());
      Pmf change =
          run == 0 || starts.get(run - 1)
              ? on.change()
              : leftOut.convolve(on.change()).trim(1e-3 * queue.lattice.negligible).normalise();
      double constant = on.constant() - leftOut.mean();
      hoursAhead -= hours(run);
      if (starts.get(run)) {
        int next = starts.nextSetBit(run + 1);
        double ahead = hoursToMiddle(run, next);
        double half = lumpsOvertime ? (next - run - 1) / 2.0 : 0;
        if (lumpsOvertime && run > lastInDoubt && leftOut.width() > MANY_VALUES) {
          constant += change.mean();
          change = threePoints(change.variance());
        }
        all.add(new Step(leftOut, change, constant, ahead - hoursAhead, overtimeOwed, 1 + half));
        leftOut = Pmf.ZERO;
        hoursAhead = ahead;
        overtimeOwed = half;
      } else {
        all.add(new Step(leftOut, Pmf.ZERO, constant + change.mean(), 0, 0, lumpsOvertime ? 0 : 1));
        leftOut = change;
      }
    }
    return all;
  }

  /** With a mean of 0. Once earlier runs have blurred a backlog, it does as well as any change. */
  private static Pmf threePoints(double variance) {
    int distance = 1 + (int) Math.sqrt(3 * variance);
    double chance = variance / (2.0 * distance * distance);
    return Pmf.ZERO
        .scale(1 - 2 * chance)
        .add(Pmf.point(-distance), chance)
        .add(Pmf.point(distance), chance);
  }

  /** The mean time from the end of a leap's first run to the ends of its runs. */
  private double hoursToMiddle(int first, int next) {
    double hours = 0;
    double sum = 0;
    for (int run = first + 1; run < next; run++) {
      hours += hours(run);
      sum += hours;
    }
    return sum / (next - first);
  }

  private double hours(int run) {
    return queue.windows.get(run % runs.size()).hours;
  }
}
