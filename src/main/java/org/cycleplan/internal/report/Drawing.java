package org.cycleplan.internal.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.cycleplan.internal.figures.ProductFigures;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Visit;

/** What the workbook's charts and the page's pictures share. */
public final class Drawing {
  private Drawing() {}

  /** The runs of each product, and of the stop, in the order in which they first come. */
  public static List<List<Visit>> lanes(List<Visit> visits) {
    return List.copyOf(
        visits.stream()
            .collect(Collectors.groupingBy(Visit::product, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  /** The part of a run in which nothing can be made. */
  public static double idleHours(Visit visit) {
    return visit.product() == Run.STOP
        ? visit.hours()
        : Math.min(visit.hours(), visit.changeoverHours());
  }

  /** A round number of days that takes in the promise and nearly every order. */
  public static double lastDayOfInterest(ProductFigures figures) {
    double longest = Collections.max(figures.performance().leadTimeQuantilesDays());
    double days =
        Math.max(
            1,
            Math.max(
                1.2 * figures.product().promise().leadTimeDays(),
                Double.isFinite(longest) ? longest : 0));
    return roundedUp(days);
  }

  public static double roundedUp(double value) {
    return Math.ceil(value / tickSpacing(value)) * tickSpacing(value);
  }

  /** Where cost bars are cut off, so that one hopeless plan does not dwarf those that matter. */
  public static double longestCostBar(List<Study.Alternative> plans) {
    double any =
        plans.stream()
            .mapToDouble(each -> each.figures().costs().total())
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return Math.min(
        any,
        1.5
            * plans.stream()
                .filter(each -> each.figures().feasible())
                .mapToDouble(each -> each.figures().costs().total())
                .max()
                .orElse(any));
  }

  /** 1, 2 or 5 times a power of ten, which cuts the range into two to five parts. */
  public static double tickSpacing(double range) {
    double power = Math.pow(10, Math.floor(Math.log10(range / 5)));
    return power
        * DoubleStream.of(1, 2, 5, 10)
            .filter(factor -> factor * power * 5 >= range)
            .findFirst()
            .orElse(10);
  }
}
