package org.cycleplan.internal.queueing.multiqueue;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cycleplan.internal.probability.ErlangMixture;
import org.cycleplan.internal.queueing.ModelException;

/**
 * A service time as exponential phases.
 *
 * @param start the chance of each phase to be the first
 * @param next the phase after each, or −1 at the end
 */
record ServicePhases(double[] start, double[] rates, int[] next) {
  private static final int MOST_STAGES = 100;

  static List<ServicePhases> of(List<JobClass> classes) {
    return IntStream.range(0, classes.size())
        .mapToObj(index -> of(classes.get(index).service(), "queues[" + index + "].service.scv"))
        .toList();
  }

  private static ServicePhases of(ErlangMixture time, String field) {
    List<ErlangMixture.Branch> branches = time.branches();
    int stages =
        branches.stream().mapToInt(ErlangMixture.Branch::stages).max().orElse(Integer.MAX_VALUE);
    if (stages > MOST_STAGES) {
      throw new ModelException(
          field,
          "too large: this model follows each phase of a service, so the scv must be at least "
              + 1.0 / MOST_STAGES);
    }
    if (stages == 1) {
      return new ServicePhases(
          branches.stream().mapToDouble(ErlangMixture.Branch::chance).toArray(),
          branches.stream().mapToDouble(ErlangMixture.Branch::rate).toArray(),
          branches.stream().mapToInt(branch -> -1).toArray());
    }
    // The branches have one rate, so a phase need only count the stages after it.
    double[] start = new double[stages];
    branches.forEach(branch -> start[branch.stages() - 1] = branch.chance());
    return new ServicePhases(
        start,
        DoubleStream.generate(branches.get(0)::rate).limit(stages).toArray(),
        IntStream.range(-1, stages - 1).toArray());
  }
}
