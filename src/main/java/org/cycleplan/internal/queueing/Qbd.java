package org.cycleplan.internal.queueing;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A quasi-birth-death process: a level that moves one step at a time, and a finite phase. The
 * blocks are those of a generator, so their rows sum to zero together; for a chain in discrete
 * time, subtract the identity from {@code local}.
 */
public record Qbd(DMatrixRMaj up, DMatrixRMaj local, DMatrixRMaj down) {
  /** Level 0, which may have other phases: its own block, the one up, and the one down into it. */
  public record Boundary(DMatrixRMaj local, DMatrixRMaj up, DMatrixRMaj down) {}

  /** The stationary distribution: level n ≥ 1 has the vector {@code first} × Rⁿ⁻¹. */
  public record Solution(double[] boundary, double[] first, DMatrixRMaj rate) {

    public double meanLevel() {
      return Arrays.stream(sumOverLevels(sumOverLevels(first))).sum();
    }

    /** The vector times I + R + R² + …. */
    public double[] sumOverLevels(double[] vector) {
      return Matrices.solve(CommonOps_DDRM.transpose(Matrices.identityMinus(rate), null), vector);
    }
  }

  /** The mean rate up over the mean rate down, far from the boundary. */
  public double load() {
    double[] phases =
        Matrices.stationary(
            Matrices.plus(Matrices.plus(up, local), down), Matrices.ones(up.numRows));
    return Arrays.stream(Matrices.times(phases, up)).sum()
        / Arrays.stream(Matrices.times(phases, down)).sum();
  }

  /** R, from the first-passage matrix G by Latouche and Ramaswami's logarithmic reduction. */
  public DMatrixRMaj rateMatrix() {
    DMatrixRMaj stay = Matrices.inverse(Matrices.negated(local));
    DMatrixRMaj rise = Matrices.times(stay, up);
    DMatrixRMaj fall = Matrices.times(stay, down);
    DMatrixRMaj passage = fall;
    DMatrixRMaj unreturned = rise;
    for (int doubling = 0; CommonOps_DDRM.elementMaxAbs(unreturned) > 1e-14; doubling++) {
      if (doubling == 50) {
        throw new NotConvergedException("the matrix-geometric reduction did not converge");
      }
      DMatrixRMaj returns =
          Matrices.inverse(
              Matrices.identityMinus(
                  Matrices.plus(Matrices.times(rise, fall), Matrices.times(fall, rise))));
      rise = Matrices.times(returns, Matrices.times(rise, rise));
      fall = Matrices.times(returns, Matrices.times(fall, fall));
      passage = Matrices.plus(passage, Matrices.times(unreturned, fall));
      unreturned = Matrices.times(unreturned, rise);
    }
    return Matrices.times(
        up, Matrices.inverse(Matrices.negated(Matrices.plus(local, Matrices.times(up, passage)))));
  }

  public Solution solve(Boundary boundary) {
    return solve(boundary, rateMatrix());
  }

  public Solution solve(Boundary boundary, DMatrixRMaj rate) {
    DMatrixRMaj toFirst =
        Matrices.times(
            boundary.up,
            Matrices.inverse(Matrices.negated(Matrices.plus(local, Matrices.times(rate, down)))));
    double[] massAbove = Matrices.solve(Matrices.identityMinus(rate), Matrices.ones(rate.numRows));
    double[] weights =
        Matrices.times(toFirst, DMatrixRMaj.wrap(massAbove.length, 1, massAbove)).data;
    Arrays.setAll(weights, phase -> weights[phase] + 1);
    double[] atBoundary =
        Matrices.stationary(
            Matrices.plus(boundary.local, Matrices.times(toFirst, boundary.down)), weights);
    return new Solution(atBoundary, Matrices.times(atBoundary, toFirst), rate);
  }
}
