package org.cycleplan.internal.report.html;

import static org.cycleplan.internal.report.html.Markup.fill;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.cycleplan.internal.report.Drawing;

/** A chart of one or two curves, as SVG. */
record LineChart(String caption, Axis across, Axis up) {
  /** An axis whose ends are round numbers. */
  record Axis(double from, double to, double spacing, DoubleFunction<String> label) {
    static Axis covering(double least, double most, DoubleFunction<String> label) {
      double spacing =
          Drawing.tickSpacing(most > least ? most - least : Math.max(1e-3, Math.abs(most)));
      double from = Math.floor(least / spacing + 1e-9) * spacing;
      return new Axis(
          from,
          Math.max(from + spacing, Math.ceil(most / spacing - 1e-9) * spacing),
          spacing,
          label);
    }

    double share(double value) {
      return (value - from) / (to - from);
    }

    DoubleStream ticks() {
      return DoubleStream.iterate(from, tick -> tick <= to + spacing / 2, tick -> tick + spacing);
    }
  }

  record Point(double x, double y) {}

  private static final double LEFT = 46;
  private static final double WIDTH = 216;
  private static final double TOP = 10;
  private static final double HEIGHT = 120;
  private static final String END = "</svg></figure>\n";

  String draw(List<Point> points, boolean dotted, Optional<Point> ringed) {
    StringBuilder svg = frame().append(curve("curve", points));
    points.stream().filter(point -> dotted).forEach(point -> svg.append(circle("run", point, 3)));
    ringed.ifPresent(point -> svg.append(circle("ring", point, 5.5)));
    return svg.append(END).toString();
  }

  /** Two curves, of which the second is dashed. */
  String compare(List<Point> first, List<Point> second) {
    return frame()
        .append(curve("curve beside", second))
        .append(curve("curve", first))
        .append(END)
        .toString();
  }

  private StringBuilder frame() {
    StringBuilder svg =
        new StringBuilder(
            fill(
                "<figure><figcaption>%1$s</figcaption><svg class=\"chart\" viewBox=\"0 0 280 152\""
                    + " role=\"img\" aria-label=\"%1$s\">",
                caption));
    up.ticks()
        .forEach(
            tick ->
                svg.append(
                    fill(
                        "<line class=\"grid\" x1=\"%1$s\" x2=\"%2$s\" y1=\"%3$s\""
                            + " y2=\"%3$s\"/><text x=\"%4$s\" y=\"%3$s\" dy=\".35em\""
                            + " text-anchor=\"end\">%5$s</text>",
                        LEFT, LEFT + WIDTH, y(tick), LEFT - 6, up.label.apply(tick))));
    across
        .ticks()
        .forEach(
            tick ->
                svg.append(
                    fill(
                        "<text x=\"%s\" y=\"%s\" text-anchor=\"middle\">%s</text>",
                        x(tick), TOP + HEIGHT + 16, across.label.apply(tick))));
    return svg;
  }

  private String curve(String style, List<Point> points) {
    return fill(
        "<polyline class=\"%s\" points=\"%s\"/>",
        style,
        points.stream()
            .map(point -> fill("%s,%s", x(point.x), y(point.y)))
            .collect(Collectors.joining(" ")));
  }

  private String circle(String style, Point point, double radius) {
    return fill(
        "<circle class=\"%s\" cx=\"%s\" cy=\"%s\" r=\"%s\"/>",
        style, x(point.x), y(point.y), radius);
  }

  private double x(double value) {
    return LEFT + WIDTH * across.share(value);
  }

  private double y(double value) {
    return TOP + HEIGHT * (1 - up.share(value));
  }
}
