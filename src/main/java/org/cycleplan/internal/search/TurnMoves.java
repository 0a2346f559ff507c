package org.cycleplan.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.wheel.DraftRun;
import org.cycleplan.internal.search.wheel.Wheel;

/** The changes to a wheel of several turns that keep each run within one. */
record TurnMoves(Plant plant) {

  /** A product runs in other turns, and maybe more or fewer apart. */
  Wheel changeTurns(Wheel wheel, Random random) {
    int product = wheel.products()[random.nextInt(wheel.size())];
    if (product == Run.STOP) {
      return wheel;
    }
    int[] periods =
        IntStream.rangeClosed(1, Math.min(wheel.turns(), plant.product(product).maxTurnsApart()))
            .filter(apart -> wheel.turns() % apart == 0)
            .toArray();
    int apart = periods[random.nextInt(periods.length)];
    List<DraftRun> runs = new ArrayList<>(DraftRun.of(plant, wheel));
    double hours =
        runs.stream().filter(run -> run.product() == product).mapToDouble(DraftRun::onHours).sum()
            * apart
            / wheel.turns();
    runs.removeIf(run -> run.product() == product);
    for (int turn = random.nextInt(apart); turn < wheel.turns() && !runs.isEmpty(); turn += apart) {
      insert(runs, new DraftRun(product, turn, hours));
    }
    return fitted(wheel, runs);
  }

  /** Two products that run equally often take each other's places. */
  Wheel swapProducts(Wheel wheel, Random random) {
    int[] one = wheel.runsOf(wheel.products()[random.nextInt(wheel.size())]);
    int[] other = wheel.runsOf(wheel.products()[random.nextInt(wheel.size())]);
    if (one.length != other.length) {
      return wheel;
    }
    List<DraftRun> runs = new ArrayList<>(DraftRun.of(plant, wheel));
    for (int index = 0; index < one.length; index++) {
      DraftRun first = runs.get(one[index]);
      DraftRun second = runs.get(other[index]);
      runs.set(one[index], new DraftRun(second.product(), first.turn(), second.onHours()));
      runs.set(other[index], new DraftRun(first.product(), second.turn(), first.onHours()));
    }
    return fitted(wheel, runs);
  }

  /** A run goes elsewhere in its turn. */
  Wheel reorder(Wheel wheel, Random random) {
    List<DraftRun> runs = new ArrayList<>(DraftRun.of(plant, wheel));
    int from = random.nextInt(runs.size());
    int[] inTurn =
        IntStream.range(0, runs.size())
            .filter(run -> runs.get(run).turn() == runs.get(from).turn())
            .toArray();
    DraftRun moved = runs.remove(from);
    runs.add(inTurn[random.nextInt(inTurn.length)], moved);
    return fitted(wheel, runs);
  }

  /**
   * Where in its turn it adds the least changeover time; a stop that begins the turn stays first.
   */
  private void insert(List<DraftRun> runs, DraftRun added) {
    int first = (int) runs.stream().filter(run -> run.turn() < added.turn()).count();
    int last = (int) runs.stream().filter(run -> run.turn() <= added.turn()).count();
    runs.add(
        IntStream.rangeClosed(
                first < last && runs.get(first).product() == Run.STOP ? first + 1 : first, last)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    place -> {
                      int before = runs.get(Math.floorMod(place - 1, runs.size())).product();
                      int after = runs.get(place % runs.size()).product();
                      return plant.forbids(before, added.product())
                              || plant.forbids(added.product(), after)
                          ? Double.POSITIVE_INFINITY
                          : plant.changeoverHours(before, added.product())
                              + plant.changeoverHours(added.product(), after)
                              - plant.changeoverHours(before, after);
                    }))
            .orElseThrow(),
        added);
  }

  private Wheel fitted(Wheel wheel, List<DraftRun> runs) {
    return DraftRun.fitted(
            plant, DraftRun.merged(runs), wheel.rules(), wheel.turns(), wheel.cycleSteps())
        .orElse(wheel);
  }
}
