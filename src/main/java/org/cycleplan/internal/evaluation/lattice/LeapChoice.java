package org.cycleplan.internal.evaluation.lattice;

import java.util.BitSet;
import java.util.List;
import org.cycleplan.internal.probability.Pmf;

/** Chooses how long {@link Leaps} are. Runs are numbered as there. */
final class LeapChoice {
  /** Where each run's overtime is worked on its own. */
  private static final int LONGEST = 24;

  /** Steps that are so many SDs apart leave a ripple of under 1%. */
  private static final double STEP_IN_SDS = 2;

  /** It takes so many orders to reach a high trigger, so that no figure turns on a single run. */
  private static final double HIGH_TRIGGER = 4;

  /** Overtime that is worked at once may be this share of all that was made since the arrival. */
  private static final double MOST_AT_ONCE = 0.025;

  /** Such a leap may be this share of the wait so far. */
  private static final double MOST_OF_WAIT = 0.25;

  /** With no high trigger, leaps coast only after so many runs, whose tables would add up. */
  private static final int LONG_WAIT = 200;

  /** They are then so many times shorter, since exact sizes can still show. */
  private static final int TIMES_SHORTER = 4;

  private final boolean hasHighTrigger;

  /** Whether there is no overtime, or no doubt about it. */
  private final boolean fallsAlike;

  private final int runsPerCycle;
  private final double overtime;

  /** In slots, by the mean run with its overtime. */
  private final double made;

  private final int longest;
  private final double promisedCycles;
  private final double cycleVariance;

  /**
   * Given the whole runs of a cycle.
   *
   * @param stride the slots in which work behind an order is counted
   * @param toTrigger the slots from the least base stock to the overtime trigger
   */
  LeapChoice(
      ProductQueue queue,
      List<OnPeriodLeft> runs,
      int stride,
      double toTrigger,
      double promiseHours) {
    runsPerCycle = runs.size();
    overtime = queue.overtime.amount();
    made =
        runs.stream().mapToDouble(on -> overtime - on.change().mean() - on.constant()).sum()
            / runsPerCycle;
    OrderWork work = queue.work;
    fallsAlike = overtime == 0 || toTrigger <= 0;
    hasHighTrigger =
        !fallsAlike
            && toTrigger * queue.lattice.slotHours
                > Math.max(HIGH_TRIGGER * work.mean, work.mostlyExact ? work.large : 0);
    // A stride already moves the start of overtime by as many runs as it takes to make.
    longest = !queue.hasHugeOrders() ? 1 : fallsAlike ? Integer.MAX_VALUE : (int) (stride / made);
    promisedCycles = promiseHours / queue.cycleHours;
    cycleVariance = OnPeriodLeft.variance(runs);
  }

  boolean keepsAllSingle(int mostRuns) {
    return longest <= 1 || (fallsAlike && mostRuns <= LONG_WAIT);
  }

  /**
   * Whether the leap that starts with a run works half of its overtime at each end, so that the
   * runs in between change no backlog.
   */
  boolean coastsFrom(int run) {
    return hasHighTrigger || (run >= LONG_WAIT && (fallsAlike || isPastPromise(run)));
  }

  /** The slots that such a leap can still make from one of its runs on. */
  double reachFrom(int run) {
    return (Math.min(longest, MOST_OF_WAIT * run) + runsPerCycle) * made;
  }

  boolean isPastPromise(int run) {
    return run > (promisedCycles + Deadline.CYCLES_OF_DOUBT) * runsPerCycle;
  }

  /** The first runs of the leaps, up to one that is not among so many. */
  BitSet starts(int count) {
    BitSet starts = new BitSet();
    int run = 0;
    for (; run < count; run += (int) Math.max(1, Math.min(longest, allowedFrom(run)))) {
      starts.set(run);
    }
    starts.set(run);
    return starts;
  }

  /**
   * Runs are single in the first cycle, so that all orders leap together, and around the promise,
   * where one run's overtime can decide.
   */
  private double allowedFrom(int run) {
    boolean coasts = coastsFrom(run);
    if (run < runsPerCycle || (fallsAlike && !coasts)) {
      return 1;
    }
    double share = Math.min(MOST_OF_WAIT, MOST_AT_ONCE * made / overtime);
    double usual = coasts ? run * share / (hasHighTrigger ? 1 : TIMES_SHORTER) : LONGEST;
    if (isPastPromise(run)) {
      return usual;
    }
    double untilDoubt = Math.ceil((promisedCycles - Deadline.CYCLES_OF_DOUBT) * runsPerCycle) - run;
    return Math.min(untilDoubt, coasts ? usual : Math.min(usual, unseenAtPromise()));
  }

  /**
   * A later order brings the overtime of whole leaps. With leaps of so many runs, those steps are
   * blurred by the promise. Rounding blurs them only while there is overtime.
   */
  private double unseenAtPromise() {
    double variance = cycleVariance + runsPerCycle * Pmf.rounded(overtime).variance() / 4;
    return STEP_IN_SDS * Math.sqrt(promisedCycles * variance) / overtime;
  }
}
