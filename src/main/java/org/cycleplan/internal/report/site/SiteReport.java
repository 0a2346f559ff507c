package org.cycleplan.internal.report.site;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.report.Report;

/**
 * Everything that is said about a site's plan.
 *
 * @param lines for each of the lines that have a wheel
 * @param notes the warnings that concern no one line
 */
public record SiteReport(
    String heading,
    String source,
    SiteFigures figures,
    Optional<SiteFigures> current,
    List<Report> lines,
    List<SiteFigures.Alternative> policies,
    List<Tested> backTests,
    List<String> notes,
    int failedSolves) {
  /** One line's part of a back-test. */
  public record Tested(String line, Study.BackTest test) {}

  public String title() {
    return heading + " for " + source;
  }

  public SiteReport warn(List<String> more) {
    return new SiteReport(
        heading,
        source,
        figures,
        current,
        lines,
        policies,
        backTests,
        Stream.concat(more.stream(), notes.stream()).toList(),
        failedSolves);
  }

  public List<String> warnings() {
    return Stream.concat(
            notes.stream(),
            ByLine.sentences(lines, Report::source, line -> line.figures().warnings()))
        .toList();
  }
}
