package org.cycleplan.internal.report.html;

import static org.cycleplan.internal.report.html.Markup.fill;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.report.Drawing;
import org.cycleplan.internal.text.Wording;

/** A turn of the wheel as a ring, with every run's name beside it. */
final class WheelPicture {
  private static final double INNER = 60;
  private static final double OUTER = 104;
  private static final double LINE_HEIGHT = 13;

  /** With more runs the names would be too small to read, and are left to the Gantt chart. */
  private static final int MOST_LABELS = 80;

  private static final int LONGEST_LABEL = 32;

  private WheelPicture() {}

  static String of(PlanFigures figures, int turn) {
    Plan plan = figures.plan();
    List<Visit> all = plan.visits(figures.plant());
    int[] turnOf = plan.turnsOfRuns();
    List<Visit> visits =
        IntStream.range(0, all.size())
            .filter(run -> turnOf[run] == turn)
            .mapToObj(all::get)
            .toList();
    DoubleUnaryOperator share = hour -> Math.min(1, hour / plan.turnHours() - turn);
    List<String> labels =
        visits.size() > MOST_LABELS
            ? List.of()
            : visits.stream()
                .map(visit -> shortened(figures.plant().nameOf(visit.product())))
                .toList();
    double radius = Math.max(OUTER + 14, 1.1 * labels.size() * LINE_HEIGHT / (2 * Math.PI));
    // Every turn is drawn to the same scale.
    double half =
        radius
            + 4
            + (labels.isEmpty()
                ? 0
                : all.stream()
                    .mapToDouble(visit -> width(shortened(figures.plant().nameOf(visit.product()))))
                    .max()
                    .orElse(0));
    StringBuilder svg =
        new StringBuilder(
            fill(
                "<svg class=\"wheel\" viewBox=\"%1$s %1$s %2$s %2$s\" role=\"img\" aria-label=\"The"
                    + " wheel\">",
                -half, 2 * half));
    double[] middles =
        visits.stream()
            .mapToDouble(visit -> share.applyAsDouble(visit.start() + visit.hours() / 2))
            .toArray();
    double[] places = spreadOut(middles, LINE_HEIGHT / (2 * Math.PI * radius));
    for (int run = 0; run < visits.size(); run++) {
      Visit visit = visits.get(run);
      double made = share.applyAsDouble(visit.start() + Drawing.idleHours(visit));
      svg.append(
              fill(
                  "<g><title>%s: %s h</title>",
                  figures.plant().nameOf(visit.product()), visit.hours()))
          .append(sector("idle", share.applyAsDouble(visit.start()), made))
          .append(
              sector(run % 2 == 0 ? "run" : "run other", made, share.applyAsDouble(visit.end())))
          .append(labels.isEmpty() ? "" : label(labels.get(run), middles[run], places[run], radius))
          .append("</g>");
    }
    return svg.append(
            fill(
                "<text class=\"hub\" text-anchor=\"middle\">%s</text><text y=\"20\""
                    + " text-anchor=\"middle\">%s</text></svg>",
                plan.turns() > 1 ? "Turn " + (turn + 1) : Wording.count(figures.cycleDays(), "day"),
                plan.turns() > 1 ? Wording.count(figures.turnDays(), "day") : "clockwise"))
        .toString();
  }

  private static String label(String text, double middle, double place, double radius) {
    boolean right = place <= 0.5;
    return fill(
        "<polyline class=\"leader\" points=\"%s %s\"/><text transform=\"rotate(%s)\" x=\"%s\""
            + " dy=\".35em\" text-anchor=\"%s\">%s</text>",
        point(OUTER, middle),
        point(radius - 2, place),
        360 * place + (right ? -90 : 90),
        right ? radius : -radius,
        right ? "start" : "end",
        text);
  }

  /** Halfway between pushing crowded labels forwards and pushing them back. */
  private static double[] spreadOut(double[] wanted, double gap) {
    int count = wanted.length;
    double[] forwards = new double[count];
    double[] back = new double[count];
    for (int i = 0; i < count; i++) {
      int j = count - 1 - i;
      forwards[i] =
          Math.min(
              1 - (j + 0.5) * gap, Math.max(wanted[i], i == 0 ? gap / 2 : forwards[i - 1] + gap));
      back[j] =
          Math.max((j + 0.5) * gap, Math.min(wanted[j], i == 0 ? 1 - gap / 2 : back[j + 1] - gap));
    }
    return IntStream.range(0, count).mapToDouble(i -> (forwards[i] + back[i]) / 2).toArray();
  }

  private static String shortened(String name) {
    return name.codePointCount(0, name.length()) > LONGEST_LABEL
        ? name.substring(0, name.offsetByCodePoints(0, LONGEST_LABEL - 1)) + "…"
        : name;
  }

  /** On the wide side, since the reader's font is not known. */
  private static double width(String label) {
    return label
        .codePoints()
        .mapToDouble(
            letter ->
                letter >= 0x2000 || "MWmw@%".indexOf(letter) >= 0
                    ? 11.5
                    : Character.isUpperCase(letter)
                        ? 8.6
                        : " .,:;il".indexOf(letter) >= 0 ? 3.8 : 7)
        .sum();
  }

  /** Each edge is drawn in two halves, since one arc cannot make a full circle. */
  private static String sector(String style, double from, double to) {
    double middle = (from + to) / 2;
    return to <= from
        ? ""
        : fill(
            "<path class=\"%s\" d=\"M%s %s %s L%s %s %sZ\"/>",
            style,
            point(OUTER, from),
            arc(OUTER, middle, 1),
            arc(OUTER, to, 1),
            point(INNER, to),
            arc(INNER, middle, 0),
            arc(INNER, from, 0));
  }

  private static String arc(double radius, double to, int clockwise) {
    return fill("A%1$s %1$s 0 0 %2$s %3$s", radius, clockwise, point(radius, to));
  }

  private static String point(double radius, double turn) {
    return fill(
        "%s %s", radius * Math.sin(2 * Math.PI * turn), -radius * Math.cos(2 * Math.PI * turn));
  }
}
