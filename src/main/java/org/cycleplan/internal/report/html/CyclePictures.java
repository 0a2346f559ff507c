package org.cycleplan.internal.report.html;

import static org.cycleplan.internal.report.html.Markup.fill;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.Costs;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.report.Drawing;
import org.cycleplan.internal.report.NumberStyle;

/**
 * The Gantt chart and the cost bars. Names are page text where they can be, so they stay legible.
 */
final class CyclePictures {

  private static final double LONGEST_BAR = 0.72;

  private CyclePictures() {}

  static String gantt(Plant plant, List<Visit> visits, int turns) {
    double cycle = visits.get(visits.size() - 1).end();
    double days = cycle / plant.calendar().hoursPerDay();
    double spacing = turns > 1 ? days / turns * Math.ceil(turns / 6.0) : Drawing.tickSpacing(days);
    double[] ticks =
        DoubleStream.iterate(0, day -> day < 0.97 * days, day -> day + spacing).toArray();
    String grid =
        Arrays.stream(ticks)
            .mapToObj(
                day ->
                    fill(
                        "<line class=\"grid\" x1=\"%1$s%%\" x2=\"%1$s%%\" y1=\"0\" y2=\"100%%\"/>",
                        100 * day / days))
            .collect(Collectors.joining());
    StringBuilder html =
        new StringBuilder("<div class=\"bars\" role=\"img\" aria-label=\"Gantt chart\">");
    for (List<Visit> lane : Drawing.lanes(visits)) {
      html.append(fill("<span>%s</span><svg>", plant.nameOf(lane.get(0).product()))).append(grid);
      lane.forEach(
          visit ->
              html.append(bar("run", visit.start() / cycle, visit.hours() / cycle))
                  .append(bar("idle", visit.start() / cycle, Drawing.idleHours(visit) / cycle)));
      html.append("</svg>\n");
    }
    html.append("<span class=\"note\">Working days</span><svg>");
    Arrays.stream(ticks)
        .forEach(
            day -> html.append(fill("<text x=\"%s%%\" y=\"14\">%s</text>", 100 * day / days, day)));
    return html.append("</svg></div>")
        .append(legend(List.of("run", "idle"), List.of("Production", "Changeover or stop")))
        .toString();
  }

  static String costs(List<Study.Alternative> plans) {
    double most = Drawing.longestCostBar(plans);
    if (most == 0 || plans.size() < 2) {
      return "";
    }
    StringBuilder html =
        new StringBuilder("<div class=\"bars costs\" role=\"img\" aria-label=\"Cost by policy\">");
    Set<Integer> used = new TreeSet<>();
    for (Study.Alternative plan : plans) {
      Costs costs = plan.figures().costs();
      html.append(
          fill("<span>%s</span><svg>", plan.name() + (plan.figures().feasible() ? "" : " ✗")));
      double from = 0;
      for (int part = 0; part < costs.parts().size() && Double.isFinite(costs.total()); part++) {
        double share = Math.min(LONGEST_BAR - from, LONGEST_BAR * costs.parts().get(part) / most);
        html.append(bar("part" + part, from, share));
        used.addAll(share > 0 ? Set.of(part) : Set.of());
        from += share;
      }
      html.append(
          fill(
              "<text x=\"%s%%\" dx=\"5\" y=\"65%%\">%s</text></svg>\n",
              100 * from,
              (costs.total() > most ? "» " : "")
                  + NumberStyle.forAmountsLike(most).text(costs.total())));
    }
    return html.append("</div>")
        .append(
            legend(
                used.stream().map(part -> "part" + part).toList(),
                used.stream().map(Costs.PART_NAMES::get).toList()))
        .toString();
  }

  static String legend(List<String> classes, List<String> names) {
    return IntStream.range(0, names.size())
        .mapToObj(
            i ->
                fill(
                    "<span><svg><rect class=\"%s\" width=\"12\" height=\"12\"/></svg> %s</span>",
                    classes.get(i), names.get(i)))
        .collect(Collectors.joining(" ", "<p class=\"legend\">", "</p>\n"));
  }

  private static String bar(String style, double from, double share) {
    return share <= 0
        ? ""
        : fill(
            "<rect class=\"%s\" x=\"%s%%\" width=\"%s%%\" y=\"12%%\" height=\"76%%\"/>",
            style, 100 * from, 100 * share);
  }
}
