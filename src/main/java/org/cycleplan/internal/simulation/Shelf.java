package org.cycleplan.internal.simulation;

import java.util.ArrayDeque;
import java.util.Deque;

/** The stock on hand by when it was made, in hours of work. It leaves oldest first. */
final class Shelf {
  /** Made at one moment, or else at the line's speed from that moment on. */
  private static final class Layer {
    double madeAt;
    double work;
    final boolean atOnce;

    Layer(double madeAt, double work, boolean atOnce) {
      this.madeAt = madeAt;
      this.work = work;
      this.atOnce = atOnce;
    }
  }

  private final Deque<Layer> layers = new ArrayDeque<>();

  void add(double fromHour, double work, boolean atOnce) {
    if (work > ProductProcess.SAME_HOURS) {
      layers.add(new Layer(fromHour, work, atOnce));
    }
  }

  /**
   * Takes what there is of this work, and returns when its oldest unit was made; infinite if there
   * is none.
   */
  double take(double work) {
    double oldest = layers.isEmpty() ? Double.POSITIVE_INFINITY : layers.getFirst().madeAt;
    double left = work;
    while (left > 0 && !layers.isEmpty()) {
      Layer layer = layers.getFirst();
      double taken = Math.min(left, layer.work);
      left -= taken;
      layer.work -= taken;
      layer.madeAt += layer.atOnce ? 0 : taken;
      if (layer.work <= ProductProcess.SAME_HOURS) {
        layers.removeFirst();
      }
    }
    return oldest;
  }

  void rewind(double hours) {
    layers.forEach(layer -> layer.madeAt -= hours);
  }
}
