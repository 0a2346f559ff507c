package org.cycleplan.internal.queueing.polling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.cycleplan.internal.probability.Fourier;
import org.cycleplan.internal.probability.Pmf;

/**
 * The points at which a joint generating function is kept: roots of unity along one axis for each
 * queue. Values are stored as pairs of real and imaginary parts, and mirrored points hold
 * conjugates.
 */
final class Grid {
  final int[] sizes;
  final int points;

  private final int[] strides;
  private final int[] mirror;
  private final int[] independent;

  Grid(int[] sizes) {
    this.sizes = sizes.clone();
    strides = new int[sizes.length];
    int count = 1;
    for (int axis = sizes.length - 1; axis >= 0; axis--) {
      strides[axis] = count;
      count *= sizes[axis];
    }
    points = count;
    mirror = new int[points];
    for (int point = 0; point < points; point++) {
      for (int axis = 0; axis < sizes.length; axis++) {
        mirror[point] += (sizes[axis] - coordinate(point, axis)) % sizes[axis] * strides[axis];
      }
    }
    independent = IntStream.range(0, points).filter(point -> point <= mirror[point]).toArray();
  }

  int coordinate(int point, int axis) {
    return point / strides[axis] % sizes[axis];
  }

  int point(int lineStart, int axis, int coordinate) {
    return lineStart + coordinate * strides[axis];
  }

  Complex root(int axis, int coordinate) {
    return Fourier.turn((double) coordinate / sizes[axis]);
  }

  /** The first points of the lines along an axis, without the mirror images. */
  int[] lines(int axis) {
    return Arrays.stream(independent).filter(point -> coordinate(point, axis) == 0).toArray();
  }

  void readLine(double[] values, int start, int axis, double[] line) {
    for (int k = 0, point = start; k < sizes[axis]; k++, point += strides[axis]) {
      line[2 * k] = values[2 * point];
      line[2 * k + 1] = values[2 * point + 1];
    }
  }

  /** Writes the line and its mirror image. */
  void writeLine(double[] line, int start, int axis, double[] values) {
    for (int k = 0, point = start; k < sizes[axis]; k++, point += strides[axis]) {
      write(values, point, line[2 * k], line[2 * k + 1]);
    }
  }

  /** One of each mirrored pair, which is all that an iteration needs to remember. */
  double[] pack(double[] values) {
    double[] packed = new double[2 * independent.length];
    for (int i = 0; i < independent.length; i++) {
      packed[2 * i] = values[2 * independent[i]];
      packed[2 * i + 1] = values[2 * independent[i] + 1];
    }
    return packed;
  }

  void unpack(double[] packed, double[] values) {
    for (int i = 0; i < independent.length; i++) {
      write(values, independent[i], packed[2 * i], packed[2 * i + 1]);
    }
  }

  /**
   * One queue's distribution; if {@code emptyAxis} is an axis, jointly with that queue being empty.
   */
  Pmf marginal(double[] values, int axis, int emptyAxis) {
    double[] line = new double[2 * sizes[axis]];
    double[] sum = new double[line.length];
    int count = emptyAxis < 0 ? 1 : sizes[emptyAxis];
    for (int other = 0; other < count; other++) {
      readLine(values, emptyAxis < 0 ? 0 : point(0, emptyAxis, other), axis, line);
      Arrays.setAll(sum, i -> sum[i] + line[i] / count);
    }
    Fourier.plan(sizes[axis]).complexForward(sum);
    return Pmf.of(
        0, IntStream.range(0, sizes[axis]).mapToDouble(k -> sum[2 * k] / sizes[axis]).toArray());
  }

  /** The same function on a grid that is longer along one axis. */
  double[] widen(double[] values, Grid wider, int axis) {
    double[] result = new double[2 * wider.points];
    for (int start : lines(axis)) {
      double[] line = new double[2 * wider.sizes[axis]];
      readLine(values, start, axis, line);
      Fourier.plan(sizes[axis]).complexForward(line);
      Arrays.setAll(line, i -> line[i] / sizes[axis]);
      Fourier.plan(wider.sizes[axis]).complexInverse(line, false);
      wider.writeLine(
          line,
          IntStream.range(0, sizes.length)
              .map(other -> coordinate(start, other) * wider.strides[other])
              .sum(),
          axis,
          result);
    }
    return result;
  }

  private void write(double[] values, int point, double real, double imaginary) {
    values[2 * mirror[point]] = real;
    values[2 * mirror[point] + 1] = -imaginary;
    values[2 * point] = real;
    values[2 * point + 1] = imaginary;
  }
}
