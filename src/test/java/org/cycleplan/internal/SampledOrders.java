package org.cycleplan.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.study.KnownSoFar;

/** Order histories drawn from a plant's typed demand. */
public final class SampledOrders {
  private static final double HIGHEST_FACTOR = 4;

  private SampledOrders() {}

  /**
   * Poisson orders of whole units, whose rate is the product's times a factor that depends on the
   * week.
   */
  public static Plant of(Plant plant, int weeks, long seed, DoubleUnaryOperator factorInWeek) {
    RandomGenerator random = new Well19937c(seed);
    double week = plant.calendar().hoursPerWeek();
    return plant.withProducts(
        product -> {
          Demand demand = product.demand();
          GammaAmount size = new GammaAmount(demand.size(), demand.sizeSd());
          DoubleSupplier sizes =
              size.isConstant()
                  ? size::mean
                  : new GammaDistribution(random, size.shape(), size.scale())::sample;
          double meanGap = week / demand.ordersPerWeek() / HIGHEST_FACTOR;
          double[] hours =
              DoubleStream.iterate(
                      0,
                      hour -> hour < weeks * week,
                      hour -> hour - meanGap * Math.log(random.nextDouble()))
                  .skip(1)
                  .filter(
                      hour ->
                          HIGHEST_FACTOR * random.nextDouble()
                              < factorInWeek.applyAsDouble(hour / week))
                  .toArray();
          OrderTrace trace =
              new OrderTrace(
                  hours,
                  Arrays.stream(hours)
                      .map(hour -> Math.max(1, Math.rint(sizes.getAsDouble())))
                      .toArray(),
                  IntStream.generate(() -> -1).limit(hours.length).toArray(),
                  weeks * week);
          return product.withOrders(trace.demandOf(-1, plant.calendar()), List.of(), trace);
        });
  }

  /** The plant as its orders between two hours show it. */
  public static Plant between(Plant plant, double fromHour, double toHour) {
    return KnownSoFar.of(
        plant.withProducts(
            product ->
                product.with(draft -> draft.history = draft.history.between(fromHour, toHour))),
        toHour - fromHour);
  }
}
