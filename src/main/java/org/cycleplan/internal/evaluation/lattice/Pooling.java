package org.cycleplan.internal.evaluation.lattice;

/**
 * Which arrivals are followed as one, and from when. In a wait of many cycles, the very moment of
 * arrival says little about the backlog.
 *
 * @param cycleSdHours of what one cycle's runs can make
 * @param mostRuns that any arrival is followed through
 */
record Pooling(ProductQueue.Solved solved, double promiseHours, double cycleSdHours, int mostRuns) {
  private static final int PARTS = 8;
  private static final int LEAST_RUNS_ALONE = 2;
  private static final int LEAST_CYCLES_SAVED = 5;

  /** A part may blur the backlog by this share of its SD. */
  private static final double MOST_BLUR = 0.25;

  /** Where orders are rare, a part may have so many. */
  private static final double MOST_ORDERS = 0.02;

  /** Fewer on a busy line, since each order before turns a free line into such a one. */
  private static final double MOST_ORDERS_IF_BUSY = 0.005;

  private static final double MOST_ORDERS_IF_FAR_BEHIND = 0.1;

  /** Of an order. The backlogs of a busy line are spread over all of one. */
  private static final double BUSY_BLUR = 0.001;

  /** Beyond such a promise, huge orders would be followed alone for too long. */
  private static final int LONG_PROMISE_CYCLES = 2;

  /** After so long a wait, the moment of arrival moves a quantile by about 1% at most. */
  private static final int LONG_WAIT_CYCLES = 30;

  /** Sooner where sizes vary by several cycles' work. */
  private static final int LONG_WAIT_IF_ERRATIC = 6;

  private static final int CYCLES_OFF_PROMISE = 2;
  private static final double NEARLY_ALL = 0.97;

  private static final double NEVER = 1e-6;

  /** What orders find. Only huge ones with a long promise are told apart beyond the first two. */
  enum Kind {
    BEFORE_RUN,
    IN_RUN,
    SKIPPED_RUN,
    CHANGEOVER,
    BUSY_LINE,
    FAR_BEHIND
  }

  /**
   * Arrivals in the same part of a window.
   *
   * @param fraction of a slot, in small parts, that the first run takes off an exact backlog
   * @param atOnce whether they can be followed as one before the promise has passed
   */
  record Key(int window, Kind kind, int part, long fraction, boolean atOnce) {}

  /** False where no arrival is followed for long enough, and in a screening. */
  static boolean pays(ProductQueue queue, int mostRuns) {
    return queue.resolution == Resolution.FINE && savesEnough(queue, mostRuns - LEAST_RUNS_ALONE);
  }

  private static boolean savesEnough(ProductQueue queue, int runsAsOne) {
    return runsAsOne >= LEAST_CYCLES_SAVED * queue.windows.size();
  }

  /** Whether arrivals are told apart by what they find. */
  static boolean goesByKind(ProductQueue queue, double promiseHours) {
    return queue.hasHugeOrders() && promiseHours > LONG_PROMISE_CYCLES * queue.cycleHours;
  }

  Key key(Arrival arrival) {
    ProductQueue queue = solved.queue();
    Window window = queue.windows.get(arrival.window());
    boolean huge = goesByKind(queue, promiseHours);
    if (huge && FarBehind.isFoundBy(arrival, queue)) {
      int part = (int) (arrival.hour() * queue.work.ordersPerHour / MOST_ORDERS_IF_FAR_BEHIND);
      return new Key(arrival.window(), Kind.FAR_BEHIND, part, 0, true);
    }
    Kind kind =
        arrival.hour() <= window.runStart ? Kind.BEFORE_RUN : huge ? inRun(arrival) : Kind.IN_RUN;
    double usual = window.hours / PARTS;
    if (huge && kind != Kind.IN_RUN) {
      // Such a backlog depends on the moment only through the orders before it, which are rare.
      double orders = kind == Kind.BUSY_LINE ? MOST_ORDERS_IF_BUSY : MOST_ORDERS;
      double hours = Math.max(usual, orders / queue.work.ordersPerHour);
      return new Key(
          arrival.window(), kind, (int) (arrival.hour() / hours), fraction(arrival, kind), true);
    }
    // An idle line starts on an order at once.
    double sd =
        Math.min(
            kind == Kind.IN_RUN ? queue.work.narrowestSd : Double.POSITIVE_INFINITY,
            queue.work.sd(window.hours) / queue.work.load());
    double unblurred = unblurredHours(sd);
    double hours = huge && unblurred > arrival.widthHours() ? Math.min(usual, unblurred) : usual;
    return new Key(arrival.window(), kind, (int) (arrival.hour() / hours), 0, hours <= unblurred);
  }

  /** Followed as one, exact backlogs would all meet the promise at the same point of a slot. */
  private long fraction(Arrival arrival, Kind kind) {
    ProductQueue queue = solved.queue();
    if (queue.lattice.smooth || queue.windows.get(arrival.window()).starts.length > 1) {
      return 0;
    }
    long parts =
        kind == Kind.BUSY_LINE
            ? (long) Math.ceil(queue.lattice.slotHours / queue.work.mean / BUSY_BLUR)
            : 1_000_000;
    return Math.floorMod(Math.round(parts * arrival.parts().get(0).on().constant()), parts);
  }

  /**
   * So much more or less backlog hardly shows at the promise, given the SD of the backlog when it
   * arrives. The runs up to then spread it further.
   */
  private double unblurredHours(double sd) {
    ProductQueue queue = solved.queue();
    double cycles = queue.hasHugeOrders() ? Math.max(0, promiseHours / queue.cycleHours - 1) : 0;
    return MOST_BLUR * Math.hypot(queue.lattice.smooth ? sd : 0, Math.sqrt(cycles) * cycleSdHours);
  }

  /** How many runs the arrivals are followed through alone. */
  int afterRuns(Key key) {
    ProductQueue queue = solved.queue();
    // Up to the promise, the moment of arrival can decide whether an order keeps it.
    double aloneHours = key.atOnce ? 0 : promiseHours + queue.windows.get(key.window).hours / PARTS;
    int least = goesByKind(queue, promiseHours) ? 1 : LEAST_RUNS_ALONE;
    int runs = 1;
    for (double hours = 0; runs < mostRuns && (hours < aloneHours || runs < least); runs++) {
      hours += queue.windows.get((key.window + runs) % queue.windows.size()).hours;
    }
    return savesEnough(queue, mostRuns - runs) ? runs : Integer.MAX_VALUE;
  }

  /**
   * The kind as which a pool joins others in the end. Those that are known to have found the line
   * busy or free wait far more or less than the rest, and would lend them their backlogs.
   */
  Kind lastKind(Key key) {
    Kind kind = key.kind == Kind.FAR_BEHIND ? Kind.BUSY_LINE : key.kind;
    boolean isParted = kind == Kind.BUSY_LINE || kind == Kind.IN_RUN;
    return isParted && FreeLine.isApart(solved.queue(), promiseHours) ? kind : Kind.BEFORE_RUN;
  }

  /**
   * After so many runs, all arrivals are followed as one. The promise has passed then, or a whole
   * cycle is no blur beside it, or nearly all orders are delivered from a base stock of at least
   * these slots.
   */
  int runsApart(double floor) {
    ProductQueue queue = solved.queue();
    if (mostRuns <= LONG_WAIT_CYCLES * queue.windows.size() + 1) {
      return mostRuns;
    }
    double slotHours = queue.lattice.slotHours;
    double backlogHours =
        (solved.stationary().shortfall().quantile(NEARLY_ALL) - floor) * slotHours
            + queue.work.large;
    double capacity = queue.windows.stream().mapToDouble(each -> each.capacity(queue.lots)).sum();
    double promised = promiseHours / queue.cycleHours;
    double needed =
        queue.hasHugeOrders() && capacity <= unblurredHours(queue.work.narrowestSd)
            ? 0
            : Math.min(promised + CYCLES_OFF_PROMISE, backlogHours / capacity);
    boolean erratic =
        queue.hasHugeOrders()
            && !queue.work.mostlyExact
            && capacity <= MOST_BLUR * queue.work.narrowestSd;
    double cycles = Math.max(erratic ? LONG_WAIT_IF_ERRATIC : LONG_WAIT_CYCLES, needed);
    // Early arrivals gain the backlog that late ones lose, so a promise must see both or neither.
    boolean nearPromise = Math.abs(cycles - promised) < CYCLES_OFF_PROMISE;
    return (int)
        Math.min(
            mostRuns,
            (nearPromise ? promised + CYCLES_OFF_PROMISE : cycles) * queue.windows.size() + 1);
  }

  private static Kind inRun(Arrival arrival) {
    if (!arrival.hasOvertime()) {
      return Kind.SKIPPED_RUN;
    }
    if (arrival.parts().stream().allMatch(part -> part.found().zeroOrLess().mass() < NEVER)) {
      return Kind.BUSY_LINE;
    }
    return arrival.findsLineRunning() ? Kind.IN_RUN : Kind.CHANGEOVER;
  }
}
