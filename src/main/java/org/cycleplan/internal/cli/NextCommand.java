package org.cycleplan.internal.cli;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.cycleplan.internal.app.Delivery;
import org.cycleplan.internal.app.Planning;
import org.cycleplan.internal.app.Workspace;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.io.scenario.ReadOptions;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "next",
    description =
        "Load the wheel for the coming cycle from today's stock and open orders, and write"
            + " FILE-next.xlsx.",
    footer = {
      "",
      "Examples:",
      "  cycleplan next plant-plan.xlsx --stock stock.csv --open-orders open.csv --orders"
          + " export.csv",
      "  cycleplan next plant-plan.xlsx --date 2027-01-04 --html next.html --schedule floor.csv"
    })
final class NextCommand extends PlanJob {
  @Option(
      names = "--date",
      paramLabel = "DATE",
      order = 30,
      description =
          "The day on which the cycle starts, as 2027-01-31. Default: the next working day.")
  @Nullable String date;

  @Option(
      names = "--stock",
      paramLabel = "FILE",
      order = 31,
      description = "The stock on hand, in place of the Stock sheet.")
  @Nullable Path stock;

  @Option(
      names = "--open-orders",
      paramLabel = "FILE",
      order = 32,
      description = "The orders not yet delivered, in place of the Open orders sheet.")
  @Nullable Path openOrders;

  @Override
  Optional<Path> workbook() {
    return super.workbook().or(() -> Optional.of(besideInput("-next.xlsx")));
  }

  @Override
  ReadOptions readOptions() {
    Map<ScenarioSheet, Path> files = new HashMap<>(super.readOptions().files());
    Optional.ofNullable(stock).ifPresent(path -> files.put(ScenarioSheet.STOCK, path));
    Optional.ofNullable(openOrders).ifPresent(path -> files.put(ScenarioSheet.OPEN_ORDERS, path));
    return new ReadOptions(history.toOptions(), files, true, date == null ? null : day(date));
  }

  @Override
  Delivery produce(Workspace workspace, Planning planning) {
    if (method == Method.MI) {
      throw new InputException(
          "next follows the queue from today's stock, and has no --method mi.");
    }
    return workspace.nextCycle();
  }

  private LocalDate day(String text) {
    return DateText.typed(text, history.toOptions().dayFirst())
        .orElseThrow(
            () ->
                new InputException(
                    "--date is "
                        + Spelling.quote(text)
                        + ", but must be a date, such as 2027-01-31."));
  }
}
