package org.cycleplan.internal.search.construct;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.wheel.DraftRun;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.Sections;
import org.cycleplan.internal.search.wheel.Wheel;

/** Puts a wheel's stops where the limit on the days between them asks for. */
final class StopPlacing {
  /**
   * An hour by which a stretch is too long must come off its runs, which is worse than one lost.
   */
  private static final double OVERFLOW = 2;

  private static final int MOST_ROTATIONS = 40;

  private final Plant plant;
  private final int turn;
  private final double turnHours;
  private final double stopHours;

  /** What a stretch holds after its stop. */
  private final double room;

  private StopPlacing(Plant plant, int turn, double turnHours) {
    this.plant = plant;
    this.turn = turn;
    this.turnHours = turnHours;
    stopHours = HourAllocation.stopHours(plant);
    room = Sections.longestStretch(plant) * plant.settings().stepHours() - stopHours;
  }

  /** The fewest that a turn of so many steps needs. */
  static int fewest(Plant plant, int turnSteps) {
    return (int) Math.ceil((double) turnSteps / Sections.longestStretch(plant));
  }

  /** The same wheel if its stops are close enough, and not far more than it needs. */
  static Wheel of(Plant plant, Wheel wheel) {
    int turnSteps = wheel.cycleSteps() / wheel.turns();
    if (Sections.longestStretch(plant) == Integer.MAX_VALUE
        || (new Sections(plant, wheel).excess() == 0
            && wheel.runsOf(Run.STOP).length <= wheel.turns() * (fewest(plant, turnSteps) + 1))) {
      return wheel;
    }
    List<DraftRun> all = DraftRun.of(plant, wheel);
    List<DraftRun> placed = new ArrayList<>();
    for (int turn = 0; turn < wheel.turns(); turn++) {
      StopPlacing placing = new StopPlacing(plant, turn, turnSteps * plant.settings().stepHours());
      placed.addAll(
          placing.best(
              DraftRun.merged(
                  all.stream()
                      .filter(run -> run.turn() == placing.turn && run.product() != Run.STOP)
                      .toList()),
              fewest(plant, turnSteps),
              wheel.turns() == 1));
    }
    return DraftRun.fitted(plant, placed, wheel.rules(), wheel.turns(), wheel.cycleSteps())
        .orElse(wheel);
  }

  private List<DraftRun> best(List<DraftRun> runs, int fewest, boolean mayRotate) {
    List<List<DraftRun>> candidates = new ArrayList<>();
    for (int stops = fewest; stops <= fewest + 1; stops++) {
      for (int first = 0;
          first < (mayRotate ? Math.min(MOST_ROTATIONS, runs.size()) : 1);
          first++) {
        List<DraftRun> order = new ArrayList<>(runs);
        Collections.rotate(order, -first);
        candidates.add(inOrder(DraftRun.merged(order), stops, false));
        candidates.add(inOrder(DraftRun.merged(order), stops, true));
      }
      if (plant.changeovers().isEmpty()
          && runs.size() >= stops
          && runs.stream().map(DraftRun::product).distinct().count() == runs.size()) {
        candidates.add(packed(runs, stops));
      }
    }
    return Collections.min(candidates, Comparator.comparingDouble(this::loss));
  }

  /**
   * Cuts the sequence into stretches of like length. A run that may be made twice may be cut too.
   */
  private List<DraftRun> inOrder(List<DraftRun> order, int stops, boolean splitting) {
    double left = turnHours - stops * stopHours;
    double scale = left / order.stream().mapToDouble(this::hours).sum();
    Deque<DraftRun> waiting = new ArrayDeque<>(order);
    List<DraftRun> placed = new ArrayList<>();
    for (int stretch = 0; placed.isEmpty() || !waiting.isEmpty(); stretch++) {
      placed.add(new DraftRun(Run.STOP, turn, 0));
      double aim = stretch + 1 >= stops ? Double.POSITIVE_INFINITY : left / (stops - stretch);
      double filled = 0;
      while (!waiting.isEmpty()
          && !plant.forbids(placed.get(placed.size() - 1).product(), waiting.element().product())) {
        DraftRun run = waiting.element();
        double hours = scale * hours(run);
        double first = (aim - filled) / scale - plant.product(run.product()).changeover().hours();
        if (splitting && filled + hours > room && maySplit(run, first, placed, waiting)) {
          placed.add(waiting.remove().withHours(first));
          waiting.addFirst(run.withHours(run.onHours() - first));
          filled = aim;
        } else if (filled == 0 || filled + hours / 2 <= aim) {
          placed.add(waiting.remove());
          filled += hours;
          continue;
        }
        break;
      }
      left -= filled;
    }
    return placed;
  }

  private boolean maySplit(
      DraftRun run, double first, List<DraftRun> placed, Deque<DraftRun> waiting) {
    Product product = plant.product(run.product());
    return Math.min(first, run.onHours() - first)
            >= Math.max(product.leastRunHours(), plant.settings().stepHours())
        && Stream.concat(placed.stream(), waiting.stream())
                .filter(other -> other.product() == run.product())
                .count()
            < product.maxRuns();
  }

  /** Where the order does not matter: the longest run first, each into the emptiest stretch. */
  private List<DraftRun> packed(List<DraftRun> runs, int stops) {
    List<List<DraftRun>> stretches =
        Stream.<List<DraftRun>>generate(
                () -> new ArrayList<>(List.of(new DraftRun(Run.STOP, turn, 0))))
            .limit(stops)
            .toList();
    runs.stream()
        .sorted(Comparator.comparingDouble(run -> -hours(run)))
        .forEach(
            run ->
                Collections.min(
                        stretches,
                        Comparator.comparingDouble(
                            stretch -> stretch.stream().skip(1).mapToDouble(this::hours).sum()))
                    .add(run));
    return stretches.stream().flatMap(List::stream).toList();
  }

  /** The hours of stops and changeovers, and those that the stretches cannot hold. */
  private double loss(List<DraftRun> placed) {
    Wheel sequence =
        new Wheel(
            placed.stream().mapToInt(DraftRun::product).toArray(),
            new int[placed.size()],
            List.of());
    double lost = HourAllocation.lostHours(plant, sequence);
    double scale =
        (turnHours - lost) / Math.max(1e-9, placed.stream().mapToDouble(DraftRun::onHours).sum());
    double overflow = 0;
    double filled = 0;
    for (int run = placed.size() - 1; run >= 0; run--) {
      if (placed.get(run).product() == Run.STOP) {
        overflow += Math.max(0, filled - room);
        filled = 0;
      } else {
        filled +=
            HourAllocation.changeoverHours(plant, sequence, run)
                + scale * placed.get(run).onHours();
      }
    }
    return lost + OVERFLOW * overflow;
  }

  private double hours(DraftRun run) {
    return run.onHours() + plant.product(run.product()).changeover().hours() + 1e-6;
  }
}
