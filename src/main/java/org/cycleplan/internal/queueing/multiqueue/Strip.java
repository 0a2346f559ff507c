package org.cycleplan.internal.queueing.multiqueue;

import java.util.Arrays;
import org.cycleplan.internal.queueing.Matrices;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.cycleplan.internal.queueing.Qbd;
import org.ejml.data.DMatrixRMaj;

/** A Markov process on a strip, given by its rates between phases; level 0 has no moves down. */
public record Strip(DMatrixRMaj up, DMatrixRMaj across, DMatrixRMaj down) {
  private static final int MOST_SPECTRAL_PHASES = 120;

  /** The chance of level 0, and the mean level. */
  public double[] solve(boolean spectral) {
    int most = spectral ? MOST_SPECTRAL_PHASES : StripChain.MOST_PHASES;
    if (up.numRows > most) {
      throw new ModelException(
          "up",
          "too large: the limit is "
              + most
              + " phases; "
              + (spectral ? "use method matrix-geometric" : "merge phases that are alike"));
    }
    Qbd chain = new Qbd(up, withOutflow(Matrices.plus(up, down)), down);
    try {
      ModelException.requireStable("up", chain.load());
    } catch (NotConvergedException reducible) {
      throw new ModelException("across", "the phases fall into groups that never reach each other");
    }
    Qbd.Solution solution =
        chain.solve(
            new Qbd.Boundary(withOutflow(up), up, down),
            spectral ? SpectralExpansion.rateMatrix(chain) : chain.rateMatrix());
    return new double[] {Arrays.stream(solution.boundary()).sum(), solution.meanLevel()};
  }

  private DMatrixRMaj withOutflow(DMatrixRMaj levelChanges) {
    DMatrixRMaj local = across.copy();
    double[] outflow = Matrices.rowSums(Matrices.plus(across, levelChanges));
    for (int phase = 0; phase < outflow.length; phase++) {
      local.add(phase, phase, -outflow[phase]);
    }
    return local;
  }
}
