package org.cycleplan.internal.queueing.multiqueue;

import java.util.function.DoubleSupplier;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.cycleplan.internal.queueing.ModelException;

/**
 * The 2 × 2 clocked switch whose inputs are alike and choose evenly, by the two complex-function
 * methods of the survey's §2.2. Each finds the generating function f(x, 0), and gives the same
 * figures as {@link ClockedSwitch}.
 *
 * @param rate each input's chance of a job in a slot
 */
public record SymmetricSwitch(double rate) {
  private static final double NEGLIGIBLE = 1e-17;

  /** Below this, the queues are empty but for rounding. */
  private static final double LEAST_RATE = 1e-8;

  public SymmetricSwitch {
    ModelException.requireStable("rates", rate);
  }

  /** Equation 2.23 at the origin, where ψ maps the kernel's ellipse onto the unit disc. */
  public Means byBoundaryValue() {
    return checked(
        "boundary-value",
        () -> {
          double atZero = conformalMap(0).getValue();
          return conformalMap(1).getPartialDerivative(1)
              * (1 + atZero)
              / ((1 - rate) * (1 - atZero));
        });
  }

  /** Equation 2.25 at 0: a product over the poles of f(x, 0), and over its double zeros. */
  public Means byUniformization() {
    return checked(
        "uniformization",
        () -> {
          double pole = Math.pow(2 / rate - 1, 2);
          double zero = 2 - 2 / rate;
          double poles = productOver(1, pole, 1);
          double zeros = productOver(zero, nextRoot(zero, 0), 2);
          return (1 - rate) / Math.pow(1 - rate / 2, 2) * poles / (zeros * zeros);
        });
  }

  /**
   * The ellipse has its foci at 0 and 2p / (1 + p), and its eccentricity is p. The map √k sn((2K /
   * π) arcsin w) is a ratio of theta functions, whose terms in arcsin w are Chebyshev polynomials.
   */
  private DerivativeStructure conformalMap(double x) {
    DerivativeStructure w =
        new DerivativeStructure(1, 1, 0, x).multiply((1 + rate) / rate).subtract(1);
    double nome = Math.pow(rate / (1 + Math.sqrt(1 - rate * rate)), 4);
    DerivativeStructure before = w.getField().getOne();
    DerivativeStructure polynomial = w;
    DerivativeStructure[] thetas = {before, w.getField().getZero()};
    for (int degree = 1;
        Math.pow(nome, (degree - 1) * (degree - 2) / 4.0) > NEGLIGIBLE * NEGLIGIBLE;
        degree++) {
      thetas[degree % 2] =
          thetas[degree % 2].add(polynomial.multiply(2 * Math.pow(nome, degree * degree / 4.0)));
      DerivativeStructure next = polynomial.multiply(w).multiply(2).subtract(before);
      before = polynomial;
      polynomial = next;
    }
    return thetas[1].divide(thetas[0]);
  }

  /**
   * Of 1 − 1/x over every so many points of the chain of the kernel's zeros that goes on from these
   * two.
   */
  private double productOver(double start, double first, int stride) {
    double product = 1;
    double before = start;
    double point = first;
    for (int index = 1; Math.abs(1 / point) > NEGLIGIBLE; index++) {
      product *= index % stride == 0 ? 1 - 1 / point : 1;
      double next = nextRoot(point, before);
      before = point;
      point = next;
    }
    return product;
  }

  /** The kernel xy − (1 − p + p (x + y) / 2)² is quadratic in y, so one root gives the other. */
  private double nextRoot(double x, double knownRoot) {
    return 4 * x / (rate * rate) - 2 * (x + 2 / rate - 2) - knownRoot;
  }

  /**
   * At y = 1, either method's generating function is (1 − p) / (1 − p − p² (x − 1) / 4), which
   * gives the means. The error is the gap to compensation.
   */
  private Means checked(String method, DoubleSupplier empty) {
    double mean = rate * rate / (4 * (1 - rate));
    double[] values = {rate < LEAST_RATE ? 1 : Math.max(0, empty.getAsDouble()), mean, mean};
    return new Means(
        values,
        method,
        new ClockedSwitch(new double[] {rate, rate}, new double[] {0.5, 0.5})
            .solve()
            .gapTo(values));
  }
}
