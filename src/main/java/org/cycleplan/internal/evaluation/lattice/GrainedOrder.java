package org.cycleplan.internal.evaluation.lattice;

import java.util.Arrays;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.WaitingOrder;

/**
 * A {@link WaitingOrder} that counts several slots as one grain, once its backlog is so evenly
 * spread that this does not show. All that goes in and comes out is in slots.
 */
final class GrainedOrder {
  /** The rounding in later runs blurs a backlog by about so many grains. */
  private static final int BLUR = 2;

  /** By how much that blur may change the chance of still waiting, at the worst hour. */
  private static final double UNSEEN = 2e-3;

  private WaitingOrder order;
  private int grain = 1;

  GrainedOrder(WaitingOrder order) {
    this.order = order;
  }

  /** Gives it its backlog, with nothing behind it. */
  void start(Pmf backlog) {
    order.add(backlog, Pmf.ZERO);
  }

  /** Given its {@link #backlog}. A grain is a power of two. */
  void coarsenIfEven(Pmf backlog, double largestGrain) {
    int allowed = grain;
    while (2 * allowed <= largestGrain && changeByBlur(backlog, 2 * allowed * BLUR) < UNSEEN) {
      allowed *= 2;
    }
    if (allowed > grain) {
      int times = allowed / grain;
      int first = order.firstUndelivered();
      order =
          order.rescaled(
              times, first + (times - 1) / 2.0, part -> joined(part.shift(-first), times));
      grain = allowed;
    }
  }

  /** The largest change in the chance of more than some amount, until that is known to show. */
  private double changeByBlur(Pmf backlog, int slots) {
    // The step to what is delivered is no unevenness.
    int first = Math.max(backlog.min() - slots, order.firstUndelivered() * grain + slots);
    double bend = 0;
    for (int i = 0; i < slots; i++) {
      bend += backlog.get(first + i) - backlog.get(first - slots + i);
    }
    double largest = Math.abs(bend);
    for (int at = first; at <= backlog.max() && largest < 2 * UNSEEN; at++) {
      bend += backlog.get(at + slots) - 2 * backlog.get(at) + backlog.get(at - slots);
      largest = Math.max(largest, Math.abs(bend));
    }
    return largest / 2;
  }

  /** Becomes another order with this chance, in the finer of their grains. */
  void blend(GrainedOrder other, double chance) {
    int finer = Math.min(grain, other.grain);
    order = inGrainsOf(finer);
    grain = finer;
    order.blend(other.inGrainsOf(finer), chance);
  }

  private WaitingOrder inGrainsOf(int finer) {
    int parts = grain / finer;
    return parts == 1
        ? order
        : order.rescaled(1.0 / parts, (1.0 - parts) / 2 / parts, part -> split(part, parts));
  }

  private static Pmf joined(Pmf slots, int times) {
    if (slots.isEmpty()) {
      return slots;
    }
    int first = Math.floorDiv(slots.min(), times);
    double[] grains = new double[Math.floorDiv(slots.max(), times) - first + 1];
    for (int index = 0; index < grains.length; index++) {
      for (int slot = (first + index) * times, end = slot + times; slot < end; slot++) {
        grains[index] += slots.get(slot);
      }
    }
    return Pmf.of(first, grains);
  }

  private static Pmf split(Pmf grains, int parts) {
    if (parts == 1) {
      return grains;
    }
    double[] slots = new double[grains.width() * parts];
    for (int index = 0; index < grains.width(); index++) {
      Arrays.fill(
          slots, index * parts, (index + 1) * parts, grains.get(grains.min() + index) / parts);
    }
    return Pmf.of(grains.min() * parts, slots);
  }

  /** Less the {@link #origin}. */
  Pmf backlog() {
    return split(order.backlog(), grain);
  }

  double origin() {
    return order.origin() * grain - (grain - 1) / 2.0;
  }

  boolean dependsOnArrivals() {
    return order.dependsOnArrivals();
  }

  int parts() {
    return order.parts();
  }

  void keepAboveFloor(double slots) {
    order.keepAboveFloor(slots / grain);
  }

  void arrive(Pmf strides, double constant) {
    order.arrive(strides, constant / grain);
  }

  void serve(Pmf change, double constant) {
    order.serve(change.dividedBy(grain), constant / grain);
  }

  void serve(double constant) {
    order.serve(constant / grain);
  }

  void workOvertime(double runs) {
    order.workOvertime(runs);
  }
}
