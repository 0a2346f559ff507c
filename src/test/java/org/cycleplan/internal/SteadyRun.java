package org.cycleplan.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cycleplan.internal.demand.Outlooks;
import org.cycleplan.internal.evaluation.ahead.CycleEvaluator;
import org.cycleplan.internal.figures.CycleProspect;
import org.cycleplan.internal.figures.LoadedCycle;
import org.cycleplan.internal.figures.Track;
import org.cycleplan.internal.operate.load.CycleLoader;
import org.cycleplan.internal.plant.Forecast;
import org.cycleplan.internal.plant.Outlook;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Situation;
import org.cycleplan.internal.plant.StockState;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.simulation.RunningProduct;

/** A wheel on random orders at the typed demand: left alone, and loaded before every cycle. */
public record SteadyRun(List<Track> leftAlone, List<Track> loaded, List<Double> foretold) {
  /** What is foretold is, for each product, the mean of the cycles' computed on-time rates. */
  public static SteadyRun of(Plant plant, Plan plan, int cycles, long seed) {
    List<Outlook> outlooks =
        Outlooks.of(plant, plan, Collections.nCopies(plant.size(), Forecast.NONE));
    Supplier<List<RunningProduct>> full =
        () ->
            IntStream.range(0, plant.size())
                .mapToObj(
                    index ->
                        new RunningProduct(
                            plant, index, StockState.of(plan.rules().get(index).baseStock()), seed))
                .toList();
    List<RunningProduct> alone = full.get();
    List<RunningProduct> loaded = full.get();
    List<Timetable> timetables = plan.timetables(plant);
    double[] foretold = new double[plant.size()];
    for (int cycle = 0; cycle < cycles; cycle++) {
      LoadedCycle next =
          CycleLoader.load(
              new Situation(
                  plant,
                  plan,
                  outlooks,
                  loaded.stream()
                      .map(each -> each.state().byDay(plant.calendar().hoursPerDay(), 0))
                      .toList()),
              Double.POSITIVE_INFINITY);
      List<CycleProspect> prospects = CycleEvaluator.of(next);
      for (int index = 0; index < plant.size(); index++) {
        foretold[index] += prospects.get(index).onTime() / cycles;
        alone.get(index).run(timetables.get(index), plan.rules().get(index), 1);
        loaded.get(index).run(next.timetable(index), next.rules().get(index), 1);
      }
    }
    return new SteadyRun(
        alone.stream().map(RunningProduct::track).toList(),
        loaded.stream().map(RunningProduct::track).toList(),
        Arrays.stream(foretold).boxed().toList());
  }

  public double costRatio() {
    return cost(loaded) / cost(leftAlone);
  }

  private static double cost(List<Track> tracks) {
    return tracks.stream().mapToDouble(track -> track.costs().total()).sum();
  }
}
