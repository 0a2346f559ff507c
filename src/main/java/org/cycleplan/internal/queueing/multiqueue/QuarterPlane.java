package org.cycleplan.internal.queueing.multiqueue;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.cycleplan.internal.queueing.ModelException;

/**
 * A Markov process on the pairs of whole numbers from 0, whose steps are at least −1 and depend
 * only on which of the two is 0 (§4.3 of the survey).
 */
public record QuarterPlane(
    List<Leap> origin, List<Leap> xAxis, List<Leap> yAxis, List<Leap> interior) {
  public record Leap(int dx, int dy, double rate) {}

  /** A drift smaller than this share of its terms is 0. */
  private static final double ROUNDING = 1e-12;

  /** The chance of the origin, and then the means of x and y. */
  public Means solve() {
    requireStable();
    int longest =
        Stream.of(origin, xAxis, yAxis, interior)
            .flatMap(List::stream)
            .mapToInt(leap -> Math.max(leap.dx, leap.dy))
            .max()
            .orElse(0);
    return new Truncation(
            new int[2],
            List.of(state -> state[0], state -> state[1]),
            caps ->
                entersInterior() && !keepsToALine()
                    ? (caps[0] + 1.0) * (caps[1] + 1)
                    : Math.min(caps[0], caps[1]),
            caps ->
                (state, to) ->
                    (state[0] == 0
                            ? state[1] == 0 ? origin : yAxis
                            : state[1] == 0 ? xAxis : interior)
                        .forEach(
                            leap ->
                                to.accept(
                                    new int[] {
                                      Math.min(caps[0], state[0] + leap.dx),
                                      Math.min(caps[1], state[1] + leap.dy)
                                    },
                                    leap.rate)),
            state -> new double[] {state[0] + state[1] == 0 ? 1 : 0, state[0], state[1]})
        .solve(Math.max(16, 4 * longest), new int[2]);
  }

  private QuarterPlane mirrored() {
    return new QuarterPlane(mirror(origin), mirror(yAxis), mirror(xAxis), mirror(interior));
  }

  private boolean entersInterior() {
    return any(origin, leap -> leap.dx > 0 && leap.dy > 0)
        || leavesXAxisInwards()
        || mirrored().leavesXAxisInwards();
  }

  /**
   * Whether the interior fails to let x and y each grow on its own, so that the states may be few.
   */
  private boolean keepsToALine() {
    return !any(interior, leap -> leap.dx > 0 && leap.dy == 0)
        || !any(interior, leap -> leap.dy > 0 && leap.dx == 0);
  }

  /** Malyshev's conditions on the mean drifts, for the parts of the plane that can be reached. */
  private void requireStable() {
    QuarterPlane mirrored = mirrored();
    boolean inside = entersInterior();
    if (inside && drift(interior, Leap::dx) >= 0 && drift(interior, Leap::dy) >= 0) {
      throw new ModelException(
          "interior",
          "unstable: neither x nor y drifts down"
              + (drift(interior, Leap::dx) + drift(interior, Leap::dy) == 0
                  ? "; with no drift at all, an equilibrium can have only tails too long to solve"
                  : ""));
    }
    requireReturnAlongXAxis("xAxis", inside);
    mirrored.requireReturnAlongXAxis("yAxis", inside);
  }

  private boolean startsOnXAxis() {
    return any(origin, leap -> leap.dx > 0 && leap.dy == 0);
  }

  private boolean leavesXAxisInwards() {
    return startsOnXAxis()
        && any(xAxis, leap -> leap.dy > 0)
        && (any(xAxis, leap -> leap.dx >= 0) || any(origin, leap -> leap.dx > 1));
  }

  /** Near the axis, time is shared between it and the interior so that y does not drift. */
  private void requireReturnAlongXAxis(String field, boolean inside) {
    double up = drift(xAxis, Leap::dy);
    double down = -drift(interior, Leap::dy);
    boolean stays = up == 0 && (startsOnXAxis() || (inside && any(interior, leap -> leap.dy < 0)));
    double onAxis = down * drift(xAxis, Leap::dx);
    double offAxis = up * drift(interior, Leap::dx);
    if (stays
        ? drift(xAxis, Leap::dx) >= 0
        : inside
            && down > 0
            && onAxis + offAxis >= -ROUNDING * (Math.abs(onAxis) + Math.abs(offAxis))) {
      throw new ModelException(
          field, "unstable: along this axis, the process does not drift back to the origin");
    }
  }

  private static double drift(List<Leap> leaps, ToIntFunction<Leap> step) {
    double sum = leaps.stream().mapToDouble(leap -> leap.rate * step.applyAsInt(leap)).sum();
    return Math.abs(sum) < ROUNDING * leaps.stream().mapToDouble(Leap::rate).sum() ? 0 : sum;
  }

  private static boolean any(List<Leap> leaps, Predicate<Leap> kind) {
    return leaps.stream().anyMatch(leap -> leap.rate > 0 && kind.test(leap));
  }

  private static List<Leap> mirror(List<Leap> leaps) {
    return leaps.stream().map(leap -> new Leap(leap.dy, leap.dx, leap.rate)).toList();
  }
}
