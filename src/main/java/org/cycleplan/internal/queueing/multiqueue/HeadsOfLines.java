package org.cycleplan.internal.queueing.multiqueue;

import static org.cycleplan.internal.queueing.multiqueue.QueueLengths.with;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;

/**
 * Queues whose first jobs are served at speeds that depend on all the lengths. A job that is slowed
 * or stopped resumes.
 */
final class HeadsOfLines {
  private final List<JobClass> classes;
  private final List<ServicePhases> services;

  /** Where the state keeps each queue's phase; exponential service needs none. */
  private final int[] phaseParts;

  private int parts;

  HeadsOfLines(List<JobClass> classes) {
    this.classes = classes;
    services = ServicePhases.of(classes);
    parts = classes.size();
    phaseParts = new int[parts];
    Arrays.setAll(phaseParts, queue -> services.get(queue).rates().length > 1 ? parts++ : -1);
  }

  /** The speeds are asked of a state, which starts with the lengths. */
  Means sojourns(QueueLengths lengths, Function<int[], double[]> speedsAt) {
    return lengths.sojourns(
        parts - classes.size(),
        (state, admitsTo, to) -> {
          double[] speeds = speedsAt.apply(state);
          for (int queue = 0; queue < classes.size(); queue++) {
            if (admitsTo.test(queue)) {
              change(state, queue, 1, classes.get(queue).rate(), to);
            }
            if (state[queue] > 0) {
              serve(state, queue, speeds[queue], to);
            }
          }
        });
  }

  private void serve(int[] state, int queue, double speed, ObjDoubleConsumer<int[]> to) {
    ServicePhases service = services.get(queue);
    int phase = phaseParts[queue] < 0 ? 0 : state[phaseParts[queue]];
    double rate = speed * service.rates()[phase];
    if (service.next()[phase] >= 0) {
      to.accept(with(state, phaseParts[queue], service.next()[phase]), rate);
    } else {
      change(state, queue, -1, rate, to);
    }
  }

  /** A job that comes to the head of its queue draws its first phase. */
  private void change(int[] state, int queue, int jobs, double rate, ObjDoubleConsumer<int[]> to) {
    int[] next = with(state, queue, state[queue] + jobs);
    if (phaseParts[queue] < 0 || (jobs > 0 && state[queue] > 0)) {
      to.accept(next, rate);
      return;
    }
    double[] start = next[queue] == 0 ? new double[] {1} : services.get(queue).start();
    for (int phase = 0; phase < start.length; phase++) {
      to.accept(with(next, phaseParts[queue], phase), rate * start[phase]);
    }
  }
}
