package org.cycleplan.internal.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.lattice.OrderWork;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.probability.ErlangMixture;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.cycleplan.internal.queueing.polling.Discipline;
import org.cycleplan.internal.queueing.polling.PolledQueue;
import org.cycleplan.internal.queueing.polling.PollingModel;
import org.cycleplan.internal.queueing.polling.PollingResult;

/**
 * The plant as a polling system, in which the line runs each product until it is empty or gated.
 */
public final class PollingView {
  private PollingView() {}

  /**
   * The exact mean lead time over all orders. Empty if a product runs more than once or not at all,
   * which the polling model cannot say.
   *
   * @param switching for each run, the time before it can produce
   */
  public static OptionalDouble meanLeadTimeDays(
      Plant plant, List<Visit> visits, List<GammaAmount> switching, boolean gated) {
    int[] runs =
        IntStream.range(0, visits.size())
            .filter(run -> visits.get(run).product() != Run.STOP)
            .toArray();
    if (Arrays.stream(runs).map(run -> visits.get(run).product()).distinct().count() < runs.length
        || Arrays.stream(runs).anyMatch(run -> plant.load(visits.get(run).product()) == 0)) {
      return OptionalDouble.empty();
    }
    List<PolledQueue> queues = new ArrayList<>();
    for (int i = 0; i < runs.length; i++) {
      Product product = plant.product(visits.get(runs[i]).product());
      OrderWork work =
          new OrderWork(
              product.randomDemand(Set.of()),
              product.unitsPerHour(),
              plant.calendar().hoursPerWeek());
      List<GammaAmount> between =
          IntStream.rangeClosed(
                  runs[i] + 1, i + 1 < runs.length ? runs[i + 1] : runs[0] + visits.size())
              .mapToObj(run -> switching.get(run % visits.size()))
              .toList();
      double mean = between.stream().mapToDouble(GammaAmount::mean).sum();
      double scv =
          mean == 0
              ? 0
              : between.stream().mapToDouble(amount -> amount.sd() * amount.sd()).sum()
                  / (mean * mean);
      queues.add(
          new PolledQueue(
              work.ordersPerHour,
              Pmf.point(1),
              ErlangMixture.of(
                  work.mean, Math.max(0, work.secondMoment / (work.mean * work.mean) - 1)),
              ErlangMixture.of(mean, scv),
              gated ? Discipline.GATED : Discipline.EXHAUSTIVE,
              0));
    }
    try {
      PollingResult result = new PollingModel(queues, false).exactMeans();
      return OptionalDouble.of(
          IntStream.range(0, runs.length)
                  .mapToDouble(i -> queues.get(i).rate() * result.queues().get(i).meanSojourn())
                  .sum()
              / queues.stream().mapToDouble(PolledQueue::rate).sum()
              / plant.calendar().hoursPerDay());
    } catch (ModelException | NotConvergedException outsideTheMethod) {
      return OptionalDouble.empty();
    }
  }
}
