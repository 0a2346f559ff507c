package org.cycleplan.internal.queueing.polling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.ejml.data.DMatrixRMaj;

/**
 * Beekhuizen and Resing's approximation of a slotted polling system with Bernoulli service and
 * Markovian routing. Each queue in turn is followed exactly, with the others known only up to a
 * truncation; each solution tells the others how often this queue drops back below it.
 *
 * @param arrivals for each queue, the packets per slot
 * @param stay for each queue, the chance that the server stays after a service
 */
public record SlottedPolling(
    List<Pmf> arrivals, double[] stay, DMatrixRMaj routing, int truncation) {
  private static final int MOST_PHASES = 1_400;

  /** Each queue's length at the start of a slot. */
  public List<Pmf> solve() {
    int count = arrivals.size();
    ModelException.requireStable("queues", arrivals.stream().mapToDouble(Pmf::mean).sum());
    if (count * Math.pow(truncation + 1, count - 1) > MOST_PHASES) {
      throw new ModelException(
          "truncation",
          "too large: queues × (truncation + 1)^(queues − 1) may be "
              + MOST_PHASES
              + " at most; lower the truncation, or use the polling model with exhaustive or gated"
              + " queues");
    }
    double[][][] dropChances = new double[count][2][count];
    Arrays.stream(dropChances).flatMap(Arrays::stream).forEach(row -> Arrays.fill(row, 0.7));
    List<SlottedQueue> queues =
        IntStream.range(0, count)
            .mapToObj(
                index -> new SlottedQueue(new SlottedPhases(this, index), arrivals.get(index)))
            .toList();
    for (int sweep = 0; sweep < 500; sweep++) {
      double change = 0;
      List<Pmf> lengths = new ArrayList<>();
      for (int own = 0; own < count; own++) {
        List<double[]> levels = queues.get(own).solve(dropChances[own]);
        lengths.add(
            Pmf.of(0, levels.stream().mapToDouble(level -> Pmf.of(0, level).mass()).toArray())
                .normalise());
        for (int other = 0; other < count; other++) {
          for (int busy = 0; busy < 2 && other != own; busy++) {
            double chance = queues.get(own).dropChance(levels, other, busy == 1);
            change = Math.max(change, Math.abs(chance - dropChances[other][busy][own]));
            dropChances[other][busy][own] = chance;
          }
        }
      }
      if (change < 2e-6) {
        return lengths;
      }
    }
    throw new NotConvergedException(
        "the truncation parameters did not converge; raise the truncation");
  }
}
