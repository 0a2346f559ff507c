package org.cycleplan.internal.queueing.periodic;

import static org.cycleplan.internal.probability.Fourier.generate;
import static org.cycleplan.internal.probability.Fourier.turn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.cycleplan.internal.probability.Fourier;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.TailedPmf;
import org.cycleplan.internal.queueing.Matrices;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.cycle.Cycle;
import org.cycleplan.internal.queueing.cycle.Stationary;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The two classical methods that use every root of the characteristic equation (van Eenige §2.3,
 * §3.3). Both can lose all accuracy, so each answer is put back into the balance equations.
 */
final class Roots {
  private static final int HIGHEST_DEGREE = 400;
  private static final double MOST_ROOT_TERMS = 2e8;

  private Roots() {}

  static Stationary solve(PeriodicModel model) {
    Cycle cycle = model.cycle();
    Subcycle first = model.subcycles().get(0);
    boolean classical =
        model.subcycles().size() == 1
            && first.isHomogeneous()
            && first.on().width() == 1
            && model.continuation() == 0
            && model.overtime().amount() == 0;
    // With B(0) > 1/2 the arrivals' generating function has no zero in the unit disc.
    boolean byProduct = classical && first.slots().get(0).work().get(0) > 0.5;
    return verified(
        cycle,
        byProduct
            ? byGeneratingFunction(model, cycle.tailExponent())
            : byParticularSolutions(cycle),
        "roots");
  }

  /** Refuses a shortfall that one more cycle would change. */
  static Stationary verified(Cycle cycle, Pmf unscaled, String method) {
    Pmf shortfall = unscaled.normalise();
    Pmf residual = cycle.apply(shortfall).add(shortfall, -1);
    double error =
        IntStream.rangeClosed(0, residual.max())
            .mapToDouble(state -> Math.abs(residual.get(state)))
            .sum();
    // The heavier the traffic, the more cycles an error lives, and the less of it one cycle shows.
    error *= Math.max(1, Math.pow(cycle.sd() / cycle.drift(), 2));
    if (!(error < 1e-6)) {
      throw new ModelException("method", method + " loses its accuracy on this model; use gt");
    }
    return new Stationary(
        TailedPmf.finite(shortfall.trim(1e-13)).normalise(), cycle.tailExponent(), error);
  }

  /**
   * X(z) is proportional to (z − 1) Π (z − y B(z)) / (z^A − B(z)^C), with y = z / B(z) at each root
   * inside the unit circle; the traffic light has z − B(z) for z − 1. It is inverted by FFT.
   */
  private static Pmf byGeneratingFunction(PeriodicModel model, double tailExponent) {
    Subcycle subcycle = model.subcycles().get(0);
    Pmf work = subcycle.slots().get(0).work();
    int on = subcycle.on().min();
    double needed = 32 / tailExponent + 4.0 * work.max() + 64;
    if (needed * (on + work.width()) > MOST_ROOT_TERMS) {
      throw new ModelException("method", "too large for roots; use gt");
    }
    List<Complex> ratios = new ArrayList<>();
    for (int k = 1; k < on; k++) {
      Complex root = Complex.ZERO;
      Complex previous = Complex.ONE;
      for (int i = 0; i < 100_000 && root.subtract(previous).abs() > 1e-15; i++) {
        previous = root;
        root =
            generate(work, root)
                .pow((double) subcycle.length() / on)
                .multiply(turn((double) k / on));
      }
      ratios.add(root.divide(generate(work, root)));
    }
    int size = Integer.highestOneBit((int) needed) << 1;
    double[] values = new double[2 * size];
    for (int j = 0; j < size; j++) {
      // Half a step off the roots of unity, where numerator and denominator may both vanish.
      Complex z = turn((j + 0.5) / size);
      Complex b = generate(work, z);
      Complex value =
          z.subtract(model.trafficLight() ? b : Complex.ONE)
              .divide(z.pow(on).subtract(b.pow(subcycle.length())));
      for (Complex ratio : ratios) {
        value = value.multiply(z.subtract(ratio.multiply(b)));
      }
      values[2 * j] = value.getReal();
      values[2 * j + 1] = value.getImaginary();
    }
    Fourier.plan(size).complexForward(values);
    double[] chances = new double[size];
    Arrays.setAll(
        chances,
        n ->
            new Complex(values[2 * n], values[2 * n + 1])
                .multiply(turn(-0.5 * n / size))
                .getReal());
    return Pmf.of(0, chances);
  }

  /** Beyond the boundary the chances combine the powers of the roots that fall with the state. */
  private static Pmf byParticularSolutions(Cycle cycle) {
    Pmf change = cycle.change();
    int fall = -change.min();
    int rise = Math.max(0, change.max());
    int size =
        (int) Math.min(1e6, cycle.threshold())
            + Math.max(fall, cycle.apply(Pmf.ZERO).max())
            + fall
            + 2 * rise
            + 1;
    double reach = size + fall + 32 / cycle.tailExponent();
    if (rise + fall > HIGHEST_DEGREE || size > 4 * HIGHEST_DEGREE || reach > 1e6) {
      throw new ModelException(
          "method",
          "too large for roots: the characteristic equation may have degree "
              + HIGHEST_DEGREE
              + " at most; use gt");
    }
    double[] recurrence = fallingFactor(change.add(Pmf.ZERO, -1), rise);
    DMatrixRMaj generator = Matrices.negated(CommonOps_DDRM.identity(size));
    for (int from = 0; from < size; from++) {
      double[] next =
          cycle.apply(extend(Pmf.point(from).toArray(size), recurrence, size + fall)).toArray(size);
      for (int to = 0; to < size; to++) {
        generator.add(from, to, next[to]);
      }
    }
    return extend(Matrices.stationary(generator, Matrices.ones(size)), recurrence, (int) reach);
  }

  /** The coefficients of Π (1 − γz) over the so many smallest roots γ of Σ c(k) γ^(−k). */
  private static double[] fallingFactor(Pmf coefficients, int count) {
    int degree = coefficients.width() - 1;
    DMatrixRMaj companion = new DMatrixRMaj(degree, degree);
    for (int i = 0; i < degree; i++) {
      companion.set(
          0,
          i,
          -coefficients.get(coefficients.min() + i + 1) / coefficients.get(coefficients.min()));
      if (i > 0) {
        companion.set(i, i - 1, 1);
      }
    }
    var eigen = DecompositionFactory_DDRM.eig(degree, false);
    if (!eigen.decompose(companion)) {
      throw new ModelException("method", "roots cannot find the roots of this model; use gt");
    }
    Complex[] product = new Complex[count + 1];
    Arrays.setAll(product, i -> i == 0 ? Complex.ONE : Complex.ZERO);
    IntStream.range(0, degree)
        .mapToObj(eigen::getEigenvalue)
        .map(root -> new Complex(root.real, root.imaginary))
        .sorted(Comparator.comparingDouble(Complex::abs))
        .limit(count)
        .forEachOrdered(
            root -> {
              for (int i = count; i > 0; i--) {
                product[i] = product[i].subtract(product[i - 1].multiply(root));
              }
            });
    return Arrays.stream(product).mapToDouble(Complex::getReal).toArray();
  }

  private static Pmf extend(double[] head, double[] recurrence, int length) {
    double[] chances = Arrays.copyOf(head, length);
    for (int state = head.length; state < length; state++) {
      for (int back = 1; back < recurrence.length; back++) {
        chances[state] -= recurrence[back] * chances[state - back];
      }
    }
    return Pmf.of(0, chances);
  }
}
