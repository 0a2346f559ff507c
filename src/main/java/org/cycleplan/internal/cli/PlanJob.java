package org.cycleplan.internal.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.io.files.InputLimits;
import org.cycleplan.internal.io.files.OutputFile;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.io.xlsx.ResultWorkbook;
import org.cycleplan.internal.io.xlsx.ScenarioCopy;
import org.cycleplan.internal.operate.Schedule;
import org.cycleplan.internal.report.JsonReport;
import org.cycleplan.internal.report.Report;
import org.cycleplan.internal.report.ScheduleText;
import org.cycleplan.internal.report.TerminalReport;
import org.cycleplan.internal.report.html.HtmlReport;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.wheel.RunContext;
import org.cycleplan.internal.study.WhatIfs;
import org.cycleplan.internal.text.InputException;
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

  @Mixin HistoryOptions history = new HistoryOptions();

  /** A report, and what a command adds to its JSON. */
  record Delivery(Report report, UnaryOperator<ObjectNode> amendJson) {
    Delivery(Report report) {
      this(report, UnaryOperator.identity());
    }
  }

  abstract Delivery produce(ScenarioFile scenario, Planner planner, RunContext context);

  Optional<Path> workbook() {
    return Optional.ofNullable(out);
  }

  /** The what-ifs that the outputs asked for can show. */
  Study study(Planner planner, PlanFigures figures, Optional<Study.BackTest> backTest) {
    return workbook().isPresent() || html != null
        ? new WhatIfs(planner).around(figures, html != null, backTest)
        : Study.NONE;
  }

  @Override
  public Integer call() {
    long start = System.nanoTime();
    checkOptions();
    ScenarioFile scenario = ScenarioFile.read(file, history.toOptions());
    BooleanSupplier interrupted = terminal().interruption().listen();
    AtomicBoolean cutShort = new AtomicBoolean();
    BooleanSupplier stop =
        () -> {
          if (interrupted.getAsBoolean()
              || (Double.isFinite(timeLimit) && System.nanoTime() - start > timeLimit * 1e9)) {
            cutShort.set(true);
          }
          return cutShort.get();
        };
    RunContext context = new RunContext(seed, stop, text -> terminal().progress(text + " ..."));
    Delivery delivery = produce(scenario, new Planner(scenario.plant(), method, context), context);
    Report report =
        delivery
            .report
            .warn(scenario.notes())
            .warn(
                Stream.of(
                        cutShort.get()
                            ? "The work was cut short; this is the best result so far."
                            : "",
                        method == Method.MI
                            ? "These figures are from moment iteration, whose on-time rates can be"
                                + " a few points off."
                            : "",
                        workbook().isPresent() && !ScenarioCopy.holdsOrders(scenario)
                            ? "The history is too long for a sheet, so give it with --orders when"
                                + " you read the result."
                            : "")
                    .filter(text -> !text.isEmpty())
                    .toList());
    deliver(scenario, report, delivery.amendJson);
    return report.figures().feasible() ? Main.DONE : Main.MISSED;
  }

  private void deliver(ScenarioFile scenario, Report report, UnaryOperator<ObjectNode> amendJson) {
    if (workbook().isPresent() || !schedules.isEmpty()) {
      terminal().progress("Writing ...");
      Schedule schedule =
          Schedule.of(
              report.figures(),
              weeks == null ? Schedule.usualWeeks(report.figures()) : weeks,
              LocalDate.now(ZoneId.systemDefault()));
      workbook().ifPresent(path -> ResultWorkbook.write(scenario, report, schedule, path));
      schedules.forEach(path -> OutputFile.write(path, ScheduleText.of(schedule, path)));
    }
    if (html != null) {
      OutputFile.write(html, HtmlReport.of(report));
    }
    report.figures().warnings().forEach(warning -> terminal().say("Note: " + warning));
    if (json) {
      report.figures().misses().forEach(miss -> terminal().say("Missed: " + miss));
      terminal().print(amendJson.apply(JsonReport.of(report)));
    } else {
      terminal().progress("");
      terminal().out().print(TerminalReport.of(report));
      terminal().out().flush();
    }
    outputs().forEach(path -> terminal().say("Wrote " + path));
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
                    path,
                    Stream.concat(Stream.of(file), Stream.ofNullable(history.file)).toList()));
    workbook().ifPresent(path -> OutputFile.requireEnding(path, ".xlsx"));
    schedules.forEach(path -> OutputFile.requireEnding(path, ".csv", ".ics"));
    if (outputs().stream().map(path -> path.toAbsolutePath().normalize()).distinct().count()
        < outputs().size()) {
      throw new InputException("Two outputs have the same file name.");
    }
  }

  static void requireHistory(ScenarioFile scenario, String option) {
    if (!scenario.plant().hasHistory()) {
      throw new InputException(
          option + " needs an order history: an Orders sheet, or --orders FILE.");
    }
  }
}
