package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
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
   */
  record Step(Pmf leftOut, Pmf change, double constant, double inflowHours) {
    boolean startsLeap() {
      return inflowHours > 0;
    }
  }

  private static final int LONGEST = 24;

  /** Steps that are so many SDs apart leave a ripple of under 1%. */
  private static final double STEP_IN_SDS = 2;

  private final ProductQueue queue;
  private final List<OnPeriodLeft> runs;

  /** They repeat. */
  private final List<Step> steps;

  /** Given the whole runs of a cycle, and the slots in which work behind an order is counted. */
  Leaps(
      ProductQueue queue, List<OnPeriodLeft> runs, int stride, double promiseHours, int mostRuns) {
    this.queue = queue;
    this.runs = runs;
    int longest = longest(stride);
    double promised = promiseHours / queue.cycleHours;
    steps =
        longest <= 1
            ? steps(runs.size(), run -> true)
            : steps(mostRuns + runs.size(), starts(longest, promised));
  }

  Step step(int run) {
    return steps.get(run % steps.size());
  }

  /**
   * Runs are single in the first cycle, so that all orders leap together, and around the promise,
   * where one run's overtime can decide.
   */
  private IntPredicate starts(int longest, double promisedCycles) {
    int beforePromise = Math.min(longest, unseenAfter(promisedCycles));
    return run -> {
      double cycles = (double) run / runs.size();
      return cycles <= 1
          || Math.abs(cycles - promisedCycles) <= Deadline.CYCLES_OF_DOUBT
          || run % (cycles < promisedCycles ? beforePromise : longest) == 0;
    };
  }

  /** A stride already moves the start of overtime by as many runs as it takes to make. */
  private int longest(int stride) {
    double overtime = queue.overtime.amount();
    if (overtime == 0 || !queue.hasHugeOrders()) {
      return 1;
    }
    double made =
        runs.stream().mapToDouble(on -> overtime - on.change().mean() - on.constant()).sum();
    return (int) Math.min(LONGEST, stride * runs.size() / made);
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

  private List<Step> steps(int count, IntPredicate startsLeap) {
    List<Step> all = new ArrayList<>();
    Pmf leftOut = Pmf.ZERO;
    double hoursAhead = 0;
    for (int run = 0; run < count; run++) {
      OnPeriodLeft on = runs.get(run % runs.size());
      Pmf change =
          run == 0 || startsLeap.test(run - 1)
              ? on.change()
              : leftOut.convolve(on.change()).trim(1e-3 * queue.lattice.negligible).normalise();
      double constant = on.constant() - leftOut.mean();
      hoursAhead -= hours(run);
      if (startsLeap.test(run)) {
        double ahead = hoursToMiddle(run, startsLeap);
        all.add(new Step(leftOut, change, constant, ahead - hoursAhead));
        leftOut = Pmf.ZERO;
        hoursAhead = ahead;
      } else {
        all.add(new Step(leftOut, Pmf.ZERO, constant + change.mean(), 0));
        leftOut = change;
      }
    }
    return all;
  }

  /** The mean time from the end of a leap's first run to the ends of its runs. */
  private double hoursToMiddle(int first, IntPredicate startsLeap) {
    double hours = 0;
    double sum = 0;
    int run = first + 1;
    for (; !startsLeap.test(run); run++) {
      hours += hours(run);
      sum += hours;
    }
    return sum / (run - first);
  }

  private double hours(int run) {
    return queue.windows.get(run % runs.size()).hours;
  }
}
