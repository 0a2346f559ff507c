package org.cycleplan.internal.simulation;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.GammaAmount;

/** Seeded random draws. */
final class Samplers {
  private static final double LEAST_HOURS = 3 * ProductProcess.SAME_HOURS;

  private final UniformRandomProvider random;
  private final ZigguratSampler.Exponential exponential;
  private final ZigguratSampler.NormalizedGaussian normal;

  Samplers(long seed, int stream) {
    random = new SplittableRandom(new SplittableRandom(seed).nextLong() + stream).split()::nextLong;
    exponential = ZigguratSampler.Exponential.of(random);
    normal = ZigguratSampler.NormalizedGaussian.of(random);
  }

  double exponential() {
    return exponential.sample();
  }

  DoubleSupplier of(GammaAmount amount) {
    if (amount.isConstant()) {
      return amount::mean;
    }
    return amount.shape() >= 1
        ? new GammaDraws(amount, normal, exponential)
        : AhrensDieterMarsagliaTsangGammaSampler.of(random, amount.shape(), amount.scale())::sample;
  }

  /** A Poisson count, from a table that ends where chances no longer show in a double. */
  IntSupplier count(double mean) {
    double[] chances = new double[mostCount(mean) + 1];
    chances[0] = Math.exp(-mean);
    for (int count = 1; count < chances.length; count++) {
      chances[count] = chances[count - 1] * mean / count;
    }
    return AliasMethodDiscreteSampler.of(random, chances)::sample;
  }

  private static int mostCount(double mean) {
    return (int) (mean + 9 * Math.sqrt(mean) + 12);
  }

  /** The hours of work of an order from any of these streams. */
  DoubleSupplier orderHours(List<Demand> streams, double unitsPerHour) {
    DoubleSupplier[] sizes =
        streams.stream()
            .map(stream -> orderHours(stream, unitsPerHour))
            .toArray(DoubleSupplier[]::new);
    if (sizes.length == 1) {
      return sizes[0];
    }
    var stream =
        AliasMethodDiscreteSampler.of(
            random, streams.stream().mapToDouble(Demand::ordersPerWeek).toArray());
    return () -> sizes[stream.sample()].getAsDouble();
  }

  private DoubleSupplier orderHours(Demand stream, double unitsPerHour) {
    if (stream.recordedSizes().isEmpty()) {
      GammaAmount size =
          new GammaAmount(stream.size() / unitsPerHour, stream.sizeSd() / unitsPerHour);
      DoubleSupplier drawn = of(size);
      // Of erratic sizes, one in a hundred is so small that it would pass for no order.
      return size.sd() > size.mean() && size.mean() > 1_000 * LEAST_HOURS
          ? () -> Math.max(LEAST_HOURS, drawn.getAsDouble())
          : drawn;
    }
    double[] hours =
        stream.recordedSizes().stream().mapToDouble(size -> size.units() / unitsPerHour).toArray();
    var index =
        AliasMethodDiscreteSampler.of(
            random,
            stream.recordedSizes().stream().mapToDouble(Demand.RecordedSize::share).toArray());
    return () -> hours[index.sample()];
  }
}
