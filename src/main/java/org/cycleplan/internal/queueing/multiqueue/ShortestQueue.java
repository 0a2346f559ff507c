package org.cycleplan.internal.queueing.multiqueue;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.cycleplan.internal.queueing.multiqueue.StripChain.State;

/** Exponential servers with a queue each; a job joins a shortest one, and ties are split evenly. */
public record ShortestQueue(double rate, double[] serviceRates) {
  /** The upper bound is infinite if its model is unstable. */
  public record Bounds(double lower, double upper, int threshold) {}

  private static final int MOST_SERVERS = 8;
  private static final int MOST_PHASES_OF_A_BOUND = 130;

  public ShortestQueue {
    ModelException.requireStable("rate", rate / Arrays.stream(serviceRates).sum());
    if (serviceRates.length > MOST_SERVERS) {
      throw new ModelException(
          "serviceRates",
          "too large: the limit is "
              + MOST_SERVERS
              + " servers; solve a group of them with its share of the rate, which gives an upper"
              + " bound");
    }
  }

  /** Each queue's mean length. */
  public Means solve() {
    if (serviceRates.length == 2 && hasEqualServers()) {
      double mean = byCompensation(rate / (2 * serviceRates[0])) / 2;
      return new Means(new double[] {mean, mean}, "compensation", 0);
    }
    Means series = PowerSeries.solve(rate, serviceRates);
    if (series.estimatedError() < 3e-6) {
      return series;
    }
    try {
      return StripChain.converge(3, most -> truncated(most, false).means(0, this::lengths));
    } catch (ModelException tooLarge) {
      if (series.estimatedError() < 1e-3) {
        return series;
      }
      throw new NotConvergedException(
          "the power series does not converge at this load, and the strip is too large; lower the"
              + " load or the number of servers");
    }
  }

  /** Precedence bounds on the mean sojourn time, which hold for equal servers. */
  public Optional<Bounds> bounds() {
    if (!hasEqualServers()) {
      return Optional.empty();
    }
    int others = serviceRates.length - 1;
    int threshold =
        IntStream.rangeClosed(1, 8)
            .filter(
                most ->
                    CombinatoricsUtils.binomialCoefficient(most + others, others)
                        <= MOST_PHASES_OF_A_BOUND)
            .max()
            .orElse(1);
    ToDoubleFunction<StripChain> sojourn =
        chain ->
            chain.isStable()
                ? Arrays.stream(chain.means(0, this::lengths)).sum() / rate
                : Double.POSITIVE_INFINITY;
    return Optional.of(
        new Bounds(
            sojourn.applyAsDouble(truncated(threshold, false)),
            sojourn.applyAsDouble(truncated(threshold, true)),
            threshold));
  }

  private boolean hasEqualServers() {
    return Arrays.stream(serviceRates).distinct().count() == 1;
  }

  /**
   * The level is the shortest length, and the phase each queue's excess over it. A departure that
   * would make an excess too large is blocked, which harms, or draws a job from the longest queue,
   * which helps.
   */
  private StripChain truncated(int mostExcess, boolean blocking) {
    return new StripChain(
        state(new int[serviceRates.length]),
        1,
        (state, to) -> {
          int[] lengths =
              state.phase().stream().mapToInt(excess -> state.level() + excess).toArray();
          int ties = Collections.frequency(state.phase(), 0);
          int longest = state.phase().indexOf(Collections.max(state.phase()));
          for (int server = 0; server < lengths.length; server++) {
            boolean shortest = state.get(server) == 0;
            boolean tooUneven = shortest && state.get(longest) == mostExcess;
            to.accept(changed(lengths, server, 1), shortest ? rate / ties : 0);
            to.accept(
                changed(lengths, tooUneven ? longest : server, -1),
                lengths[server] == 0 || (tooUneven && blocking) ? 0 : serviceRates[server]);
          }
        });
  }

  private State changed(int[] lengths, int server, int change) {
    int[] next = lengths.clone();
    next[server] += change;
    return state(next);
  }

  /** Equal servers are sorted, since it does not matter which is which. */
  private State state(int[] lengths) {
    int least = Arrays.stream(lengths).min().orElse(0);
    IntStream excesses = Arrays.stream(lengths).map(length -> length - least);
    return new State(least, (hasEqualServers() ? excesses.sorted() : excesses).boxed().toList());
  }

  private double[] lengths(State state) {
    double average = state.phase().stream().mapToInt(Integer::intValue).average().orElse(0);
    return state.phase().stream()
        .mapToDouble(excess -> state.level() + (hasEqualServers() ? average : excess))
        .toArray();
  }

  /**
   * The mean number of jobs at two equal servers (Adan, Wessels and Zijm), from terms α^shorter
   * β^lead.
   */
  private static double byCompensation(double load) {
    double[] sums = new double[2];
    double alpha = load * load;
    double beta = alpha / (2 + load);
    double c = 1;
    double d = 1;
    for (int term = 0; term < 60 && beta > 1e-100; term++) {
      double nextAlpha = 2 * load * beta * beta / alpha;
      double nextC = -c * (nextAlpha - beta) / (alpha - beta);
      addTerm(d * c, alpha, beta, load, sums);
      addTerm(d * nextC, nextAlpha, beta, load, sums);
      double nextBeta = nextAlpha * nextAlpha / (2 * load + nextAlpha) / beta;
      d *= -((nextAlpha + load) / nextBeta - (load + 1)) / ((nextAlpha + load) / beta - (load + 1));
      alpha = nextAlpha;
      beta = nextBeta;
      c = nextC;
      if (Math.abs(d * c * beta) < 1e-17 * sums[0]) {
        break;
      }
    }
    return sums[1] / sums[0];
  }

  /** Adds a term's mass and its jobs, with those of the states of equal queues that it feeds. */
  private static void addTerm(
      double weight, double alpha, double beta, double load, double[] sums) {
    double unequal = weight * beta / ((1 - alpha) * (1 - beta));
    double equal = weight * beta * (2 * load + alpha) / (2 * (load + 1) * (1 - alpha));
    sums[0] += unequal + equal + weight * beta / (2 * load);
    sums[1] += unequal * (2 * alpha / (1 - alpha) + 1 / (1 - beta)) + equal * 2 / (1 - alpha);
  }
}
