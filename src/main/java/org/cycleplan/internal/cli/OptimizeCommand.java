package org.cycleplan.internal.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cycleplan.internal.app.Delivery;
import org.cycleplan.internal.app.Planning;
import org.cycleplan.internal.app.Workspace;
import org.cycleplan.internal.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "optimize",
    description = "Search for the cheapest plan that keeps the promises, and write FILE-plan.xlsx.",
    footer = {
      "",
      "Examples:",
      "  cycleplan optimize plant.xlsx",
      "  cycleplan optimize plant.xlsx --orders export.csv --backtest",
      "  cycleplan optimize plant.xlsx --html plan.html --schedule plan.ics --weeks 8"
    })
final class OptimizeCommand extends PlanJob {
  @Option(
      names = {"--backtest", "--back-test"},
      order = 30,
      description =
          "Also plan on the first part of the history, and run the rest through that plan: left"
              + " alone, and loaded every cycle.")
  boolean backTest;

  @Option(
      names = "--backtest-share",
      paramLabel = "SHARE",
      order = 31,
      description = "The part of the history that the back-test plans on. Default: 0.5.")
  @Nullable Double backTestShare;

  @Option(
      names = "--exact",
      order = 32,
      description = "Try every plan. Slow, and only for products that run once and share no limit.")
  boolean exact;

  @Override
  boolean searches() {
    return true;
  }

  @Override
  Optional<Path> workbook() {
    return super.workbook().or(() -> Optional.of(besideInput("-plan.xlsx")));
  }

  @Override
  Delivery produce(Workspace workspace, Planning planning) {
    boolean testing = backTest || backTestShare != null;
    double share = Objects.requireNonNullElse(backTestShare, 0.5);
    if (testing) {
      requireHistory(workspace, "--backtest");
    }
    if (!(share >= 0.05 && share <= 0.95)) {
      throw new InputException("--backtest-share must be from 0.05 to 0.95.");
    }
    return planning.optimize(exact, testing ? OptionalDouble.of(share) : OptionalDouble.empty());
  }
}
