package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cycleplan.internal.evaluation.lattice.OrderTotals.Total;
import org.cycleplan.internal.probability.Pmf;

/**
 * The shortfall of a product with a lot, in unrounded hours. It takes rare orders of a few exact
 * sizes, none below the lot, and runs that have the same hours each time. Its chances are right in
 * proportion to each other where the shortfall is low.
 */
final class ExactShortfall {
  /** Is shown the shortfalls at the start of a window, and when its run is due. */
  interface Watcher {
    void atStart(Window window, double shortfall, double chance);

    void whenDue(Window window, double shortfall, double chance);
  }

  private static final int USUAL_CELLS = 60_000;
  private static final int MOST_CELLS = 240_000;
  private static final int FEWEST_CELLS_IN_A_LOT = 6;
  private static final int MOST_CELLS_IN_A_LOT = 64;

  /** A shortfall is followed at least so many orders high; a higher one is taken as fewer. */
  private static final int HIGHEST_IN_ORDERS = 3;

  /** And, where the cells allow it, until its chance has fallen by e to this power. */
  private static final int HIGHEST_IN_DECAYS = 12;

  private static final double RARE = 1e-4;

  /** Taking a case up costs as much as moving it so many times. */
  private static final int CASE_EFFORT = 4;

  /** A stage takes so many at once, whose targets lie together in memory. */
  private static final int CELLS_IN_A_ROW = 256;

  static final double SAME_HOURS = 1e-9;

  private final LotQueue queue;
  private final OrderWork work;
  private final double lot;
  private final double highest;

  /** Shortfalls that are closer than this are taken as one. */
  private final double cellHours;

  /** Each window's wait, and then its run. */
  private final List<Stage> stages = new ArrayList<>();

  /** The cases that have been moved so far. */
  double effort;

  ExactShortfall(LotQueue queue, double tailExponent) {
    this.queue = queue;
    work = queue.work;
    lot = queue.given.firstLot();
    cellHours =
        Math.max(
            lot / MOST_CELLS_IN_A_LOT,
            Math.min(
                lot / FEWEST_CELLS_IN_A_LOT,
                leastRange(queue) * queue.windows.size() / USUAL_CELLS));
    highest =
        Math.max(
            leastRange(queue),
            Math.min(
                cellHours * USUAL_CELLS / queue.windows.size(),
                HIGHEST_IN_DECAYS * queue.lattice.slotHours / tailExponent));
    for (Window window : queue.windows) {
      stages.add(new Stage(window, window.runStart));
      stages.add(new Run(window));
    }
    for (int index = 0; index < stages.size(); index++) {
      stages.get(index).next = stages.get((index + 1) % stages.size());
    }
    stages.get(0).cases.add(0, 1);
  }

  /** False for a lot that is too small beside the orders. */
  static boolean canShowLot(LotQueue queue) {
    return FEWEST_CELLS_IN_A_LOT * leastRange(queue) * queue.windows.size()
        <= MOST_CELLS * queue.given.firstLot();
  }

  private static double leastRange(LotQueue queue) {
    return (queue.overtime.amount() > 0 ? queue.overtime.threshold() * queue.lattice.slotHours : 0)
        + HIGHEST_IN_ORDERS * Math.max(queue.work.largest, queue.longestOnHours());
  }

  /**
   * Goes on until each case has had another order. A sweep runs from the highest shortfall down,
   * and so does all the runs in between at once.
   */
  void sweep(Watcher watcher) {
    List<Amounts.Use> uses = stages.stream().map(stage -> stage.watchedBy(watcher)).toList();
    double shortestRun = queue.windows.stream().mapToDouble(Window::onHours).min().orElseThrow();
    // A run must take its cases out of the block, or they would wait for the next sweep.
    int block = (int) Math.max(1, Math.min(CELLS_IN_A_ROW, shortestRun / cellHours - 1));
    for (int end = stages.get(0).cases.cells(); end > 0; end -= block) {
      for (int stage = 0; stage < uses.size(); stage++) {
        stages.get(stage).cases.takeDown(end, Math.max(0, end - block), uses.get(stage));
      }
    }
    stages.forEach(Stage::endSweep);
    effort += stages.size() * stages.get(0).cases.cells();
  }

  private Total[] met(OrderTotals totals, double chance) {
    Total[] met = totals.next(chance);
    effort += met.length;
    return met;
  }

  private double inBatches(double shortfall) {
    return queue.given.roundedUp(shortfall);
  }

  /** What is left of a shortfall when there are so many hours to make it. */
  private double afterUpTo(double hours, double shortfall) {
    return shortfall - (shortfall > hours ? hours : Math.min(hours, inBatches(shortfall)));
  }

  private Amounts amounts() {
    return new Amounts(-lot, highest, cellHours);
  }

  private double withinRange(double shortfall) {
    return shortfall < highest
        ? shortfall
        : shortfall - work.largest * Math.ceil((shortfall - highest) / work.largest);
  }

  /** Of exactly one order in so many hours. */
  private List<Total> ofOne(double hours) {
    double orders = work.ordersPerHour * hours;
    return withAnother(List.of(new Total(0, orders * Math.exp(-orders))), 1, 0);
  }

  /** Of two or more. */
  private List<Total> ofSeveral(double hours) {
    double orders = work.ordersPerHour * hours;
    Amounts all = amounts();
    List<Total> ofCount = ofOne(hours);
    for (int count = 2; !ofCount.isEmpty(); count++) {
      ofCount = withAnother(ofCount, orders / count, count == 2 ? 0 : RARE * orders);
      ofCount.forEach(total -> all.add(total.hours(), total.chance()));
    }
    List<Total> totals = listed(all, 0);
    double chance = -Math.expm1(-orders) - orders * Math.exp(-orders);
    double factor = chance / OrderTotals.chance(totals);
    return totals.stream().map(total -> new Total(total.hours(), factor * total.chance())).toList();
  }

  private List<Total> withAnother(List<Total> totals, double factor, double leastChance) {
    Amounts more = amounts();
    for (Total total : totals) {
      work.forEachSize(
          (size, share) ->
              more.add(withinRange(total.hours() + size), factor * total.chance() * share));
    }
    return listed(more, leastChance);
  }

  private static List<Total> listed(Amounts amounts, double leastChance) {
    List<Total> totals = new ArrayList<>();
    amounts.takeAll((hours, chance) -> totals.add(new Total(hours, chance)));
    totals.removeIf(total -> total.chance() < leastChance);
    return totals;
  }

  /** A time in which nothing is made. */
  private class Stage {
    final Window window;
    final Amounts cases = amounts();
    final OrderTotals totals;
    final double noOrder;
    Stage next = this;

    Stage(Window window, double hours) {
      this.window = window;
      totals =
          new OrderTotals(Stream.concat(ofOne(hours).stream(), ofSeveral(hours).stream()).toList());
      noOrder = Math.exp(-work.ordersPerHour * hours);
    }

    Amounts.Use watchedBy(Watcher watcher) {
      return (shortfall, chance) -> {
        effort += CASE_EFFORT;
        if (shortfall > SAME_HOURS) {
          show(watcher, shortfall, chance);
          pass(shortfall, chance);
        } else {
          rest(watcher, shortfall, chance);
        }
      };
    }

    /** Every run is skipped until an order comes, in this cycle or any later one. */
    private void rest(Watcher watcher, double shortfall, double chance) {
      double stays = chance / -Math.expm1(-work.ordersPerHour * queue.cycleHours);
      Stage stage = this;
      do {
        stage.show(watcher, shortfall, stays);
        stage.addOrders(shortfall, stays);
        stays *= stage.noOrder;
        stage = stage.next;
      } while (stage != this);
    }

    void show(Watcher watcher, double shortfall, double chance) {
      watcher.atStart(window, shortfall, chance);
    }

    void pass(double shortfall, double chance) {
      next.cases.add(shortfall, chance * noOrder);
      addOrders(shortfall, chance);
    }

    void endSweep() {}

    private void addOrders(double shortfall, double chance) {
      Amounts after = next.cases;
      for (Total total : met(totals, chance)) {
        after.add(withinRange(shortfall + total.hours()), chance * total.chance());
      }
    }
  }

  private final class Run extends Stage {
    private final double onHours = window.onHours();
    private final double runHours = window.hours - window.runStart;
    private final double trigger = queue.overtime.threshold() * queue.lattice.slotHours;
    private final double overtime = queue.overtime.amount() * queue.lattice.slotHours;

    private final Orders one = new Orders(ofOne(runHours));
    private final Orders several = new Orders(ofSeveral(runHours));

    Run(Window window) {
      super(window, window.hours - window.runStart);
    }

    @Override
    void show(Watcher watcher, double shortfall, double chance) {
      watcher.whenDue(window, shortfall, chance);
    }

    @Override
    void pass(double shortfall, double chance) {
      if (shortfall > onHours) {
        end(shortfall - onHours, chance * noOrder);
        for (Total total : met(totals, chance)) {
          end(shortfall - onHours + total.hours(), chance * total.chance());
        }
        return;
      }
      double busy = Math.min(onHours, Math.max(lot, inBatches(shortfall)));
      double spare = onHours - busy;
      end(shortfall - busy, chance * noOrder);
      one.meet(shortfall, chance, spare, spare / runHours);
      several.meet(shortfall, chance, spare, spare / runHours * spare / runHours);
    }

    @Override
    void endSweep() {
      one.endIdling();
      several.endIdling();
    }

    private void end(double shortfall, double chance) {
      next.cases.add(withinRange(afterOvertime(shortfall)), chance);
    }

    private double afterOvertime(double shortfall) {
      boolean called = shortfall > SAME_HOURS && shortfall >= trigger - SAME_HOURS;
      return called ? afterUpTo(overtime, shortfall) : shortfall;
    }

    /** What is ordered during the run. */
    private final class Orders {
      private final OrderTotals ordered;

      /**
       * Where the line stood idle until an order came, the shortfall plus those hours is spread
       * evenly. These are the steps in its chance from cell to cell.
       */
      private final double[] idlingSteps = new double[(int) (onHours / cellHours) + 3];

      Orders(List<Total> ordered) {
        this.ordered = new OrderTotals(ordered);
      }

      /** Given the chance that they all come in the hours which the shortfall leaves spare. */
      void meet(double shortfall, double chance, double spare, double allLate) {
        endRun(shortfall, chance * (1 - allLate));
        if (spare > 0) {
          addIdlingFrom(shortfall, chance * allLate / spare);
          addIdlingFrom(shortfall + spare, -chance * allLate / spare);
        }
      }

      void endIdling() {
        double chance = 0;
        for (int cell = 0; cell < idlingSteps.length; cell++) {
          chance += idlingSteps[cell];
          idlingSteps[cell] = 0;
          if (chance > Pmf.ROUNDING) {
            endRun((cell + 0.5) * cellHours, chance);
          }
        }
      }

      private void addIdlingFrom(double hours, double chancePerHour) {
        int cell = (int) (hours / cellHours);
        double before = hours - cell * cellHours;
        idlingSteps[cell] += chancePerHour * (cellHours - before);
        idlingSteps[cell + 1] += chancePerHour * before;
      }

      private void endRun(double shortfall, double chance) {
        for (Total total : met(ordered, chance)) {
          end(afterUpTo(onHours, shortfall + total.hours()), chance * total.chance());
        }
      }
    }
  }
}
