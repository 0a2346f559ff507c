package org.cycleplan.internal.search.wheel;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;

/**
 * Rounds runs to whole steps that fill each turn, and that keep the stops close enough together.
 */
final class StepRounding {
  /** A step is taken last from a stop, and before that from a run that needs it. */
  private static final double LAST = 1e6;

  private static final double LAST_BUT_ONE = 1e3;

  /** Whole batches that only just make the mean demand never catch up. */
  private static final double LEAST_IN_BATCHES = 1.02;

  private final Plant plant;
  private final Wheel sequence;
  private final int[] turnOf;
  private final int turnSteps;
  private final double[] wanted;
  private final double[] need;
  private final int[] least;
  private final int[] steps;

  /** Given each run's turn and hours of production. */
  StepRounding(Plant plant, Wheel sequence, int[] turnOf, int cycleSteps, double[] onHours) {
    this.plant = plant;
    this.sequence = sequence;
    this.turnOf = turnOf;
    turnSteps = cycleSteps / sequence.turns();
    double stepHours = plant.settings().stepHours();
    double[] shares = HourAllocation.gapShares(sequence);
    wanted = new double[sequence.size()];
    need = new double[wanted.length];
    least = new int[wanted.length];
    steps = new int[wanted.length];
    for (int run = 0; run < steps.length; run++) {
      int product = sequence.products()[run];
      least[run] = HourAllocation.least(plant, sequence, run);
      wanted[run] = need[run] = least[run];
      if (product != Run.STOP) {
        double changeover = HourAllocation.changeoverHours(plant, sequence, run);
        double hours = onHours[run];
        double work = shares[run] * plant.load(product) * cycleSteps * stepHours;
        Lots lots = plant.product(product).lotHours();
        if (lots.batch() > stepHours) {
          work = lots.roundedUp(Math.min(hours, LEAST_IN_BATCHES * work));
          hours =
              stepHours
                      * HourAllocation.stepsFor(
                          plant,
                          changeover + Math.max(work, lots.roundedDown(hours + lots.batch() / 2)))
                  - changeover;
        }
        wanted[run] = (changeover + hours) / stepHours;
        need[run] = Math.min(wanted[run], (changeover + work) / stepHours);
      }
      steps[run] =
          Math.max(least[run], (int) Math.max(Math.rint(wanted[run]), Math.ceil(need[run] - 1e-9)));
    }
  }

  Wheel wheel() {
    IntStream.range(0, sequence.turns()).forEach(this::fill);
    if (Sections.longestStretch(plant) < Integer.MAX_VALUE) {
      evenOutStretches();
    }
    return sequence.withSteps(steps);
  }

  private void fill(int turn) {
    int[] runs = IntStream.range(0, steps.length).filter(run -> turnOf[run] == turn).toArray();
    boolean roomy = Arrays.stream(runs).map(run -> least[run]).sum() <= turnSteps;
    int left = turnSteps - Arrays.stream(runs).map(run -> steps[run]).sum();
    while (left != 0) {
      int direction = Integer.signum(left);
      int best =
          best(
              direction,
              run ->
                  turnOf[run] == turn && (direction > 0 || steps[run] > (roomy ? least[run] : 1)));
      if (best < 0) {
        break;
      }
      // A large gap is closed in strides.
      int amount =
          direction
              * Math.max(
                  1,
                  Math.min(
                      Math.abs(left) / (4 * runs.length),
                      direction > 0 ? Integer.MAX_VALUE : (steps[best] - least[best]) / 2));
      steps[best] += amount;
      left -= amount;
    }
  }

  private void evenOutStretches() {
    while (true) {
      Sections sections = new Sections(plant, sequence.withSteps(steps), turnOf);
      int from = best(-1, run -> sections.room(run) < 0 && steps[run] > least[run]);
      int to =
          from < 0 ? -1 : best(1, run -> sections.room(run) > 0 && turnOf[run] == turnOf[from]);
      if (to < 0) {
        return;
      }
      steps[from]--;
      steps[to]++;
    }
  }

  /** The run that best gains a step, or loses one; −1 if none may. */
  private int best(int direction, IntPredicate may) {
    int best = -1;
    double bestRoom = Double.NEGATIVE_INFINITY;
    for (int run = 0; run < steps.length; run++) {
      double room =
          direction * (wanted[run] - steps[run]) / Math.sqrt(1 + wanted[run] - need[run])
              - (direction < 0 && steps[run] - 1 < need[run] ? LAST_BUT_ONE : 0)
              - (sequence.products()[run] == Run.STOP ? LAST : 0);
      if (room > bestRoom && may.test(run)) {
        best = run;
        bestRoom = room;
      }
    }
    return best;
  }
}
