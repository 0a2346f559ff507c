package org.cycleplan.internal.queueing.polling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.FixedPoint;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.NotConvergedException;

/**
 * Iterates the joint generating function of the queue lengths through the cycle, on a grid that
 * grows until what it wraps around no longer matters.
 */
final class TransformIteration {
  private static final int MOST_POINTS = 1_000_000;

  /** Points times the operations on each in a cycle. */
  private static final double MOST_WORK = 3e8;

  private static final double REMEMBERED_POINTS = 8e6;

  private final PollingModel model;
  private final double accuracy;

  TransformIteration(PollingModel model, double accuracy) {
    this.model = model;
    this.accuracy = accuracy;
  }

  PollingResult solve() {
    Grid grid = grid(model.queues().stream().mapToInt(this::firstSize).toArray());
    double[] values = new double[2 * grid.points];
    Arrays.setAll(values, i -> 1 - i % 2);
    while (true) {
      GridCycle cycle = new GridCycle(model, grid);
      values = converge(cycle, values, 1e-5);
      int[] wanted = wantedSizes(cycle.measure(values), grid);
      if (Arrays.equals(wanted, grid.sizes)) {
        Optional<PollingResult> result = finish(cycle, values, wanted);
        if (result.isPresent()) {
          return result.get();
        }
      }
      requireAffordable(wanted);
      for (int axis = 0; axis < wanted.length; axis++) {
        int[] sizes = grid.sizes.clone();
        sizes[axis] = wanted[axis];
        if (sizes[axis] > grid.sizes[axis]) {
          Grid wider = new Grid(sizes);
          values = grid.widen(values, wider, axis);
          grid = wider;
        }
      }
    }
  }

  /**
   * A rare, large batch that wraps around leaves no sign of it. So the first grid holds such a
   * batch, and what comes to a queue while another works one off.
   */
  private int firstSize(PolledQueue queue) {
    double jobs =
        Math.max(
            model.queues().size() <= 3 ? 16 : 8,
            2 + Math.max(2 * queue.batch().trim(accuracy).max(), queue.largestBatch(accuracy)));
    for (PolledQueue other : model.queues()) {
      double inOneVisit = Math.min(other.largestBatch(accuracy), other.mostPerVisit());
      double perJob = queue.jobRate() * other.service().mean() / (1 - other.load());
      jobs = Math.max(jobs, inOneVisit * (model.tandem() ? 1 + perJob : perJob));
    }
    return fastSize((int) Math.min(MOST_POINTS, jobs));
  }

  /** Converges fully. If the grid then proves too small after all, says so in {@code wanted}. */
  private Optional<PollingResult> finish(GridCycle cycle, double[] rough, int[] wanted) {
    List<PollingResult.QueueResult> estimate = cycle.measure(rough);
    double rarest =
        IntStream.range(0, wanted.length)
            .filter(axis -> !model.tandem())
            .mapToDouble(
                axis ->
                    model.queues().get(axis).discipline().isTimed()
                        ? 1 - estimate.get(axis).atVisitEnd().get(0)
                        : estimate.get(axis).atVisitStart().mean())
            .min()
            .orElse(1);
    List<PollingResult.QueueResult> results =
        cycle.measure(
            converge(cycle, rough, Math.max(1e-14, 3e-4 * accuracy * Math.min(1, 10 * rarest))));
    System.arraycopy(wantedSizes(results, cycle.grid), 0, wanted, 0, wanted.length);
    if (!Arrays.equals(wanted, cycle.grid.sizes)) {
      return Optional.empty();
    }
    if (rarest < 1e-13 / accuracy
        || results.stream().anyMatch(result -> !(result.meanSojourn() > 0))) {
      throw new ModelException(
          "queues",
          "a timer almost never ends a visit, or a queue is almost never used, so its sojourn time"
              + " is lost in rounding; use discipline exhaustive for it");
    }
    double error =
        IntStream.range(0, wanted.length)
            .mapToDouble(axis -> error(results.get(axis), axis, wanted[axis]))
            .max()
            .orElse(0);
    return Optional.of(
        new PollingResult(
            results, "transform-iteration", error, Arrays.stream(wanted).boxed().toList()));
  }

  private double[] converge(GridCycle cycle, double[] start, double tolerance) {
    Grid grid = cycle.grid;
    double[] values = start.clone();
    UnaryOperator<double[]> map =
        packed -> {
          grid.unpack(packed, values);
          cycle.apply(values);
          return grid.pack(values);
        };
    FixedPoint iteration =
        new FixedPoint(
            tolerance * Math.sqrt(grid.points),
            (int) Math.min(grid.points < 5_000 ? 150 : 30, REMEMBERED_POINTS / grid.points),
            (int) Math.min(50_000, 2e10 / work(grid.sizes)));
    grid.unpack(
        iteration
            .solve(map, grid.pack(start))
            .orElseThrow(
                () ->
                    new NotConvergedException(
                        "the transform iteration did not converge; the load is too close to 1")),
        values);
    return values;
  }

  private int[] wantedSizes(List<PollingResult.QueueResult> results, Grid grid) {
    return IntStream.range(0, results.size())
        .map(
            axis -> {
              int size = grid.sizes[axis];
              while (size < 4 * grid.sizes[axis]
                  && error(results.get(axis), axis, size)
                      > (size == grid.sizes[axis] ? accuracy : accuracy / 10)) {
                size = fastSize(size + 1);
              }
              return size;
            })
        .toArray();
  }

  /**
   * The relative error in the mean on a grid of this size. A queue that wraps around loses that
   * many jobs, and takes about as many cycles to build up again. Its chance is continued from the
   * middle of the grid, since the wrapping thins the end.
   */
  private double error(PollingResult.QueueResult result, int axis, int size) {
    Pmf length = result.atVisitStart().add(result.atVisitEnd(), 1).scale(0.5);
    int quarter = length.width() / 4;
    double near = length.below(2 * quarter).from(quarter).mass();
    double far =
        Math.max(
            length.below(3 * quarter).from(2 * quarter).mass(), length.from(3 * quarter).mass());
    double decay = Math.pow(Math.min(1, far / Math.max(near, 1e-300)), 1.0 / quarter);
    double weight =
        model.queues().get(axis).discipline().isTimed()
            ? 1 - result.atVisitEnd().get(0)
            : length.mean();
    return far < 1e-13
        ? 0
        : far
            / quarter
            * Math.pow(decay, size - 2.5 * quarter)
            * size
            * size
            / Math.max(1e-3, Math.max(weight, result.meanAtVisitEnd()));
  }

  private Grid grid(int[] sizes) {
    requireAffordable(sizes);
    return new Grid(sizes);
  }

  private void requireAffordable(int[] sizes) {
    if (Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b) > MOST_POINTS
        || work(sizes) > MOST_WORK) {
      throw new ModelException(
          "queues",
          "too large for the transform iteration: it needs a grid of at least "
              + Arrays.stream(sizes)
                  .limit(8)
                  .mapToObj(Integer::toString)
                  .collect(Collectors.joining(" × "))
              + (sizes.length > 8 ? " × …" : "")
              + ", and the limit is "
              + MOST_POINTS
              + " points, or fewer with gated queues or a large k; ask for less accuracy, or use"
              + " exhaustive or gated for every queue, which needs no grid");
    }
  }

  private double work(int[] sizes) {
    double perPoint = 20;
    for (int axis = 0; axis < sizes.length; axis++) {
      PolledQueue queue = model.queues().get(axis);
      perPoint +=
          10
              + (queue.discipline() == Discipline.GATED
                  ? sizes[axis]
                  : queue.discipline() == Discipline.K_LIMITED ? queue.limit() : 0);
    }
    return Arrays.stream(sizes).asDoubleStream().reduce(perPoint, (a, b) -> a * b);
  }

  /** The next multiple of four that is a power of two times 1, 3 or 5. */
  private static int fastSize(int least) {
    return IntStream.iterate(least, size -> size + 1)
        .filter(size -> size % 4 == 0 && size >> Integer.numberOfTrailingZeros(size) <= 5)
        .findFirst()
        .orElseThrow();
  }
}
