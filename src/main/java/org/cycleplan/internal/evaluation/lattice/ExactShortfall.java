package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.List;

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

  private static final int MOST_CELLS = 60_000;
  private static final int MOST_CELLS_IN_A_LOT = 64;

  /** A shortfall is followed at least so many orders high; a higher one is taken as fewer. */
  private static final int HIGHEST_IN_ORDERS = 3;

  /** And, where the cells allow it, until its chance has fallen by e to this power. */
  private static final int HIGHEST_IN_DECAYS = 6;

  private static final double RARE = 1e-4;
  static final double SAME_HOURS = 1e-9;

  private record Total(double hours, double chance) {}

  private final ProductQueue queue;
  private final OrderWork work;
  private final double lot;
  private final double highest;
  private final double cellHours;

  /** Each window's wait, and then its run. */
  private final List<Stage> stages = new ArrayList<>();

  /** The cases that have been moved so far. */
  double effort;

  ExactShortfall(ProductQueue.Solved solved) {
    queue = solved.queue();
    work = queue.work;
    lot = queue.lots.firstLot();
    cellHours = cellHours(queue);
    highest =
        Math.max(
            leastRange(queue),
            Math.min(
                cellHours * MOST_CELLS / queue.windows.size(),
                HIGHEST_IN_DECAYS * queue.lattice.slotHours / solved.horizon().tailExponent()));
    for (Window window : queue.windows) {
      stages.add(new Stage(window, window.runStart));
      stages.add(new Run(window));
    }
    stages.get(0).cases.add(0, 1);
  }

  /** Shortfalls that are closer than this are taken as one. */
  static double cellHours(ProductQueue queue) {
    return Math.max(
        queue.lots.firstLot() / MOST_CELLS_IN_A_LOT,
        leastRange(queue) * queue.windows.size() / MOST_CELLS);
  }

  private static double leastRange(ProductQueue queue) {
    return (queue.overtime.amount() > 0 ? queue.overtime.threshold() * queue.lattice.slotHours : 0)
        + HIGHEST_IN_ORDERS * Math.max(queue.work.largest, queue.longestOnHours());
  }

  /**
   * Goes on until each case has had another order. A sweep runs from the highest shortfall down,
   * and so does all the runs in between at once.
   */
  void sweep(Watcher watcher) {
    List<Amounts.Use> uses = stages.stream().map(stage -> stage.watchedBy(watcher)).toList();
    for (int cell = stages.get(0).cases.cells() - 1; cell >= 0; cell--) {
      for (int stage = 0; stage < uses.size(); stage++) {
        stages.get(stage).cases.take(cell, uses.get(stage));
      }
    }
    stages.forEach(Stage::endSweep);
  }

  private Amounts amounts() {
    return new Amounts(-lot, highest, cellHours);
  }

  private double withinRange(double shortfall) {
    return shortfall < highest
        ? shortfall
        : shortfall - work.largest * Math.ceil((shortfall - highest) / work.largest);
  }

  /** Of one order or more, in so many hours. */
  private List<Total> totals(double hours) {
    double orders = work.ordersPerHour * hours;
    Amounts all = amounts();
    List<Total> ofCount = List.of(new Total(0, Math.exp(-orders)));
    for (int count = 1; !ofCount.isEmpty(); count++) {
      Amounts more = amounts();
      for (Total total : ofCount) {
        double chance = total.chance * orders / count;
        work.forEachSize(
            (size, share) -> more.add(withinRange(total.hours + size), chance * share));
      }
      ofCount = listed(more, RARE * orders);
      ofCount.forEach(total -> all.add(total.hours, total.chance));
    }
    List<Total> totals = listed(all, 0);
    double factor = -Math.expm1(-orders) / totals.stream().mapToDouble(Total::chance).sum();
    return totals.stream().map(total -> new Total(total.hours, factor * total.chance)).toList();
  }

  private static List<Total> listed(Amounts amounts, double leastChance) {
    List<Total> totals = new ArrayList<>();
    amounts.takeAll((hours, chance) -> totals.add(new Total(hours, chance)));
    totals.removeIf(total -> total.chance < leastChance);
    return totals;
  }

  /** A time in which nothing is made. */
  private class Stage {
    final Window window;
    final Amounts cases = amounts();
    final List<Total> totals;
    final double noOrder;
    private final int index = stages.size();

    Stage(Window window, double hours) {
      this.window = window;
      totals = totals(hours);
      noOrder = Math.exp(-work.ordersPerHour * hours);
    }

    Amounts.Use watchedBy(Watcher watcher) {
      return (shortfall, chance) -> {
        effort += 1 + totals.size();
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
        stage = stage.next();
      } while (stage != this);
    }

    void show(Watcher watcher, double shortfall, double chance) {
      watcher.atStart(window, shortfall, chance);
    }

    void pass(double shortfall, double chance) {
      next().cases.add(shortfall, chance * noOrder);
      addOrders(shortfall, chance);
    }

    void endSweep() {}

    private void addOrders(double shortfall, double chance) {
      Amounts after = next().cases;
      for (Total total : totals) {
        after.add(withinRange(shortfall + total.hours), chance * total.chance);
      }
    }

    Stage next() {
      return stages.get((index + 1) % stages.size());
    }
  }

  private final class Run extends Stage {
    private final double onHours = window.onHours();
    private final double runHours = window.hours - window.runStart;
    private final double trigger = queue.overtime.threshold() * queue.lattice.slotHours;
    private final double overtime = queue.overtime.amount() * queue.lattice.slotHours;

    /** Where the line stood idle until an order came: the shortfall plus those hours. */
    private final Amounts idled = new Amounts(0, onHours, cellHours);

    Run(Window window) {
      super(window, window.hours - window.runStart);
    }

    @Override
    void show(Watcher watcher, double shortfall, double chance) {
      watcher.whenDue(window, shortfall, chance);
    }

    @Override
    void pass(double shortfall, double chance) {
      double busy = Math.min(onHours, Math.max(lot, shortfall));
      double spare = onHours - busy;
      end(shortfall - busy, chance * noOrder);
      endWithOrders(shortfall, chance * (1 - spare / runHours));
      int moments = (int) Math.ceil(spare / cellHours);
      effort += moments;
      for (int moment = 0; moment < moments; moment++) {
        idled.add(
            shortfall + spare * (moment + 0.5) / moments, chance * spare / runHours / moments);
      }
    }

    @Override
    void endSweep() {
      idled.takeAll(this::endWithOrders);
    }

    private void endWithOrders(double shortfall, double chance) {
      for (Total total : totals) {
        end(Math.max(0, shortfall + total.hours - onHours), chance * total.chance);
      }
    }

    private void end(double shortfall, double chance) {
      boolean called = shortfall > SAME_HOURS && shortfall >= trigger - SAME_HOURS;
      next().cases.add(withinRange(called ? Math.max(0, shortfall - overtime) : shortfall), chance);
    }
  }
}
