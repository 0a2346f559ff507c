package org.cycleplan.internal.queueing.periodic;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.cycleplan.internal.probability.ErlangMixture;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.TailedPmf;
import org.cycleplan.internal.queueing.FixedPoint;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.cycleplan.internal.queueing.cycle.Cycle;
import org.cycleplan.internal.queueing.cycle.GeometricTail;
import org.cycleplan.internal.queueing.cycle.Jump;

/** The waiting time in the GI/G/1 queue, from two moments of the interarrival and service times. */
public record SingleServer(ErlangMixture interarrival, ErlangMixture service) {
  public record Wait(double mean, double probability) {}

  private static final int MOST_STAGES = 1_000;

  public SingleServer {
    ModelException.requireStable("service.mean", service.mean() / interarrival.mean());
  }

  /** De Kok's moment iteration on Lindley's equation (van Eenige §5.2). */
  public Wait byMomentIteration() {
    double unit =
        service.mean()
            + (interarrival.variance() + service.variance())
                / (2 * (interarrival.mean() - service.mean()));
    UnaryOperator<double[]> map =
        point -> {
          double[] next = lindley(Math.max(0, point[0]) * unit, point[1] * unit);
          return new double[] {
            next[1] / unit, Math.sqrt(Math.max(0, next[2] - next[1] * next[1])) / unit
          };
        };
    double[] point = {1 - service.mean() / unit, 1 - service.mean() / unit};
    for (int round = 0; round < 50; round++) {
      Optional<double[]> fixed = new FixedPoint(1e-12, 2, 100).solve(map, point);
      if (fixed.isPresent()) {
        double[] wait = lindley(fixed.get()[0] * unit, fixed.get()[1] * unit);
        return new Wait(wait[1], wait[0]);
      }
      for (int customer = 0; customer < 200; customer++) {
        point = map.apply(point);
      }
    }
    throw new NotConvergedException(
        "moment iteration did not converge; with Erlang service, use method gt");
  }

  /** The geometric-tail method on the stages that an arrival finds (van Eenige §3.5). */
  public Wait byGeometricTail() {
    if (service.branches().size() != 1 || service.branches().get(0).stages() > MOST_STAGES) {
      throw new ModelException(
          "service.scv",
          "gt needs Erlang service, whose scv is 1/r for a whole r up to "
              + MOST_STAGES
              + "; use method mi");
    }
    ErlangMixture.Branch erlang = service.branches().get(0);
    DoubleStream.Builder completed = DoubleStream.builder();
    double chance = 1;
    for (int count = 0; count < erlang.rate() * interarrival.mean() || chance > 1e-19; count++) {
      if (count > 2_000_000) {
        throw new ModelException(
            "interarrival",
            "too large for gt: an interarrival time spans millions of stages; use method mi");
      }
      chance = interarrival.chanceOfEvents(count, erlang.rate());
      completed.add(chance);
    }
    Pmf change =
        Pmf.of(0, completed.build().toArray())
            .trim(1e-19)
            .normalise()
            .negate()
            .shift(erlang.stages());
    TailedPmf stages =
        new GeometricTail(new Cycle(List.of(new Jump(change))), 1, 1e-8).solve().shortfall();
    return new Wait(stages.mean() / erlang.rate(), stages.chanceAbove(0));
  }

  /** P(W' &gt; 0), E[W'] and E[W'²] for W' = max(0, W + S − A), with W + S fitted. */
  private double[] lindley(double meanWait, double sdWait) {
    double mean = meanWait + service.mean();
    double scv = (sdWait * sdWait + service.variance()) / (mean * mean);
    double[] moments = new double[3];
    if (interarrival.scv() == 0 && service.scv() == 0) {
      return moments;
    }
    for (ErlangMixture.Branch branch :
        ErlangMixture.of(mean, Math.max(scv, 1.0 / MOST_STAGES)).branches()) {
      for (int done = 0; done < branch.stages(); done++) {
        double chance = branch.chance() * interarrival.chanceOfEvents(done, branch.rate());
        double left = branch.stages() - done;
        moments[0] += chance;
        moments[1] += chance * left / branch.rate();
        moments[2] += chance * left * (left + 1) / (branch.rate() * branch.rate());
      }
    }
    return moments;
  }
}
