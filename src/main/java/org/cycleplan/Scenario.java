package org.cycleplan;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.cycleplan.internal.app.Planning;
import org.cycleplan.internal.app.WheelDelivery;
import org.cycleplan.internal.app.Workspace;

/**
 * A planner's workbook, as it was when it was read. Every method throws {@link BadInputException}
 * for input that cannot be used, and {@link CalculationException} if figures cannot be computed.
 */
public final class Scenario {
  private final Workspace workspace;
  private final Duration timeLimit;

  private Scenario(Workspace workspace, Duration timeLimit) {
    this.workspace = workspace;
    this.timeLimit = timeLimit;
  }

  public static Scenario read(Path workbook) {
    return read(workbook, Optional.empty());
  }

  /** Reads a workbook with an order history from another file. */
  public static Scenario read(Path workbook, Path orders) {
    return read(workbook, Optional.of(orders));
  }

  private static Scenario read(Path workbook, Optional<Path> orders) {
    return new Scenario(
        Calls.get(() -> Workspace.read(workbook, orders)), ChronoUnit.FOREVER.getDuration());
  }

  /** The same, but each search ends after this time, with the best plan so far. */
  public Scenario withTimeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new BadInputException("The time limit must be above 0.");
    }
    return new Scenario(workspace, limit);
  }

  /** The cheapest plan found that keeps the promises, or the closest one if none does. */
  public Result optimize() {
    return optimize(OptionalLong.empty());
  }

  /** The same seed gives the same plan. */
  public Result optimize(long seed) {
    return optimize(OptionalLong.of(seed));
  }

  private Result optimize(OptionalLong seed) {
    return result(seed, planning -> planning.optimize(false, OptionalDouble.empty()));
  }

  /** The figures of the plan in the workbook's Plan sheet. */
  public Result evaluate() {
    return result(OptionalLong.empty(), Planning::evaluate);
  }

  /** The recommended plan, with the best one found under each policy. */
  public Result compare() {
    return result(OptionalLong.empty(), Planning::compare);
  }

  /**
   * Loads the workbook's plan for the cycle from this day, from its Stock and Open orders sheets.
   */
  public NextResult next(LocalDate date) {
    return next(date, Optional.empty(), Optional.empty());
  }

  /** The same, with those two lists from other files. */
  public NextResult next(LocalDate date, Path stock, Path openOrders) {
    return next(date, Optional.of(stock), Optional.of(openOrders));
  }

  private NextResult next(LocalDate date, Optional<Path> stock, Optional<Path> openOrders) {
    return new NextResult(Calls.get(() -> workspace.forCycle(date, stock, openOrders).nextCycle()));
  }

  private Result result(OptionalLong seed, Function<Planning, WheelDelivery> useCase) {
    long start = System.nanoTime();
    BooleanSupplier stop =
        () -> Duration.ofNanos(System.nanoTime() - start).compareTo(timeLimit) > 0;
    return new Result(Calls.get(() -> useCase.apply(workspace.planning(seed, stop))));
  }
}
