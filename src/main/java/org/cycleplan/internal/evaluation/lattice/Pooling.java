package org.cycleplan.internal.evaluation.lattice;

/**
 * Which arrivals are followed as one, and from when. In a wait of many cycles, the very moment of
 * arrival says little about the backlog.
 *
 * @param mostRuns that any arrival is followed through
 */
record Pooling(ProductQueue queue, double promiseHours, int mostRuns) {
  private static final int PARTS = 8;
  private static final int LEAST_RUNS_ALONE = 2;
  private static final int LEAST_CYCLES_SAVED = 5;

  /** A part may blur the backlog by this share of its SD. */
  private static final double MOST_BLUR = 0.25;

  /** Arrivals in the same part of a window. */
  record Key(int window, int part, boolean inRun) {}

  Key key(Arrival arrival) {
    Window window = queue.windows.get(arrival.window());
    return new Key(
        arrival.window(),
        (int) (PARTS * arrival.hour() / window.hours),
        arrival.hour() > window.runStart);
  }

  /** How many runs an arrival is followed through alone. */
  int afterRuns(Arrival arrival) {
    if (queue.resolution != Resolution.FINE) {
      return Integer.MAX_VALUE;
    }
    double aloneHours = aloneHours(key(arrival));
    int runs = 1;
    for (double hours = 0;
        runs < mostRuns && (hours < aloneHours || runs < LEAST_RUNS_ALONE);
        runs++) {
      hours += queue.windows.get((arrival.window() + runs) % queue.windows.size()).hours;
    }
    return runs + LEAST_CYCLES_SAVED * queue.windows.size() <= mostRuns ? runs : Integer.MAX_VALUE;
  }

  /** Past the promise, where the moment of arrival can decide whether an order keeps it. */
  private double aloneHours(Key key) {
    double hours = queue.windows.get(key.window).hours;
    // An idle line starts on an order at once.
    double sd =
        Math.min(
            key.inRun ? queue.work.narrowestSd : Double.POSITIVE_INFINITY,
            queue.work.sd(hours) / queue.work.load());
    return queue.lattice.smooth && hours / PARTS <= MOST_BLUR * sd
        ? 0
        : promiseHours + hours / PARTS;
  }
}
