package org.cycleplan.internal.report.site;

import static org.cycleplan.internal.text.Wording.count;
import static org.cycleplan.internal.text.Wording.list;
import static org.cycleplan.internal.text.Wording.number;
import static org.cycleplan.internal.text.Wording.percent;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.LineFigures;
import org.cycleplan.internal.figures.RollingResult;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.site.Portion;
import org.cycleplan.internal.plant.site.Site;
import org.cycleplan.internal.plant.site.SiteLine;
import org.cycleplan.internal.report.NumberStyle;

/** A few plain sentences on a site's result. */
public final class SiteSummary {
  private SiteSummary() {}

  public static List<String> of(SiteReport report) {
    SiteFigures figures = report.figures();
    Site site = figures.site();
    List<String> idle =
        site.lines().stream()
            .filter(line -> figures.on(line).isEmpty())
            .map(SiteLine::name)
            .toList();
    return Stream.of(
            headline(report),
            report.current().map(current -> saving(figures, current)).orElse(""),
            report.current().map(current -> moved(figures, current)).orElse(""),
            split(report),
            idle.isEmpty()
                ? ""
                : list(idle) + (idle.size() == 1 ? " has" : " have") + " nothing to make.",
            Double.isInfinite(site.maxTotalStock())
                ? ""
                : "The base stocks add up to "
                    + number(figures.totalBaseStock())
                    + " of the "
                    + number(site.maxTotalStock())
                    + " that the site may hold.",
            backTest(report.backTests()))
        .filter(sentence -> !sentence.isEmpty())
        .toList();
  }

  /** Each target or limit that is missed, on any line. */
  public static List<String> misses(SiteFigures figures) {
    return Stream.concat(
            ownMisses(figures).stream(),
            ByLine.sentences(figures.lines(), LineFigures::name, line -> line.figures().misses()))
        .toList();
  }

  /** Those that no one line's report has. */
  public static List<String> ownMisses(SiteFigures figures) {
    Site site = figures.site();
    return Stream.concat(
            figures.lines().stream()
                .filter(line -> !line.figures().keepsUp())
                .map(line -> shortOfHours(site, line)),
            Stream.of(
                figures.unplanned().isEmpty()
                    ? ""
                    : "No line has a run for "
                        + list(figures.unplanned().stream().map(site.products()::get).toList())
                        + ".",
                figures.stockOverLimit() == 0
                    ? ""
                    : "The base stocks of all lines add up to "
                        + number(figures.totalBaseStock())
                        + "; Max total stock is "
                        + number(site.maxTotalStock())
                        + "."))
        .filter(sentence -> !sentence.isEmpty())
        .toList();
  }

  /** Such as "Line 1 (60%) and Line 2 (40%)". */
  static String where(SiteFigures figures, int product) {
    List<SiteFigures.Made> made = figures.whereMade(product);
    return made.isEmpty()
        ? "no line"
        : made.stream()
            .map(
                each ->
                    each.line().name()
                        + (made.size() == 1 ? "" : " (" + percent(each.share()) + ")"))
            .collect(Collectors.joining(", "));
  }

  /** The products whose lines or shares differ. */
  static List<Integer> movedProducts(SiteFigures figures, SiteFigures current) {
    return IntStream.range(0, figures.site().products().size())
        .filter(
            product ->
                figures.site().hasOrders(product)
                    && !where(figures, product).equals(where(current, product)))
        .boxed()
        .toList();
  }

  private static String headline(SiteReport report) {
    SiteFigures figures = report.figures();
    long missed = report.backTests().stream().mapToLong(line -> line.test().targetsMissed()).sum();
    return "The plan for "
        + count(figures.site().products().size(), "product")
        + " on "
        + count(figures.lines().size(), "line")
        + (Double.isFinite(figures.totalCost())
            ? " costs " + money(figures, figures.totalCost()) + " per week"
            : " has a lateness cost that keeps growing")
        + (!figures.feasible()
            ? ", and misses a target or a limit."
            : missed == 0
                ? " and keeps every promise."
                : " and meets its targets on the orders so far, but the back-test disagrees: there,"
                    + " "
                    + count((double) missed, "target")
                    + (missed == 1 ? " is" : " are")
                    + " missed.");
  }

  private static String saving(SiteFigures figures, SiteFigures current) {
    double saving = current.totalCost() - figures.totalCost();
    String plan =
        "the current plan" + (current.feasible() ? "." : ", which misses a target or a limit.");
    NumberStyle style = NumberStyle.forAmountsLike(figures.totalCost());
    return !Double.isFinite(saving)
        ? Double.isFinite(current.totalCost()) ? "" : "The current plan cannot keep up with demand."
        : Math.abs(saving) < 1e-9
            ? "No plan was found that beats the current one."
            : saving > 0
                ? "It saves "
                    + style.difference(current.totalCost(), figures.totalCost())
                    + " per week ("
                    + percent(saving / current.totalCost())
                    + ") against "
                    + plan
                : "It costs "
                    + style.difference(figures.totalCost(), current.totalCost())
                    + " per week more than "
                    + plan;
  }

  private static String moved(SiteFigures figures, SiteFigures current) {
    List<Integer> moved = movedProducts(figures, current);
    return moved.isEmpty()
        ? "Every product stays on its line."
        : "It moves "
            + list(
                moved.stream()
                    .map(
                        product ->
                            figures.site().products().get(product)
                                + " to "
                                + where(figures, product))
                    .toList())
            + ".";
  }

  private static String split(SiteReport report) {
    SiteFigures figures = report.figures();
    return figures.split().stream()
            .map(
                product ->
                    figures.site().products().get(product)
                        + " is split between "
                        + where(figures, product)
                        + ".")
            .collect(Collectors.joining(" "))
        + (figures.split().isEmpty()
            ? ""
            : " Each line serves its share of the orders from a stock of its own.");
  }

  private static String shortOfHours(Site site, LineFigures line) {
    Plant plant = line.figures().plant();
    List<Portion> lacking =
        IntStream.range(0, plant.size())
            .filter(index -> !line.figures().products().get(index).keepsUp())
            .mapToObj(line.part().portions()::get)
            .toList();
    List<String> captive =
        line.part().portions().stream()
            .map(Portion::product)
            .filter(product -> site.hasOrders(product) && site.linesFor(product).size() == 1)
            .map(site.products()::get)
            .toList();
    return line.name()
        + " is short of hours for "
        + list(lacking.stream().map(portion -> site.products().get(portion.product())).toList())
        + ": its products need "
        + number(Math.rint(plant.load() * plant.calendar().hoursPerWeek()))
        + " h per week before changeovers, and it has "
        + number(plant.calendar().hoursPerWeek())
        + "."
        + (captive.isEmpty() ? "" : " No other line can make " + list(captive) + ".");
  }

  private static String backTest(List<SiteReport.Tested> lines) {
    if (lines.isEmpty()) {
      return "";
    }
    SiteBackTest all = new SiteBackTest(lines);
    return "Back-test: with lines and wheels chosen on the first "
        + count(Math.rint(lines.get(0).test().plannedWeeks()), "week")
        + ", "
        + percent(all.onTime())
        + " of the later orders would have been on time."
        + all.rolling(RollingResult::loaded)
            .map(
                track ->
                    " Loaded before every cycle with next, " + percent(track.onTime()) + " would.")
            .orElse("");
  }

  private static String money(SiteFigures figures, double amount) {
    return NumberStyle.forAmountsLike(figures.totalCost()).text(amount);
  }
}
