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

  /** Past the promise, three values stand for a change that has more than these. */
  private static final int MANY_VALUES = 20;

  final LeapChoice choice;
  private final ProductQueue queue;
  private final List<OnPeriodLeft> runs;

  /** They repeat. */
  private final List<Step> steps;

  /** Given the whole runs of a cycle. */
  Leaps(ProductQueue queue, List<OnPeriodLeft> runs, LeapChoice choice, int mostRuns) {
    this.queue = queue;
    this.runs = runs;
    this.choice = choice;
    steps = steps(choice.keepsAllSingle(mostRuns) ? runs.size() : mostRuns + runs.size());
  }

  Step step(int run) {
    return steps.get(run % steps.size());
  }

  private List<Step> steps(int count) {
    BitSet starts = choice.starts(count);
    List<Step> all = new ArrayList<>();
    Pmf leftOut = Pmf.ZERO;
    double hoursAhead = 0;
    double overtimeOwed = 0;
    boolean coasts = false;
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
        coasts = choice.coastsFrom(run);
        double half = coasts ? (next - run - 1) / 2.0 : 0;
        if (coasts && choice.isPastPromise(run) && leftOut.width() > MANY_VALUES) {
          constant += change.mean();
          change = threePoints(change.variance());
        }
        all.add(new Step(leftOut, change, constant, ahead - hoursAhead, overtimeOwed, 1 + half));
        leftOut = Pmf.ZERO;
        hoursAhead = ahead;
        overtimeOwed = half;
      } else {
        all.add(new Step(leftOut, Pmf.ZERO, constant + change.mean(), 0, 0, coasts ? 0 : 1));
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
