package org.cycleplan.internal.queueing.polling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What one queue's chain knows of the rest: where the server is, and the other queues, truncated.
 */
final class SlottedPhases {
  /** The contents are an index into {@link #contents}. */
  record Phase(int server, int contents) {}

  final int truncation;

  /** The combinations of the other queues' lengths; the own queue's entry is 0. */
  final List<int[]> contents = new ArrayList<>();

  /** The phases while the own queue has packets; those in which it is served come first. */
  final List<Phase> busy = new ArrayList<>();

  final List<Phase> empty = new ArrayList<>();

  private final SlottedPolling model;
  private final int own;
  private final int count;
  private final Map<Integer, DMatrixRMaj> destinations = new HashMap<>();

  SlottedPhases(SlottedPolling model, int own) {
    this.model = model;
    this.own = own;
    count = model.arrivals().size();
    truncation = model.truncation();
    for (int code = 0; code < Math.pow(truncation + 1, count - 1); code++) {
      int[] lengths = new int[count];
      for (int queue = 0, rest = code; queue < count; queue++) {
        lengths[queue] = queue == own ? 0 : rest % (truncation + 1);
        rest /= queue == own ? 1 : truncation + 1;
      }
      contents.add(lengths);
    }
    for (int turn = 0; turn < count; turn++) {
      int server = (own + turn) % count;
      for (int code = 0; code < contents.size(); code++) {
        if (server == own || contents.get(code)[server] > 0) {
          busy.add(new Phase(server, code));
        }
        if (code == 0 || contents.get(code)[server] > 0) {
          empty.add(new Phase(server, code));
        }
      }
    }
  }

  /**
   * One slot's change of phase, given whether the own queue has packets before and after it.
   *
   * @param dropChances for each queue, the chance that a service takes it below the truncation
   */
  DMatrixRMaj transitions(boolean busyBefore, boolean busyAfter, double[] dropChances) {
    List<Phase> from = busyBefore ? busy : empty;
    List<Phase> to = busyAfter ? busy : empty;
    int[][] columns = new int[count][contents.size()];
    for (int column = 0; column < to.size(); column++) {
      columns[to.get(column).server][to.get(column).contents] = column;
    }
    List<DMatrixRMaj> reached =
        contents.stream()
            .map(
                lengths ->
                    destinations.computeIfAbsent(
                        IntStream.range(0, count)
                            .filter(queue -> lengths[queue] > 0 || (queue == own && busyAfter))
                            .map(queue -> 1 << queue)
                            .sum(),
                        this::destinations))
            .toList();
    DMatrixRMaj matrix = new DMatrixRMaj(from.size(), to.size());
    for (int row = 0; row < from.size(); row++) {
      Phase phase = from.get(row);
      boolean serves = busyBefore || phase.contents > 0;
      double[][] changes = new double[count][];
      Arrays.setAll(
          changes,
          queue ->
              queue == own
                  ? new double[] {1}
                  : change(
                      queue,
                      contents.get(phase.contents)[queue],
                      queue == phase.server && serves,
                      dropChances[queue]));
      for (int code = 0; code < contents.size(); code++) {
        double chance = 1;
        for (int queue = 0; queue < count; queue++) {
          chance *= changes[queue][contents.get(code)[queue]];
        }
        for (int server = 0; server < count && chance > 0; server++) {
          matrix.add(
              row,
              columns[server][code],
              chance * reached.get(code).get(serves ? count + phase.server : phase.server, server));
        }
      }
    }
    return matrix;
  }

  private double[] change(int queue, int length, boolean served, double dropChance) {
    double stays = !served ? 1 : length == truncation ? 1 - dropChance : 0;
    double[] next = new double[truncation + 1];
    next[truncation] = 1;
    for (int after = 0; after < truncation; after++) {
      Pmf arrivals = model.arrivals().get(queue);
      next[after] =
          stays * arrivals.get(after - length) + (1 - stays) * arrivals.get(after - length + 1);
      next[truncation] -= next[after];
    }
    return next;
  }

  /**
   * Where the server comes to rest, given the queues with packets: from each queue, then after
   * serving each.
   */
  private DMatrixRMaj destinations(int withPackets) {
    DMatrixRMaj moving = new DMatrixRMaj(count, count);
    DMatrixRMaj resting = new DMatrixRMaj(count, count);
    DMatrixRMaj afterService = new DMatrixRMaj(count, count);
    for (int from = 0; from < count; from++) {
      boolean rests = withPackets == 0 || (withPackets >> from & 1) == 1;
      resting.set(from, from, rests ? 1 : 0);
      for (int to = 0; to < count; to++) {
        moving.set(from, to, rests ? 0 : model.routing().get(from, to));
        afterService.set(
            from,
            to,
            (1 - model.stay()[from]) * model.routing().get(from, to)
                + (from == to ? model.stay()[from] : 0));
      }
    }
    DMatrixRMaj reached = Matrices.solve(Matrices.identityMinus(moving), resting);
    DMatrixRMaj both = new DMatrixRMaj(2 * count, count);
    CommonOps_DDRM.concatRows(reached, Matrices.times(afterService, reached), both);
    return both;
  }
}
