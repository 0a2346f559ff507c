package org.cycleplan.internal.demand;

import java.util.Arrays;
import java.util.List;

/**
 * A product's weekly demand as it was known at the start of each week, and is now. It mixes several
 * moving averages, each by how well it has foretold this product and the whole line. So it follows
 * demand that moves, and ignores the noise in demand that does not.
 */
final class Level {
  /**
   * So much of an average with this half-life in weeks, and the rest of a slow one. A share above 1
   * carries a trend on.
   */
  private record Average(double halfLife, double share) {}

  private static final double SLOW_HALF_LIFE = 52;
  private static final double EVIDENCE_HALF_LIFE = 26;
  private static final List<Average> AVERAGES =
      List.of(
          new Average(Double.POSITIVE_INFINITY, 1),
          new Average(26, 0.7),
          new Average(12, 0.7),
          new Average(6, 0.7),
          new Average(3, 0.6),
          new Average(3, 0.9),
          new Average(1.5, 0.5),
          new Average(1.5, 0.8),
          new Average(2, 1.1),
          new Average(4, 1.3));

  /** The weeks that it takes before a forecast says anything. */
  static final int WARM_UP_WEEKS = 4;

  /** How much the other products' evidence counts, all together, beside a product's own. */
  private static final double LINE_WEIGHT = 2;

  private final double[][] forecasts;
  private final double[] evidence;

  /** Forecasts are judged on the so many weeks that follow them. */
  Level(double[] weekly, int horizonWeeks) {
    double[] slow = movingAverage(weekly, SLOW_HALF_LIFE);
    forecasts =
        AVERAGES.stream()
            .map(
                average -> {
                  double[] fast = movingAverage(weekly, average.halfLife);
                  Arrays.setAll(
                      fast,
                      week ->
                          Math.max(
                              0, average.share * fast[week] + (1 - average.share) * slow[week]));
                  return fast;
                })
            .toArray(double[][]::new);
    double[] errors = new double[forecasts.length];
    double weeks = 0;
    for (int week = WARM_UP_WEEKS; week + horizonWeeks <= weekly.length; week++) {
      double actual = Arrays.stream(weekly, week, week + horizonWeeks).sum() / horizonWeeks;
      double weight = Math.pow(0.5, (weekly.length - week) / EVIDENCE_HALF_LIFE);
      weeks += weight;
      for (int average = 0; average < errors.length; average++) {
        // Roots keep a busy season, or one wild week, from deciding alone.
        errors[average] +=
            weight * Math.pow(Math.sqrt(actual) - Math.sqrt(forecasts[average][week]), 2);
      }
    }
    double independent = weeks / horizonWeeks;
    evidence =
        Arrays.stream(errors).map(error -> -independent / 2 * Math.log(error + 1e-12)).toArray();
  }

  /** For each week and then for now, given the levels of all of the line's products. */
  double[] among(List<Level> line) {
    double[] scores = new double[evidence.length];
    Arrays.setAll(
        scores,
        average ->
            evidence[average]
                + LINE_WEIGHT
                    * line.stream()
                        .mapToDouble(each -> each.evidence[average])
                        .average()
                        .orElse(0));
    double best = Arrays.stream(scores).max().orElseThrow();
    double[] weights = Arrays.stream(scores).map(score -> Math.exp(score - best)).toArray();
    double all = Arrays.stream(weights).sum();
    double[] levels = new double[forecasts[0].length];
    for (int average = 0; average < weights.length; average++) {
      for (int week = 0; week < levels.length; week++) {
        levels[week] += weights[average] / all * forecasts[average][week];
      }
    }
    return levels;
  }

  private static double[] movingAverage(double[] weekly, double halfLife) {
    double kept = Math.pow(0.5, 1 / halfLife);
    double[] averages = new double[weekly.length + 1];
    double sum = 0;
    double weight = 0;
    for (int week = 0; week < weekly.length; week++) {
      sum = kept * sum + weekly[week];
      weight = kept * weight + 1;
      averages[week + 1] = sum / weight;
    }
    return averages;
  }
}
