package org.cycleplan.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.cycleplan.internal.app.Delivery;
import org.cycleplan.internal.app.Planning;
import org.cycleplan.internal.app.SideTable;
import org.cycleplan.internal.app.Workspace;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.io.files.InputLimits;
import org.cycleplan.internal.io.files.OutputFile;
import org.cycleplan.internal.io.files.PoiWarmUp;
import org.cycleplan.internal.io.scenario.ReadOptions;
import org.cycleplan.internal.operate.Schedule;
import org.cycleplan.internal.plant.columns.ScenarioSheet;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.text.InputException;
import org.cycleplan.internal.text.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * What the commands on a workbook share: reading it, and delivering the report in every form asked
 * for.
 */
abstract class PlanJob extends Job {
  @Parameters(paramLabel = "FILE", description = "The workbook: .xlsx, .xlsm or .xls.")
  Path file = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "PATH",
      order = 1,
      description = "Write the result workbook (.xlsx) here.")
  @Nullable Path out;

  @Option(
      names = "--json",
      order = 2,
      description = "Print the result as JSON, and nothing else, on standard output.")
  boolean json;

  @Option(
      names = "--html",
      paramLabel = "PATH",
      order = 3,
      description = "Write the result as one self-contained page.")
  @Nullable Path html;

  @Option(
      names = "--schedule",
      paramLabel = "PATH",
      order = 4,
      description = "Write the cycle laid on the calendar, as .csv or .ics. May be repeated.")
  List<Path> schedules = new ArrayList<>();

  @Option(
      names = "--weeks",
      paramLabel = "N",
      order = 5,
      description =
          "The weeks that the schedule covers. Default: 4, or one cycle if that is longer.")
  @Nullable Integer weeks;

  @Option(
      names = "--method",
      paramLabel = "gt|mi",
      order = 20,
      description = "Geometric tail (the default), or the rougher moment iteration.")
  Method method = Method.GT;

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 21,
      description = "The same seed gives the same result. Default: 1.")
  long seed = RunContext.USUAL_SEED;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      order = 22,
      description = "End a search or a simulation by then, with the best so far. So does Ctrl-C.")
  double timeLimit = Double.POSITIVE_INFINITY;

  @Option(
      names = "--forecast",
      paramLabel = "FILE",
      order = 40,
      description = "A forecast, in place of the Forecast sheet: .csv, .xlsx or .xls.")
  @Nullable Path forecast;

  @Mixin HistoryOptions history = new HistoryOptions();

  abstract Delivery produce(Workspace workspace, Planning planning);

  boolean searches() {
    return false;
  }

  Optional<Path> workbook() {
    return Optional.ofNullable(out);
  }

  /** The input's name with this ending in place of its own. */
  Path besideInput(String ending) {
    return file.resolveSibling(
        String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + ending);
  }

  ReadOptions readOptions() {
    return new ReadOptions(
        history.toOptions(),
        forecast == null ? Map.of() : Map.of(ScenarioSheet.FORECAST, forecast),
        false,
        null);
  }

  /** The what-ifs that the outputs asked for can show. */
  private Set<SideTable> sideTables() {
    return html != null
        ? EnumSet.allOf(SideTable.class)
        : workbook().isPresent() ? Set.of(SideTable.STRESS) : Set.of();
  }

  @Override
  public Integer call() {
    long start = System.nanoTime();
    checkOptions();
    if (!searches()) {
      prepareWriting();
    }
    Workspace workspace = Workspace.read(file, readOptions());
    BooleanSupplier interrupted = terminal().interruption().listen();
    AtomicReference<String> inHand = new AtomicReference<>("");
    RunContext context =
        new RunContext(
            seed,
            () ->
                interrupted.getAsBoolean()
                    || (Double.isFinite(timeLimit) && System.nanoTime() - start > timeLimit * 1e9),
            text -> terminal().progress(text + inHand.getAndSet("") + " ..."),
            cost -> {
              inHand.set(" (a plan at about " + Wording.amount(cost) + " per week is in hand)");
              // The first stages of a search keep the cores busier than the last.
              prepareWriting();
            });
    Delivery delivery = produce(workspace, workspace.planning(method, context, sideTables()));
    print(delivery, write(delivery));
    return delivery.misses().isEmpty() ? Main.DONE : Main.MISSED;
  }

  private void prepareWriting() {
    if (workbook().isPresent()) {
      PoiWarmUp.start();
    }
  }

  private List<Path> write(Delivery delivery) {
    terminal().progress("Writing ...");
    OptionalInt span = weeks == null ? OptionalInt.empty() : OptionalInt.of(weeks);
    workbook().ifPresent(path -> delivery.writeWorkbook(path, span));
    List<Path> written = new ArrayList<>(outputs());
    schedules.forEach(path -> written.addAll(delivery.writeSchedule(path, span)));
    if (html != null) {
      delivery.writePage(html);
    }
    return written.stream().distinct().toList();
  }

  private void print(Delivery delivery, List<Path> written) {
    delivery.warnings().forEach(warning -> terminal().say("Note: " + warning));
    if (json) {
      delivery.misses().forEach(miss -> terminal().say("Missed: " + miss));
      terminal().print(delivery.json());
    } else {
      terminal().progress("");
      terminal().out().print(delivery.text());
      terminal().out().flush();
    }
    written.forEach(path -> terminal().say("Wrote " + path));
  }

  private List<Path> outputs() {
    return Stream.of(workbook().stream(), Stream.ofNullable(html), schedules.stream())
        .flatMap(paths -> paths)
        .toList();
  }

  private void checkOptions() {
    if (!(timeLimit > 0)) {
      throw new InputException("--time-limit must be a number of seconds above 0.");
    }
    if (weeks != null && (weeks < 1 || weeks > Schedule.MOST_WEEKS)) {
      throw new InputException("--weeks must be from 1 to " + Schedule.MOST_WEEKS + ".");
    }
    InputLimits.requireReadable(file, InputLimits.FILE_BYTES);
    outputs()
        .forEach(
            path ->
                OutputFile.check(
                    path, Stream.concat(Stream.of(file), readOptions().paths().stream()).toList()));
    workbook().ifPresent(path -> OutputFile.requireEnding(path, ".xlsx"));
    schedules.forEach(path -> OutputFile.requireEnding(path, ".csv", ".ics"));
    if (outputs().stream().map(path -> path.toAbsolutePath().normalize()).distinct().count()
        < outputs().size()) {
      throw new InputException("Two outputs have the same file name.");
    }
  }

  static void requireHistory(Workspace workspace, String option) {
    if (!workspace.hasHistory()) {
      throw new InputException(
          option + " needs an order history: an Orders sheet, or --orders FILE.");
    }
  }
}
