package org.cycleplan.internal.queueing.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.TailedPmf;
import org.cycleplan.internal.queueing.FixedPoint;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.jspecify.annotations.Nullable;

/**
 * The geometric-tail method (van Eenige §3.4): the balance equations are solved up to a threshold,
 * with the chances above it continued geometrically.
 *
 * <p>The tail repeats a block of chances, not one. That is the same for a plain geometric tail, and
 * stays right when work comes in multiples of a common size.
 */
public final class GeometricTail {
  private static final int LARGEST_THRESHOLD = 200_000;
  private static final double MOST_DIRECT_WORK = 8e9;
  private static final int MOST_ITERATIONS = 2_000;

  /** Roughly the multiplications of one iteration, for each state. */
  private static final int ITERATION_WORK = 500;

  /**
   * With a shorter fall in one cycle, elimination costs about as much as a few dozen iterations.
   */
  private static final int SHORT_FALL = 20;

  /**
   * Above those at rest, a few states may have rules of their own, such as exactly nothing owed.
   */
  private static final int SPECIAL_STATES = 4;

  private static final double MOST_PINNING = 30;
  private static final double FAR_IN_SDS = 10;
  private static final double GROWTH = 1.5;
  private static final double STALLED = 0.8;

  /** One growth of the threshold that leaves this share of the work beyond it has met a gap. */
  private static final double GAP_SHARE = 0.9;

  private final Cycle cycle;
  private final double exponent;
  private final int block;
  private final double ratio;
  private final double tolerance;
  private final Pmf atRest;

  /** It serves every threshold. */
  private @Nullable Descent descent;

  /**
   * Prepares to solve a stable cycle.
   *
   * @param block a size that the work is known to come in multiples of, at least mostly
   * @param tolerance the relative error allowed in the mean and standard deviation
   */
  public GeometricTail(Cycle cycle, int block, double tolerance) {
    this(cycle, block, tolerance, Pmf.ZERO);
  }

  /**
   * For a queue whose lowest states are not all empty: with little work, it is roughly as given.
   */
  public GeometricTail(Cycle cycle, int block, double tolerance, Pmf atRest) {
    this.atRest = atRest;
    this.cycle = cycle;
    this.exponent = cycle.tailExponent();
    this.block = ArithmeticUtils.lcm(block, cycle.span());
    this.ratio = Math.exp(-exponent * this.block);
    this.tolerance = tolerance;
    if (!(ratio < 1 - 1e-9)) {
      throw new ModelException("", "the load is too close to 1 to solve");
    }
  }

  /** One solve at a threshold chosen by rule, with no estimate of its error. */
  public Stationary solveOnce() {
    return new Stationary(solveFrom(firstGuess(), tolerance), exponent, Double.NaN);
  }

  /**
   * The same, where a coarser model has been {@link #solve solved}. Its threshold is given in this
   * one's states.
   */
  public Stationary solveOnce(double settledThreshold) {
    double threshold =
        Math.max((settledThreshold - block) / GROWTH, atRest.max() + 2.0 * block + 2);
    requireSolvable(threshold);
    double[] guess =
        guess(cycle.applyBelow(start(plainExponent()), (int) threshold), (int) threshold);
    return new Stationary(solveFrom(guess, tolerance), exponent, Double.NaN);
  }

  /** Raises the threshold until the answer settles. */
  public Stationary solve() {
    return solve(tolerance, tolerance);
  }

  /**
   * The same, with less work.
   *
   * @param firstAim the tolerance that the iteration goes by, unless it must go further
   * @param lastChange will do where the changes fall so fast that the next would be within the
   *     tolerance
   */
  public Stationary solve(double firstAim, double lastChange) {
    double aim = firstAim;
    double lastError = Double.POSITIVE_INFINITY;
    TailedPmf previous = solveFrom(firstGuess(), aim);
    while (true) {
      int threshold = (int) (GROWTH * previous.threshold()) + block;
      TailedPmf next = solveFrom(previous.below(threshold, 0).toArray(threshold), aim);
      double error =
          Math.max(
              Math.abs(next.get(0) - previous.get(0)),
              Math.max(change(previous.mean(), next.mean()), changeInSpread(previous, next)));
      if (error <= tolerance) {
        return new Stationary(next, exponent, error);
      }
      double nextError = error * error / lastError;
      if (Double.isFinite(lastError) && error <= lastChange && nextError <= tolerance) {
        return new Stationary(next, exponent, nextError);
      }
      // An error that hardly falls is the iteration's, which sees little of a rare order.
      aim /= error > STALLED * lastError ? 1e3 : 1;
      lastError = error;
      previous = next;
    }
  }

  /** Of a queue that rests at a high trigger, the SD would show the rounding far below that. */
  private double changeInSpread(TailedPmf before, TailedPmf after) {
    double sd = Math.sqrt(after.variance());
    int trigger = (int) cycle.threshold();
    return Math.min(trigger, after.mean()) - atRest.max() > FAR_IN_SDS * sd
        ? change(before.meanAbove(trigger), after.meanAbove(trigger))
        : change(Math.sqrt(before.variance()), sd);
  }

  private static double change(double before, double after) {
    return Math.abs(after - before) / Math.max(1, Math.abs(after));
  }

  private double plainExponent() {
    return cycle.threshold() > 0 ? cycle.withoutOvertime().tailExponent() : exponent;
  }

  /** Empty, or the overtime threshold if only overtime holds the queue down. */
  private Pmf start(double plainExponent) {
    requireSolvable(plainExponent == 0 ? cycle.threshold() : 0);
    return plainExponent == 0 ? Pmf.point(Math.max(atRest.max(), (int) cycle.threshold())) : atRest;
  }

  /** One cycle from the start, up to a threshold that is chosen by rule. */
  private double[] firstGuess() {
    double depth = -Math.log(tolerance);
    double plainExponent = plainExponent();
    Pmf probe = cycle.apply(start(plainExponent));
    double usual = Math.max(atRest.max(), probe.trim(1e-2).max());
    double irregular = Math.max(usual, Math.min(cycle.threshold(), usual + depth / plainExponent));
    double threshold =
        pastRareOrders(
            probe,
            irregular + Math.min(0.25 * depth * cycle.sd(), depth / exponent) + 2 * block + 2);
    requireSolvable(threshold);
    return guess(probe, (int) threshold);
  }

  /** The positive floor lets states be found that one cycle from the probe's start cannot reach. */
  private double[] guess(Pmf probe, int threshold) {
    double[] guess = probe.toArray(threshold);
    Arrays.setAll(guess, state -> guess[state] + 1e-3 * tolerance / guess.length);
    return guess;
  }

  /**
   * Two thresholds can agree and both lie below a rare, large order. So the first must lie past any
   * gap that has much behind it. An order adds to the mean by the square of its size.
   */
  private double pastRareOrders(Pmf probe, double threshold) {
    double negligible = tolerance * Math.max(1, probe.mean());
    double past = threshold;
    for (double from = threshold; from < probe.max(); from *= GROWTH) {
      double behind = squaresFrom(probe, GROWTH * from);
      if (behind > negligible && behind > GAP_SHARE * squaresFrom(probe, from)) {
        past = GROWTH * GROWTH * from;
      }
    }
    return past;
  }

  private static double squaresFrom(Pmf chances, double from) {
    return chances.from((int) from).secondMoment();
  }

  private static void requireSolvable(double threshold) {
    if (threshold > LARGEST_THRESHOLD) {
      throw new ModelException(
          "",
          "too large: the geometric tail starts beyond "
              + LARGEST_THRESHOLD
              + " phases; use larger phases, or method mi");
    }
  }

  /** Solves x = cycle(x) + c × guess × (1 − Σx), whose last term pins the scale of x. */
  private TailedPmf solveFrom(double[] roughGuess, double aim) {
    requireSolvable(roughGuess.length);
    double[] guess = Pmf.of(0, roughGuess).normalise().toArray(roughGuess.length);
    BinaryOperator<double[]> carrier = carrier(guess.length);
    // Carried through a long busy spell, the last term would drown all others in rounding.
    double carried = Pmf.of(0, carrier.apply(new double[guess.length], guess)).mass();
    double pin = Math.min(1, MOST_PINNING / carried);
    UnaryOperator<double[]> map =
        head -> {
          double[] next = advance(head);
          double missing = pin * (1 - Pmf.of(0, head).mass());
          for (int state = 0; state < next.length; state++) {
            next[state] += missing * guess[state];
          }
          return carrier.apply(head, next);
        };
    FixedPoint iteration =
        new FixedPoint(
            Math.max(3e-14, 1e-3 * aim * Math.min(1, 10 * exponent)),
            80,
            iterationsWorthTrying(guess.length));
    double[] head = iteration.solve(map, guess).orElseGet(() -> solveDirectly(guess));
    return new TailedPmf(head, block, ratio).normalise();
  }

  private BinaryOperator<double[]> carrier(int states) {
    if (!Descent.pays(cycle, states)) {
      return (point, image) -> image;
    }
    if (descent == null) {
      descent = new Descent(cycle, atRest.max());
    }
    return descent.carrier(states);
  }

  /** Before elimination, and so about as many as cost the same. */
  private int iterationsWorthTrying(int size) {
    if (directWork(size) > MOST_DIRECT_WORK) {
      return MOST_ITERATIONS;
    }
    // Each state up to the trigger takes a pass of its own, at about half the cost of a round.
    double passes = descent == null ? 0 : Math.min(size, cycle.threshold()) / 2;
    double rounds = Math.min(MOST_ITERATIONS, directWork(size) / size / ITERATION_WORK + passes);
    return (int) Math.max(cycle.plausibleFall() < SHORT_FALL ? 40 : 160, rounds);
  }

  private double[] advance(double[] head) {
    Pmf extended =
        new TailedPmf(head, block, ratio)
            .below(head.length + Math.max(0, cycle.plausibleFall()), 1e-5 * tolerance * tolerance);
    return cycle.applyBelow(extended, head.length).toArray(head.length);
  }

  /** For chains that mix too slowly to iterate, such as a short cycle under a high threshold. */
  private double[] solveDirectly(double[] guess) {
    int size = guess.length;
    if (directWork(size) > MOST_DIRECT_WORK) {
      throw new NotConvergedException("the geometric-tail method did not converge; try method mi");
    }
    List<Pmf> next = new ArrayList<>();
    boolean regular = false;
    for (int from = 0; from < size; from++) {
      Pmf shifted = from == 0 ? Pmf.EMPTY : next.get(from - 1).shift(1);
      Pmf column =
          from >= size - block
              ? Pmf.of(0, advance(Pmf.point(from).toArray(size))).trim(0)
              : regular ? shifted : cycle.apply(Pmf.point(from));
      // Once a state feels neither the empty queue nor a threshold, no higher one does.
      regular =
          regular
              || (from > cycle.threshold() + atRest.max() + SPECIAL_STATES + cycle.plausibleFall()
                  && column.add(shifted, -1).trim(1e-14).isEmpty());
      next.add(column);
    }
    return Pmf.of(0, BandedBalance.solve(next, guess)).normalise().toArray(size);
  }

  /** In multiplications. */
  private double directWork(int size) {
    return 0.5 * size * size * (4 + Math.min(size, Math.max(0, cycle.plausibleFall())));
  }
}
