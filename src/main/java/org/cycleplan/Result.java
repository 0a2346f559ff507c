package org.cycleplan;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cycleplan.internal.io.files.OutputFile;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.io.xlsx.ResultWorkbook;
import org.cycleplan.internal.operate.Schedule;
import org.cycleplan.internal.report.JsonReport;
import org.cycleplan.internal.report.Report;

/** A plan and its figures. */
public final class Result {
  private final ScenarioFile scenario;
  private final Report report;

  Result(ScenarioFile scenario, Report report) {
    this.scenario = scenario;
    this.report = report;
  }

  /** Whether the plan meets every on-time target and every limit. */
  public boolean feasible() {
    return report.figures().feasible();
  }

  public double cycleHours() {
    return report.figures().plan().cycleHours();
  }

  /** Infinite if a product that has a lateness cost cannot keep up. */
  public double costPerWeek() {
    return report.figures().costs().total();
  }

  /** The share of orders that is on time, by product, in the workbook's order. */
  public Map<String, Double> onTime() {
    Map<String, Double> rates = new LinkedHashMap<>();
    report
        .figures()
        .products()
        .forEach(product -> rates.put(product.name(), product.performance().onTime()));
    return Collections.unmodifiableMap(rates);
  }

  /** Every figure, as {@code --json} prints it. */
  public String toJson() {
    return JsonReport.of(report).toPrettyString();
  }

  /**
   * Writes the result workbook, or throws {@link BadInputException}. An input is never overwritten.
   */
  public void write(Path xlsx) {
    BadInputException.guard(
        () -> {
          OutputFile.check(xlsx, scenario.inputs());
          ResultWorkbook.write(
              scenario,
              report,
              Schedule.of(
                  report.figures(),
                  Schedule.usualWeeks(report.figures()),
                  LocalDate.now(ZoneId.systemDefault())),
              xlsx);
          return xlsx;
        });
  }
}
