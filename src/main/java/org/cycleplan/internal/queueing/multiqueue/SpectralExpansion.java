package org.cycleplan.internal.queueing.multiqueue;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.cycleplan.internal.queueing.Matrices;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.Qbd;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Writes the levels as a sum of terms y xⁿ, over the roots x inside the unit circle of y (up + x
 * local + x² down) = 0. The terms are collected in the matrix R that has those eigenvalues and left
 * eigenvectors.
 */
final class SpectralExpansion {
  /** The down block may be singular, so the eigenvalues found are those of 1 / (x − shift). */
  private static final double SHIFT = -1.37;

  private SpectralExpansion() {}

  static DMatrixRMaj rateMatrix(Qbd chain) {
    int size = chain.up().numRows;
    List<Complex> roots = roots(chain);
    ZMatrixRMaj vectors = new ZMatrixRMaj(size, size);
    ZMatrixRMaj scaled = new ZMatrixRMaj(size, size);
    Random random = new Random(0);
    for (int row = 0; row < size; row++) {
      ZMatrixRMaj vector = leftNullVector(chain, roots.get(row), random);
      for (int column = 0; column < size; column++) {
        Complex entry = new Complex(vector.getReal(column, 0), vector.getImag(column, 0));
        Complex product = entry.multiply(roots.get(row));
        vectors.set(row, column, entry.getReal(), entry.getImaginary());
        scaled.set(row, column, product.getReal(), product.getImaginary());
      }
    }
    ZMatrixRMaj complexRate = new ZMatrixRMaj(size, size);
    boolean solved = CommonOps_ZDRM.solve(vectors, scaled, complexRate);
    DMatrixRMaj rate = CommonOps_ZDRM.real(complexRate, null);
    DMatrixRMaj residual =
        Matrices.plus(
            chain.up(),
            Matrices.times(rate, Matrices.plus(chain.local(), Matrices.times(rate, chain.down()))));
    if (!solved
        || !(CommonOps_DDRM.elementSumAbs(residual)
            < 1e-8 * CommonOps_DDRM.elementSumAbs(chain.local()))) {
      throw inaccurate();
    }
    return rate;
  }

  private static List<Complex> roots(Qbd chain) {
    int size = chain.up().numRows;
    DMatrixRMaj slope = CommonOps_DDRM.add(chain.local(), 2 * SHIFT, chain.down(), null);
    DMatrixRMaj value =
        CommonOps_DDRM.add(
            CommonOps_DDRM.add(chain.up(), SHIFT, chain.local(), null),
            SHIFT * SHIFT,
            chain.down(),
            null);
    DMatrixRMaj companion = new DMatrixRMaj(2 * size, 2 * size);
    CommonOps_DDRM.insert(Matrices.negated(Matrices.solve(value, slope)), companion, 0, 0);
    CommonOps_DDRM.insert(
        Matrices.negated(Matrices.solve(value, chain.down())), companion, 0, size);
    CommonOps_DDRM.insert(CommonOps_DDRM.identity(size), companion, size, 0);
    var eigen = DecompositionFactory_DDRM.eig(2 * size, false);
    if (!eigen.decompose(companion)) {
      throw inaccurate();
    }
    return IntStream.range(0, 2 * size)
        .mapToObj(eigen::getEigenvalue)
        .map(root -> new Complex(root.real, root.imaginary).reciprocal().add(SHIFT))
        .sorted(Comparator.comparingDouble(Complex::abs))
        .toList();
  }

  /** By inverse iteration; random starts give a repeated root independent vectors. */
  private static ZMatrixRMaj leftNullVector(Qbd chain, Complex root, Random random) {
    int size = chain.up().numRows;
    Complex near = root.add(1e-13);
    ZMatrixRMaj transposed = new ZMatrixRMaj(size, size);
    ZMatrixRMaj start = new ZMatrixRMaj(size, 1);
    for (int row = 0; row < size; row++) {
      start.set(row, 0, random.nextGaussian(), 0);
      for (int column = 0; column < size; column++) {
        Complex entry =
            near.multiply(chain.down().get(row, column))
                .add(chain.local().get(row, column))
                .multiply(near)
                .add(chain.up().get(row, column));
        transposed.set(column, row, entry.getReal(), entry.getImaginary());
      }
    }
    ZMatrixRMaj vector = new ZMatrixRMaj(size, 1);
    if (!CommonOps_ZDRM.solve(transposed, start, vector)) {
      throw inaccurate();
    }
    CommonOps_ZDRM.scale(1 / CommonOps_ZDRM.elementMaxAbs(vector), 0, vector);
    return vector;
  }

  private static ModelException inaccurate() {
    return new ModelException(
        "method",
        "spectral loses its accuracy here, since its eigenvectors nearly coincide; use"
            + " matrix-geometric");
  }
}
