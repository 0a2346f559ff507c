package org.cycleplan.internal.operate.load;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.plant.Phase;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.Situation;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.text.Wording;

/** The runs of one cycle in order, with the hours at which one ends and the next begins. */
final class Lineup {
  private static final List<Double> FINER_STEPS = List.of(0.5, 0.25, 0.1, 0.05, 0.01);

  private final Situation situation;
  private final Plant plant;

  /** What the line is taken to have made last, and the hours that it has stood since. */
  private final List<Run> before;

  private final List<Place> places;
  private final double[] bounds;
  private final double[] changeovers;

  /** A run, and where the plan has it start; NaN for one that the plan lacks. */
  private record Place(int product, double plannedStart, double plannedHours, boolean opensTurn) {}

  private Lineup(Situation situation, List<Run> before, List<Place> places, double[] bounds) {
    this.situation = situation;
    plant = situation.plant();
    this.before = before;
    this.places = places;
    this.bounds = bounds;
    List<Run> runs = new ArrayList<>(before);
    places.forEach(place -> runs.add(new Run(place.product, place.plannedHours)));
    changeovers =
        new Plan(runs, situation.plan().rules())
            .visits(plant).stream()
                .skip(before.size())
                .mapToDouble(Visit::changeoverHours)
                .toArray();
    // The plan's last run may have been left out of the cycle before, so the line need not be set
    // up for it.
    if (before.size() > 1
        && product(0) != Run.STOP
        && product(0) == before.get(before.size() - 1).product()) {
      changeovers[0] = plant.product(product(0)).changeover().hours();
    }
  }

  private Lineup(Lineup other, double[] bounds) {
    situation = other.situation;
    plant = other.plant;
    before = other.before;
    places = other.places;
    changeovers = other.changeovers;
    this.bounds = bounds;
  }

  /** The plan's runs with these hours each, beginning with the run that is due. */
  static Lineup planned(Situation situation, List<Double> hours) {
    List<Run> runs = new ArrayList<>(situation.plan().runs());
    int[] turnOf = situation.plan().turnsOfRuns();
    Phase phase = situation.phase();
    List<Place> places = new ArrayList<>();
    double cycle = 0;
    for (int ahead = 0; ahead < runs.size(); ahead++) {
      int run = (phase.due() + ahead) % runs.size();
      if (hours.get(run) > 0) {
        places.add(
            new Place(
                runs.get(run).product(),
                cycle - phase.doneHours(),
                hours.get(run),
                turnOf[run] != turnOf[Math.floorMod(run - 1, runs.size())]));
        cycle += hours.get(run);
      }
    }
    Collections.rotate(runs, -phase.due());
    double[] bounds = new double[places.size() + 1];
    Lineup lineup = new Lineup(situation, runs, places, bounds);
    double step = lineup.stepHours();
    double end = Wording.tidy(cycle);
    Arrays.setAll(
        bounds,
        run ->
            run == places.size()
                ? end
                : Math.min(
                    end,
                    Math.rint((places.get(run).plannedStart + phase.doneHours()) / step) * step));
    return lineup;
  }

  double hours() {
    return bounds[size()];
  }

  /** Such a run starts when its turn does. */
  boolean opensTurn(int run) {
    return places.get(run).opensTurn;
  }

  int size() {
    return places.size();
  }

  int product(int run) {
    return places.get(run).product;
  }

  double changeover(int run) {
    return changeovers[run];
  }

  double[] bounds() {
    return bounds.clone();
  }

  double plannedHours(int run) {
    return places.get(run).plannedHours;
  }

  double plannedStart(int run) {
    return places.get(run).plannedStart;
  }

  int[] runsOf(int product) {
    return IntStream.range(0, size()).filter(run -> product(run) == product).toArray();
  }

  Lineup withBounds(double[] newBounds) {
    return new Lineup(this, newBounds.clone());
  }

  /** The workbook's step, or a finer one if it states none and the plan is off the usual one. */
  double stepHours() {
    Settings settings = plant.settings();
    return settings.statedStepHours() != null
        ? settings.stepHours()
        : Stream.concat(Stream.of(settings.stepHours()), FINER_STEPS.stream())
            .filter(
                step ->
                    situation.plan().runs().stream()
                        .allMatch(run -> Math.abs(Math.IEEEremainder(run.hours(), step)) < 1e-6))
            .findFirst()
            .orElse(Collections.min(FINER_STEPS));
  }

  /** The hours that a run must have: its changeover and minimum, or all of a stop's. */
  double leastHours(int run) {
    return product(run) == Run.STOP
        ? plannedHours(run)
        : changeovers[run] + Math.max(1e-3, plant.product(product(run)).leastRunHours());
  }

  /** Those of changeovers and stops. */
  double lostHours() {
    return IntStream.range(0, size())
        .mapToDouble(run -> product(run) == Run.STOP ? plannedHours(run) : changeovers[run])
        .sum();
  }

  /**
   * Without this run, whose hours go to a neighbour. Empty if that would bring a forbidden pair, or
   * longer changeovers than it saves, or leave no run at all.
   */
  Optional<Lineup> without(int run) {
    // The next cycle cannot know what was left out of this one, so it must find the last run made.
    boolean last = IntStream.range(run + 1, size()).allMatch(later -> product(later) == Run.STOP);
    if (last
        && (!plant.changeovers().isEmpty()
            || IntStream.range(0, run).allMatch(earlier -> product(earlier) == Run.STOP))) {
      return Optional.empty();
    }
    boolean meet =
        run > 0
            && run + 1 < size()
            && product(run - 1) == product(run + 1)
            && product(run - 1) != Run.STOP
            && !opensTurn(run)
            && !opensTurn(run + 1);

    if (opensTurn(run) && (run + 1 == size() || opensTurn(run + 1))) {
      return Optional.empty();
    }
    List<Place> kept = new ArrayList<>(places);
    kept.subList(run, run + (meet ? 2 : 1)).clear();
    if (opensTurn(run)) {
      kept.set(run, new Place(product(run + 1), plannedStart(run), plannedHours(run + 1), true));
    }
    int dropped = run == 0 || opensTurn(run) ? run + 1 : run;
    double[] fewer =
        IntStream.rangeClosed(0, size())
            .filter(bound -> bound != dropped && !(meet && bound == run + 1))
            .mapToDouble(bound -> bounds[bound])
            .toArray();
    return Optional.of(new Lineup(situation, before, kept, fewer))
        .filter(
            other ->
                other.forbiddenPairs() <= forbiddenPairs()
                    && other.lostHours() <= lostHours() + 1e-9);
  }

  /**
   * With a run for a product that the plan lacks, where it adds least. Empty if it fits nowhere.
   */
  Optional<Lineup> with(int product) {
    double step = stepHours();
    return IntStream.range(0, size() + (plant.changeovers().isEmpty() ? 1 : 0))
        .boxed()
        .sorted(Comparator.reverseOrder())
        .map(
            run -> {
              List<Place> more = new ArrayList<>(places);
              more.add(run, new Place(product, Double.NaN, step, false));
              return new Lineup(
                  situation,
                  before,
                  more,
                  IntStream.rangeClosed(0, size() + 1)
                      .mapToDouble(
                          bound ->
                              bound == size() && run == size()
                                  ? bounds[size() - 1]
                                  : bounds[bound <= run ? bound : bound - 1])
                      .toArray());
            })
        .filter(
            other ->
                other.forbiddenPairs() <= forbiddenPairs()
                    && IntStream.range(0, other.size())
                            .mapToDouble(
                                run -> Math.ceil(other.leastHours(run) / step - 1e-9) * step)
                            .sum()
                        <= hours() + 1e-6)
        .min(Comparator.comparingDouble(Lineup::lostHours));
  }

  List<Visit> visits() {
    return IntStream.range(0, size())
        .filter(run -> bounds[run + 1] > bounds[run] + 1e-9)
        .mapToObj(
            run ->
                new Visit(
                    product(run),
                    Wording.tidy(bounds[run]),
                    Wording.tidy(bounds[run + 1] - bounds[run]),
                    changeovers[run]))
        .toList();
  }

  private long forbiddenPairs() {
    return IntStream.range(0, size())
        .filter(
            run ->
                plant.forbids(
                    run == 0 ? before.get(before.size() - 1).product() : product(run - 1),
                    product(run)))
        .count();
  }
}
