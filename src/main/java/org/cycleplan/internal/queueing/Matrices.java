package org.cycleplan.internal.queueing;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/** Short forms of the EJML operations that the solvers use. None changes its arguments. */
public final class Matrices {
  private Matrices() {}

  public static DMatrixRMaj times(DMatrixRMaj left, DMatrixRMaj right) {
    return CommonOps_DDRM.mult(left, right, new DMatrixRMaj(1, 1));
  }

  public static DMatrixRMaj plus(DMatrixRMaj left, DMatrixRMaj right) {
    return CommonOps_DDRM.add(left, right, new DMatrixRMaj(1, 1));
  }

  public static DMatrixRMaj negated(DMatrixRMaj matrix) {
    DMatrixRMaj result = matrix.copy();
    CommonOps_DDRM.changeSign(result);
    return result;
  }

  public static DMatrixRMaj identityMinus(DMatrixRMaj matrix) {
    return plus(CommonOps_DDRM.identity(matrix.numRows), negated(matrix));
  }

  public static double[] rowSums(DMatrixRMaj matrix) {
    return CommonOps_DDRM.sumRows(matrix, null).data;
  }

  /** The row vector times the matrix. */
  public static double[] times(double[] row, DMatrixRMaj matrix) {
    return times(DMatrixRMaj.wrap(1, row.length, row), matrix).data;
  }

  /** X with {@code matrix} × X = {@code right}. */
  public static DMatrixRMaj solve(DMatrixRMaj matrix, DMatrixRMaj right) {
    var solver = LinearSolverFactory_DDRM.lu(matrix.numRows);
    DMatrixRMaj result = new DMatrixRMaj(matrix.numCols, right.numCols);
    if (solver.setA(matrix)) {
      solver.solve(right, result);
      if (Double.isFinite(CommonOps_DDRM.elementSumAbs(result))) {
        return result;
      }
    }
    throw new NotConvergedException("the balance equations have no single solution");
  }

  public static double[] solve(DMatrixRMaj matrix, double[] right) {
    return solve(matrix, DMatrixRMaj.wrap(right.length, 1, right)).data;
  }

  public static DMatrixRMaj inverse(DMatrixRMaj matrix) {
    return solve(matrix, CommonOps_DDRM.identity(matrix.numRows));
  }

  /** The row vector x with x × {@code generator} = 0 and x · {@code weights} = 1. */
  public static double[] stationary(DMatrixRMaj generator, double[] weights) {
    DMatrixRMaj equations = CommonOps_DDRM.transpose(generator, null);
    System.arraycopy(weights, 0, equations.data, 0, weights.length);
    double[] right = new double[weights.length];
    right[0] = 1;
    return solve(equations, right);
  }

  public static double[] ones(int size) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return ones;
  }
}
