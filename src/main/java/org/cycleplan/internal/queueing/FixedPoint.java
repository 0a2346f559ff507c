package org.cycleplan.internal.queueing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Fixed-point iteration with Anderson acceleration: each step combines the recent iterates so that
 * their residuals cancel as far as they can.
 *
 * @param tolerance the Euclidean length of a residual that counts as zero
 * @param memory how many iterates are combined before the method starts afresh
 */
public record FixedPoint(double tolerance, int memory, int maxIterations) {
  /**
   * Empty if it does not converge. The map must return a new array and leave its argument alone.
   */
  public Optional<double[]> solve(UnaryOperator<double[]> map, double[] start) {
    List<double[]> residualSteps = new ArrayList<>();
    List<double[]> imageSteps = new ArrayList<>();
    double[] point = start;
    double[] lastImage = start;
    double[] lastResidual = start;
    for (int iteration = 0; iteration < maxIterations; iteration++) {
      double[] image = map.apply(point);
      double[] residual = image.clone();
      subtract(residual, 1, point);
      double length = Math.sqrt(dot(residual, residual));
      if (length <= tolerance) {
        return Optional.of(image);
      }
      if (!Double.isFinite(length)) {
        break;
      }
      if (residualSteps.size() == memory) {
        residualSteps.clear();
        imageSteps.clear();
      }
      if (iteration > 0) {
        // Both steps are taken backwards, which spares two arrays and changes no fit.
        subtract(lastResidual, 1, residual);
        subtract(lastImage, 1, image);
        remember(lastResidual, lastImage, residualSteps, imageSteps);
      }
      point = image.clone();
      for (int i = 0; i < residualSteps.size(); i++) {
        subtract(point, dot(residualSteps.get(i), residual), imageSteps.get(i));
      }
      lastImage = image;
      lastResidual = residual;
    }
    return Optional.empty();
  }

  /** Keeps the residual steps orthonormal, which turns the least-squares fit into dot products. */
  private static void remember(
      double[] residualStep,
      double[] imageStep,
      List<double[]> residualSteps,
      List<double[]> imageSteps) {
    double original = Math.sqrt(dot(residualStep, residualStep));
    for (int i = 0; i < residualSteps.size(); i++) {
      double overlap = dot(residualSteps.get(i), residualStep);
      subtract(residualStep, overlap, residualSteps.get(i));
      subtract(imageStep, overlap, imageSteps.get(i));
    }
    double length = Math.sqrt(dot(residualStep, residualStep));
    if (length <= 1e-7 * original) {
      residualSteps.clear();
      imageSteps.clear();
      return;
    }
    for (int i = 0; i < residualStep.length; i++) {
      residualStep[i] /= length;
      imageStep[i] /= length;
    }
    residualSteps.add(residualStep);
    imageSteps.add(imageStep);
  }

  private static void subtract(double[] target, double factor, double[] vector) {
    for (int i = 0; i < target.length; i++) {
      target[i] -= factor * vector[i];
    }
  }

  private static double dot(double[] left, double[] right) {
    // Four products at a time shorten the wait for each addition.
    double sum = 0;
    int i = 0;
    for (; i + 3 < left.length; i += 4) {
      sum +=
          (left[i] * right[i] + left[i + 1] * right[i + 1])
              + (left[i + 2] * right[i + 2] + left[i + 3] * right[i + 3]);
    }
    for (; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }
}
