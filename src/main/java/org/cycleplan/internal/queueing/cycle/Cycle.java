package org.cycleplan.internal.queueing.cycle;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.cycleplan.internal.probability.Pmf;

/** The steps of one cycle, and what they do to a shortfall that is too large to run out. */
public final class Cycle {
  private final List<Step> steps;
  private final List<Step.Increment> increments = new ArrayList<>();

  /** For each step, the most by which the later ones can lower the shortfall. */
  private final double[] fallAfter;

  private double drift;
  private double variance;
  private double largestRise;
  private double largestFall;
  private double leftSpread;
  private int span;

  public Cycle(List<? extends Step> steps) {
    this.steps = List.copyOf(steps);
    fallAfter = new double[steps.size()];
    double fall = 0;
    for (int index = steps.size() - 1; index >= 0; index--) {
      fallAfter[index] = fall;
      List<Step.Increment> own = steps.get(index).increments();
      increments.addAll(0, own);
      for (Step.Increment increment : own) {
        fall += (double) increment.count() * Math.max(0, -increment.change().min());
      }
    }
    for (Step.Increment increment : increments) {
      Pmf change = increment.change();
      double mean = change.mean();
      double spread = change.variance();
      drift += increment.count() * mean;
      variance += increment.count() * spread;
      largestRise += (double) increment.count() * change.max();
      largestFall -= (double) increment.count() * change.min();
      leftSpread += increment.count() * (spread + (mean - change.min()) * (mean - change.min()));
      span = increment.count() == 0 ? span : ArithmeticUtils.gcd(span, change.span());
    }
  }

  public Pmf apply(Pmf shortfall) {
    Pmf current = shortfall;
    for (Step step : steps) {
      current = step.apply(current);
    }
    return current;
  }

  /** The same, but right only below a positive limit. */
  Pmf applyBelow(Pmf shortfall, int limit) {
    Pmf current = shortfall;
    for (int index = 0; index < steps.size(); index++) {
      current =
          steps
              .get(index)
              .applyBelow(current, (int) Math.min(Integer.MAX_VALUE, limit + fallAfter[index]));
    }
    return current;
  }

  public Moments apply(Moments shortfall) {
    Moments current = shortfall;
    for (Step step : steps) {
      current = step.apply(current);
    }
    return current;
  }

  /** The mean change over a cycle; negative in a stable queue. */
  public double drift() {
    return drift;
  }

  public double sd() {
    return Math.sqrt(variance);
  }

  /** The distance between the changes that a cycle can make. */
  public int span() {
    return Math.max(1, span);
  }

  /** The distribution of the change over a cycle. */
  public Pmf change() {
    Pmf change = Pmf.ZERO;
    for (Step.Increment increment : increments) {
      change = change.convolve(increment.change().power(increment.count())).trim(Pmf.ROUNDING);
    }
    return change;
  }

  /** A fall over one cycle that is exceeded with a chance below 1e-17, by a sub-Gaussian bound. */
  public int plausibleFall() {
    return (int) Math.ceil(Math.min(1e9, Math.min(largestFall, 9 * Math.sqrt(leftSpread) - drift)));
  }

  /** The highest overtime threshold; above it every state behaves alike. */
  public double threshold() {
    double threshold = 0;
    for (Step step : steps) {
      threshold = Math.max(threshold, step.overtimeFrom());
    }
    return threshold;
  }

  public Cycle withoutOvertime() {
    return new Cycle(steps.stream().map(Step::withoutOvertime).toList());
  }

  /**
   * The θ &gt; 0 with E[exp(θ × change)] = 1: far out, the chances of the shortfall fall by exp(−θ)
   * for each unit. It is 0 for an unstable queue, and infinite if the shortfall cannot keep
   * growing.
   */
  public double tailExponent() {
    if (drift >= 0) {
      return 0;
    }
    if (largestRise <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    UnivariateFunction slope = theta -> theta == 0 ? drift : logMgf(theta) / theta;
    double low = 0;
    double high = Math.min(1, -2 * drift / variance);
    while (slope.value(high) < 0) {
      if (high > 100) {
        return Double.POSITIVE_INFINITY;
      }
      low = high;
      high *= 2;
    }
    return new BrentSolver(1e-13, 1e-13 * high, 0).solve(500, slope, low, high);
  }

  private double logMgf(double theta) {
    double sum = 0;
    for (Step.Increment increment : increments) {
      sum += increment.count() * increment.change().logMgf(theta);
    }
    return sum;
  }
}
