package org.cycleplan;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.cycleplan.internal.app.Workspace;

/**
 * A planner's workbook. Every method throws {@link BadInputException} for input that cannot be
 * used.
 */
public final class Scenario {
  private final Workspace workspace;

  private Scenario(Path workbook, Optional<Path> orders) {
    workspace = BadInputException.guard(() -> Workspace.read(workbook, orders));
  }

  public static Scenario read(Path workbook) {
    return new Scenario(workbook, Optional.empty());
  }

  /** Reads a workbook with an order history from another file. */
  public static Scenario read(Path workbook, Path orders) {
    return new Scenario(workbook, Optional.of(orders));
  }

  /** The cheapest plan that keeps the promises, or the closest one if none does. */
  public Result optimize() {
    return optimize(OptionalLong.empty());
  }

  /** The same seed gives the same plan. */
  public Result optimize(long seed) {
    return optimize(OptionalLong.of(seed));
  }

  private Result optimize(OptionalLong seed) {
    return new Result(
        BadInputException.guard(
            () -> workspace.planning(seed).optimize(false, OptionalDouble.empty())));
  }

  /** The figures of the plan in the workbook's Plan sheet. */
  public Result evaluate() {
    return new Result(
        BadInputException.guard(() -> workspace.planning(OptionalLong.empty()).evaluate()));
  }
}
