package org.cycleplan.internal.probability;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Some measures whose arrays share one index, which lets four be added at once, and the JIT
 * vectorise that. It holds until one of them changes. Those that change alike mostly stay aligned.
 */
public final class AlignedPmfs {
  private final List<MutablePmf> parts;

  /** In fours. Where there is no measure, any array stands with a factor of 0. */
  private final double[][] arrays;

  private final double[] factors;
  private int min = Integer.MAX_VALUE;
  private int max = Integer.MIN_VALUE;
  private int first;
  private int length;

  public AlignedPmfs(List<MutablePmf> parts) {
    this.parts = parts;
    arrays = new double[(parts.size() + 3) / 4 * 4][];
    factors = new double[arrays.length];
    MutablePmf lead = null;
    for (MutablePmf part : parts) {
      if (!part.isEmpty()) {
        min = Math.min(min, part.min);
        max = Math.max(max, part.max);
        lead = lead == null ? part : lead;
      }
    }
    if (lead != null) {
      alignWith(lead);
    }
  }

  private void alignWith(MutablePmf lead) {
    lead.listWithZeros(min, max);
    first = lead.first;
    length = lead.weights.length;
    Arrays.fill(arrays, lead.weights);
    for (int index = 0; index < parts.size(); index++) {
      MutablePmf part = parts.get(index);
      if (part != lead && !part.isEmpty()) {
        if (part.shared || part.first != first || part.weights.length != length) {
          part.moveTo(first, length);
        } else {
          part.listWithZeros(min, max);
        }
        arrays[index] = part.weights;
      }
    }
  }

  /** Each times the factor for its index. */
  public MutablePmf sum(IntToDoubleFunction factor) {
    MutablePmf sum = new MutablePmf();
    if (setFactors(factor)) {
      sumInto(sum, new double[length]);
    }
    return sum;
  }

  /**
   * Each moves up the list by a random number of places, which is not negative. Only the first so
   * many are changed.
   */
  public void spread(Pmf places, int count) {
    double[] spare = null;
    for (int index = count - 1; index >= 0; index--) {
      int target = index;
      MutablePmf part = parts.get(index);
      double[] replaced = part.isEmpty() ? null : part.weights;
      if (setFactors(source -> places.get(target - source))) {
        if (spare == null) {
          spare = new double[length];
        } else {
          Arrays.fill(spare, min - first, max - first + 1, 0);
        }
        sumInto(part, spare);
        spare = replaced;
      } else {
        part.keepFrom(part.max + 1);
      }
    }
  }

  /** False if all are 0. */
  private boolean setFactors(IntToDoubleFunction factor) {
    boolean any = false;
    for (int index = 0; index < parts.size(); index++) {
      factors[index] = parts.get(index).isEmpty() ? 0 : factor.applyAsDouble(index);
      any |= factors[index] != 0;
    }
    return any;
  }

  private void sumInto(MutablePmf sum, double[] zeros) {
    for (int index = 0; index < arrays.length; index += 4) {
      WeightedSums.addFour(zeros, arrays, factors, index, min - first, max - first + 1);
    }
    sum.weights = zeros;
    sum.shared = false;
    sum.first = first;
    sum.min = min;
    sum.max = max;
    sum.trim(0);
  }
}
