package org.cycleplan.internal.queueing.polling;

import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.cycleplan.internal.probability.Fourier;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Takes the joint generating function β from the start of a visit to its end, and through the
 * switchover. With a timer or exhaustive service the result is own × β + rooted × β*, where β* has
 * this queue's variable replaced by the root of z = w B(z), and B is the transform of a service.
 */
final class VisitKernel {
  private final PolledQueue queue;
  private final Grid grid;
  private final int axis;
  private final int size;
  private final int[] lines;
  private final double[][] own;
  private final double[][] rooted;
  private final double[][] switching;
  private final double[] roots;

  /**
   * For each queue and coordinate, {@code exponents} holds rate × (1 − batch generating function).
   */
  VisitKernel(PollingModel model, Grid grid, int axis, Complex[][] exponents) {
    this.grid = grid;
    this.axis = axis;
    queue = model.queues().get(axis);
    size = grid.sizes[axis];
    lines = grid.lines(axis);
    own = new double[lines.length][2 * size];
    rooted = new double[lines.length][2 * size];
    switching = new double[lines.length][2 * size];
    roots = new double[2 * lines.length];
    Complex[] circle =
        IntStream.range(0, size).mapToObj(k -> grid.root(axis, k)).toArray(Complex[]::new);
    IntStream.range(0, lines.length)
        .parallel()
        .forEach(
            line -> {
              Complex others =
                  IntStream.range(0, exponents.length)
                      .filter(other -> other != axis)
                      .mapToObj(other -> exponents[other][grid.coordinate(lines[line], other)])
                      .reduce(Complex.ZERO, Complex::add);
              Complex onward =
                  model.tandem() && axis + 1 < exponents.length
                      ? grid.root(axis + 1, grid.coordinate(lines[line], axis + 1))
                      : Complex.ONE;
              prepare(line, others, onward, exponents[axis], circle);
            });
  }

  static Complex exponent(PolledQueue queue, Complex z) {
    return Complex.ONE.subtract(Fourier.generate(queue.batch(), z)).multiply(queue.rate());
  }

  /**
   * Changes the values in place; either part can be left out, to look at the moment between them.
   */
  void apply(double[] values, boolean visit, boolean switchover) {
    double[] line = new double[2 * size];
    double[] coefficients = new double[2 * size];
    double[] value = new double[2];
    DoubleFFT_1D fft = Fourier.plan(size);
    for (int index = 0; index < lines.length; index++) {
      grid.readLine(values, lines[index], axis, line);
      if (visit && queue.discipline() == Discipline.K_LIMITED) {
        serveOneByOne(line, own[index]);
      } else if (visit) {
        System.arraycopy(line, 0, coefficients, 0, line.length);
        fft.complexForward(coefficients);
        if (queue.discipline() == Discipline.GATED) {
          for (int k = 0; k < line.length; k += 2) {
            evaluate(coefficients, own[index][k], own[index][k + 1], line, k);
          }
        } else {
          evaluate(coefficients, roots[2 * index], roots[2 * index + 1], value, 0);
          multiply(line, own[index]);
          for (int k = 0; k < line.length; k += 2) {
            line[k] += rooted[index][k] * value[0] - rooted[index][k + 1] * value[1];
            line[k + 1] += rooted[index][k] * value[1] + rooted[index][k + 1] * value[0];
          }
        }
      }
      if (switchover) {
        multiply(line, switching[index]);
      }
      grid.writeLine(line, lines[index], axis, values);
    }
  }

  private void prepare(
      int line, Complex others, Complex onward, Complex[] ownExponents, Complex[] circle) {
    double timer = queue.timerRate();
    Complex root =
        queue.discipline().isTimed() || queue.discipline() == Discipline.EXHAUSTIVE
            ? root(others.add(timer), onward)
            : Complex.ZERO;
    Complex atRoot = others.add(timer).add(exponent(queue, root));
    put(roots, line, root);
    for (int k = 0; k < size; k++) {
      Complex arriving = others.add(ownExponents[k]);
      Complex s = arriving.add(timer);
      Complex service = queue.service().transform(s);
      Complex factor =
          switch (queue.discipline()) {
            case EXHAUSTIVE -> Complex.ZERO;
            case GATED -> service;
            case K_LIMITED -> service.multiply(circle[k].conjugate());
            default ->
                circle[k]
                    .multiply(timer)
                    .multiply(Complex.ONE.subtract(service))
                    .divide(s.multiply(circle[k].subtract(onward.multiply(service))));
          };
      put(own[line], k, factor);
      put(
          rooted[line],
          k,
          queue.discipline() == Discipline.AUTONOMOUS
              ? factor.multiply(s).negate().add(timer).divide(atRoot)
              : Complex.ONE.subtract(factor));
      put(switching[line], k, queue.switchover().transform(arriving));
    }
  }

  private Complex root(Complex others, Complex onward) {
    Complex root = others.abs() == 0 ? Complex.ONE : Complex.ZERO;
    for (int iteration = 0; iteration < 100_000; iteration++) {
      Complex next = onward.multiply(queue.service().transform(others.add(exponent(queue, root))));
      if (Math.abs(next.getReal() - root.getReal())
              + Math.abs(next.getImaginary() - root.getImaginary())
          < 1e-14) {
        return next;
      }
      root = next;
    }
    throw new NotConvergedException(
        "a busy period's transform did not converge; the load is too close to 1");
  }

  /**
   * The mean over a line is the value at 0: the part in which this queue is empty, and is left
   * alone.
   */
  private void serveOneByOne(double[] line, double[] service) {
    for (int job = 0; job < queue.limit(); job++) {
      double[] empty = new double[2];
      for (int k = 0; k < line.length; k++) {
        empty[k & 1] += line[k] / size;
      }
      for (int k = 0; k < line.length; k += 2) {
        double real = line[k] - empty[0];
        double imaginary = line[k + 1] - empty[1];
        line[k] = empty[0] + real * service[k] - imaginary * service[k + 1];
        line[k + 1] = empty[1] + real * service[k + 1] + imaginary * service[k];
      }
    }
  }

  private void evaluate(
      double[] coefficients, double real, double imaginary, double[] target, int at) {
    double sumReal = 0;
    double sumImaginary = 0;
    for (int k = coefficients.length - 2; k >= 0; k -= 2) {
      double next = sumReal * real - sumImaginary * imaginary + coefficients[k];
      sumImaginary = sumReal * imaginary + sumImaginary * real + coefficients[k + 1];
      sumReal = next;
    }
    target[at] = sumReal / size;
    target[at + 1] = sumImaginary / size;
  }

  private static void multiply(double[] line, double[] factors) {
    for (int k = 0; k < line.length; k += 2) {
      double real = line[k] * factors[k] - line[k + 1] * factors[k + 1];
      line[k + 1] = line[k] * factors[k + 1] + line[k + 1] * factors[k];
      line[k] = real;
    }
  }

  private static void put(double[] target, int index, Complex value) {
    target[2 * index] = value.getReal();
    target[2 * index + 1] = value.getImaginary();
  }
}
