package org.cycleplan.internal.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.demand.Outlooks;
import org.cycleplan.internal.figures.LoadedCycle;
import org.cycleplan.internal.figures.RollingResult;
import org.cycleplan.internal.figures.Track;
import org.cycleplan.internal.operate.load.CycleLoader;
import org.cycleplan.internal.plant.Forecast;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Situation;
import org.cycleplan.internal.plant.StockState;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.simulation.RunningProduct;

/**
 * Runs the later part of a history through a plan, from full stock. The wheel is loaded before
 * every cycle as {@code next} does it, from the earlier orders alone; beside that, it is left as it
 * is.
 */
public final class RollingTest {
  private final Plant plant;
  private final Plan plan;
  private final double fromHour;
  private final List<Double> ends = new ArrayList<>();

  /** The test covers the plant's history between these hours. */
  public RollingTest(Plant plant, Plan plan, double fromHour, double toHour) {
    this.plant = plant;
    this.plan = plan;
    this.fromHour = fromHour;
    for (int cycle = 0; fromHour + cycle * plan.cycleHours() < toHour - 1e-6; cycle++) {
      ends.add(Math.min(toHour - fromHour, (cycle + 1) * plan.cycleHours()));
    }
  }

  /**
   * Empty if it is stopped before its end.
   *
   * @param forecasts as they were at the start of the test
   */
  public Optional<RollingResult> run(List<Forecast> forecasts, RunContext context) {
    List<Timetable> timetables = plan.timetables(plant);
    Trial alone = new Trial(context.seed());
    Trial loaded = new Trial(context.seed());
    for (int cycle = 0; cycle < ends.size(); cycle++) {
      if (context.stopped()) {
        return Optional.empty();
      }
      context.progress().accept("Loading cycle " + (cycle + 1) + " of " + ends.size());
      double hour = cycle * plan.cycleHours();
      Plant known = KnownSoFar.of(plant, fromHour + hour);
      LoadedCycle next =
          CycleLoader.load(
              new Situation(
                  known,
                  plan,
                  Outlooks.of(
                      known, plan, forecasts.stream().map(each -> each.after(hour)).toList()),
                  loaded.products.stream()
                      .map(
                          each ->
                              each.state().byDay(plant.calendar().hoursPerDay(), fromHour + hour))
                      .toList()),
              Double.POSITIVE_INFINITY);
      alone.run(timetables::get, plan.rules(), ends.get(cycle) - hour);
      loaded.run(next::timetable, next.rules(), ends.get(cycle) - hour);
    }
    return Optional.of(
        new RollingResult(
            ends.stream().map(hour -> hour / plant.calendar().hoursPerWeek()).toList(),
            alone.result(),
            loaded.result()));
  }

  private final class Trial {
    final List<RunningProduct> products;
    private final List<Track> lineByCycle = new ArrayList<>();

    Trial(long seed) {
      products =
          IntStream.range(0, plant.size())
              .mapToObj(
                  index ->
                      new RunningProduct(
                          plant, index, StockState.of(plan.rules().get(index).baseStock()), seed))
              .toList();
    }

    void run(IntFunction<Timetable> timetables, List<Rule> rules, double hours) {
      for (int index = 0; index < plant.size(); index++) {
        products
            .get(index)
            .run(
                timetables.apply(index),
                rules.get(index),
                requireNonNull(plant.product(index).history()),
                fromHour,
                hours);
      }
      lineByCycle.add(products.stream().map(RunningProduct::track).reduce(Track.NONE, Track::plus));
    }

    RollingResult.Trial result() {
      return new RollingResult.Trial(
          products.stream().map(RunningProduct::track).toList(), lineByCycle);
    }
  }
}
