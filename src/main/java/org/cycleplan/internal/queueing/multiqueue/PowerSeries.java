package org.cycleplan.internal.queueing.multiqueue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * The power-series algorithm for the shortest queue. The chances are expanded in θ = (1 + G)ρ / (1
 * + Gρ), which converges further than ρ does, and the sums are extrapolated by Wynn's epsilon
 * algorithm.
 */
final class PowerSeries {
  private static final int MOST_STATES = 130_000;
  private static final int MOST_TERMS = 70;

  private final double[] serviceRates;
  private final int terms;
  private final List<int[]> states = new ArrayList<>();
  private final List<int[]> above = new ArrayList<>();

  /** Lists the states by their number of jobs, each with the states that have one job more. */
  private PowerSeries(double[] serviceRates) {
    this.serviceRates = serviceRates;
    int servers = serviceRates.length;
    terms =
        IntStream.rangeClosed(1, MOST_TERMS)
            .filter(
                jobs ->
                    CombinatoricsUtils.binomialCoefficientDouble(jobs + servers, servers)
                        <= MOST_STATES)
            .max()
            .orElse(1);
    Map<Long, Integer> indices = new HashMap<>();
    states.add(new int[servers]);
    for (int index = 0;
        index < states.size() && Arrays.stream(states.get(index)).sum() < terms;
        index++) {
      int[] next = new int[servers];
      for (int server = 0; server < servers; server++) {
        int[] lengths = states.get(index).clone();
        lengths[server]++;
        next[server] =
            indices.computeIfAbsent(
                Arrays.stream(lengths)
                    .asLongStream()
                    .reduce(0, (code, length) -> 127 * code + length),
                code -> {
                  states.add(lengths);
                  return states.size() - 1;
                });
      }
      above.add(next);
    }
  }

  /** Of several values of G, the two whose results agree best give the answer and its error. */
  static Means solve(double rate, double[] serviceRates) {
    PowerSeries series = new PowerSeries(serviceRates);
    double load = rate / Arrays.stream(serviceRates).sum();
    List<double[]> results =
        DoubleStream.of(0.5, 1, 2, 4).mapToObj(mapping -> series.means(load, mapping)).toList();
    return IntStream.range(1, results.size())
        .mapToObj(
            i ->
                new Means(
                    results.get(i),
                    "power-series",
                    new Means(results.get(i), "", 0).gapTo(results.get(i - 1))))
        .min(Comparator.comparingDouble(Means::estimatedError))
        .orElseThrow();
  }

  private double[] means(double load, double mapping) {
    double theta = (1 + mapping) * load / (1 + mapping * load);
    double[][] sums = new double[serviceRates.length][terms];
    double[] coefficients = new double[states.size()];
    coefficients[0] = 1;
    double[] previous = new double[serviceRates.length];
    for (int power = 1; power <= terms; power++) {
      coefficients =
          nextPower(
              coefficients,
              mapping,
              (int)
                  CombinatoricsUtils.binomialCoefficient(
                      power + serviceRates.length, serviceRates.length));
      for (int server = 0; server < serviceRates.length; server++) {
        double mean = 0;
        for (int state = 0; state < states.size(); state++) {
          mean += states.get(state)[server] * coefficients[state];
        }
        // The means have a pole at θ = 1, which differencing the coefficients takes out.
        sums[server][power - 1] =
            (power == 1 ? 0 : sums[server][power - 2])
                + (mean - previous[server]) * Math.pow(theta, power) / (1 - theta);
        previous[server] = mean;
      }
    }
    return Arrays.stream(sums).mapToDouble(PowerSeries::extrapolate).toArray();
  }

  /**
   * The balance equations, from the fullest states that this power reaches down to the empty one.
   */
  private double[] nextPower(double[] last, double mapping, int reached) {
    double capacity = Arrays.stream(serviceRates).sum();
    double[] next = new double[last.length];
    for (int state = 0; state < Math.min(reached, above.size()); state++) {
      int[] lengths = states.get(state);
      int least = Integer.MAX_VALUE;
      int ties = 0;
      for (int length : lengths) {
        ties = length < least ? 1 : length == least ? ties + 1 : ties;
        least = Math.min(least, length);
      }
      for (int server = 0; server < lengths.length; server++) {
        next[above.get(state)[server]] +=
            lengths[server] == least ? capacity * last[state] / ties : 0;
      }
    }
    for (int state = reached - 1; state > 0; state--) {
      double busy = 0;
      double inflow = next[state];
      for (int server = 0; server < serviceRates.length; server++) {
        busy += states.get(state)[server] > 0 ? serviceRates[server] : 0;
        if (state < above.size()) {
          int fuller = above.get(state)[server];
          inflow += serviceRates[server] * ((1 + mapping) * next[fuller] - mapping * last[fuller]);
        }
      }
      next[state] = (inflow + (mapping * busy - capacity) * last[state]) / ((1 + mapping) * busy);
      next[0] -= next[state];
    }
    return next;
  }

  /** Of the even columns of the epsilon table, the one whose last entries have settled most. */
  private static double extrapolate(double[] partialSums) {
    double[] before = new double[partialSums.length + 1];
    double[] column = partialSums;
    double best = partialSums[partialSums.length - 1];
    double bestChange = Double.POSITIVE_INFINITY;
    for (int order = 0; column.length >= 3; order++) {
      int last = column.length - 1;
      double change =
          Math.abs(column[last] - column[last - 1]) + Math.abs(column[last - 1] - column[last - 2]);
      if (order % 2 == 0 && change < bestChange) {
        best = column[last];
        bestChange = change;
      }
      double[] next = new double[last];
      for (int i = 0; i < last; i++) {
        next[i] = before[i + 1] + 1 / (column[i + 1] - column[i]);
      }
      before = column;
      column = next;
    }
    return best;
  }
}
