package org.cycleplan.internal.search.construct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.wheel.DraftRun;
import org.cycleplan.internal.search.wheel.HourAllocation;
import org.cycleplan.internal.search.wheel.Wheel;

/**
 * Gives each slow mover its turns, so that the turns are evenly full and families stay together.
 * Each turn follows the tour. It solves no queue.
 */
final class Rota {
  /** A place in the tour: it is taken in every so many turns. */
  private record Place(int product, double at, int apart, double onHours) {}

  /** A turn that is fuller by this share counts e times as much. */
  private static final double UNEVENNESS = 0.04;

  /** The work of a descent grows with the square of the places. */
  private static final double MOST_WORK = 5e4;

  private static final int MOST_STARTS = 40;

  private final Plant plant;
  private final Wheel tour;
  private final int turns;
  private final int cycleSteps;
  private final List<Place> places = new ArrayList<>();
  private final ChangeoverMatrix matrix;

  Rota(
      Plant plant,
      Wheel tour,
      List<PricedRuns.Candidate> candidates,
      int turns,
      PricedRuns.Mix mix) {
    this.plant = plant;
    this.tour = tour;
    this.turns = turns;
    cycleSteps = mix.cycleSteps();
    matrix = new ChangeoverMatrix(plant);
    Arrays.stream(tour.runsOf(Run.STOP))
        .forEach(
            run ->
                places.add(
                    new Place(
                        Run.STOP, (double) run / tour.size(), 1, HourAllocation.stopHours(plant))));
    for (int index = 0; index < candidates.size(); index++) {
      int product = candidates.get(index).product();
      PricedRuns.Choice choice = mix.choices().get(index);
      double onHours =
          Math.max(
              0,
              choice.steps() * plant.settings().stepHours()
                  - candidates.get(index).changeoverHours());
      int[] inTour = tour.runsOf(product);
      int perTurn = Math.max(inTour.length, choice.runs() / turns);
      for (int repeat = 0; repeat < perTurn; repeat++) {
        // A product that leads around a forbidden pair keeps its places.
        double at =
            repeat < inTour.length
                ? (inTour[repeat] + 0.5) / tour.size()
                : ((inTour[0] + 0.25) / tour.size() + (double) repeat / perTurn) % 1;
        int apart = perTurn > 1 ? 1 : turns / choice.runs();
        places.add(
            new Place(product, at, apart, onHours * choice.runs() * apart / turns / perTurn));
      }
    }
    places.sort(Comparator.comparingDouble(Place::at));
  }

  Optional<Wheel> wheel(long seed) {
    Random random = new Random(seed);
    int starts = (int) Math.max(2, Math.min(MOST_STARTS, MOST_WORK / Math.pow(places.size(), 2)));
    int[] firstTurns =
        Stream.generate(() -> descend(inBlocks(random)))
            .limit(starts)
            .min(Comparator.comparingDouble(this::fullness))
            .orElseThrow();
    List<DraftRun> runs = new ArrayList<>();
    for (int turn = 0; turn < turns; turn++) {
      for (int place = 0; place < places.size(); place++) {
        if (turn % places.get(place).apart == firstTurns[place]) {
          runs.add(new DraftRun(places.get(place).product, turn, places.get(place).onHours));
        }
      }
    }
    return DraftRun.fitted(plant, DraftRun.merged(runs), tour.rules(), turns, cycleSteps);
  }

  /** Neighbours in the tour start in the same turn, since they change over quickly. */
  private int[] inBlocks(Random random) {
    int[] firstTurns = new int[places.size()];
    int blocks = 1 + random.nextInt(places.size());
    int turn = 0;
    for (int place = 0; place < firstTurns.length; place++) {
      turn = random.nextInt(places.size()) < blocks ? random.nextInt(turns) : turn;
      firstTurns[place] = turn % places.get(place).apart;
    }
    return firstTurns;
  }

  private int[] descend(int[] firstTurns) {
    double least = fullness(firstTurns);
    for (int place = 0, unimproved = 0;
        unimproved < firstTurns.length;
        place = (place + 1) % firstTurns.length) {
      unimproved++;
      for (int turn = 0; turn < places.get(place).apart; turn++) {
        int before = firstTurns[place];
        firstTurns[place] = turn;
        double fullness = turn == before ? least : fullness(firstTurns);
        if (fullness < least * (1 - 1e-9)) {
          least = fullness;
          unimproved = 0;
        } else {
          firstTurns[place] = before;
        }
      }
    }
    return firstTurns;
  }

  /** It grows with each turn's hours, and fastest for the fullest. */
  private double fullness(int[] firstTurns) {
    double turnHours = cycleSteps * plant.settings().stepHours() / turns;
    double sum = 0;
    int last = Run.STOP;
    // The last turn is gone through first as well, since the first follows it.
    for (int turn = -1; turn < turns; turn++) {
      double hours = 0;
      for (int index = 0; index < firstTurns.length; index++) {
        Place place = places.get(index);
        if ((turn + turns) % place.apart == firstTurns[index]) {
          hours +=
              place.onHours
                  + (last == place.product
                      ? 0
                      : Math.min(turnHours, matrix.direct[last + 1][place.product + 1]));
          last = place.product;
        }
      }
      sum +=
          turn < 0
              ? 0
              : Math.exp(Math.min(600, (hours == 0 ? 1 : hours / turnHours - 1) / UNEVENNESS));
    }
    return sum;
  }
}
