package org.cycleplan.internal.search.assign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.cycleplan.internal.plant.EconomicCycle;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.site.LinePart;
import org.cycleplan.internal.plant.site.Portion;
import org.cycleplan.internal.text.Wording;

/**
 * A quick estimate of one line's best wheel: for each cycle length, spare hours go where they save
 * most.
 */
final class WheelEstimate {
  /** Per late order beyond a target, in multiples of the cost at hand: more than any saving. */
  private static final double LATE_WEIGHT = 1e4;

  /** So many lengths in a row that are no better end the look in one direction. */
  private static final int PATIENCE = 2;

  private static final int MOST_RUNS = 8;

  /** One way to run a product: its share of the line's time, and what it gives per week. */
  private record Point(double time, double cost, double late, double stock, double value) {}

  private record Step(Point from, Point to, double gainPerTime) {}

  private final LineCurves curves;
  private final Settings settings;
  private final List<Portion> portions;
  private final Terms terms;
  private final QuickTour tour;
  private final double latePrice;

  private WheelEstimate(
      LineCurves curves, List<Portion> portions, Terms terms, double typicalCost) {
    this.curves = curves;
    this.portions = portions;
    this.terms = terms;
    settings = curves.line.settings();
    tour = new QuickTour(curves.line, portions);
    latePrice = LATE_WEIGHT * typicalCost;
  }

  static Estimate of(LineCurves curves, List<Portion> portions, Terms terms, double typicalCost) {
    return new WheelEstimate(curves, portions, terms, typicalCost).best();
  }

  private Estimate best() {
    Comparator<Estimate> order = Estimate.bestFirst(terms.stockPrice());
    int start = startingLength();
    Estimate best = at(curves.lengths[start]);
    for (int direction : new int[] {1, -1}) {
      for (int length = start + direction, worse = 0;
          length >= 0 && length < curves.lengths.length && worse < PATIENCE;
          length += direction) {
        Estimate other = at(curves.lengths[length]);
        worse = order.compare(other, best) < 0 ? 0 : worse + 1;
        best = worse == 0 ? other : best;
      }
    }
    return best;
  }

  /** Near the economic cycle, or the shortest that leaves some hours to spare. */
  private int startingLength() {
    Plant plant =
        new Plant(
            settings,
            portions.stream()
                .map(
                    portion ->
                        portion.share() == 1
                            ? product(portion)
                            : product(portion).withDemandTimes(portion.share()))
                .toList(),
            Map.of());
    double changeovers = Arrays.stream(tour.hoursInto).sum();
    double economic = EconomicCycle.weeks(plant, changeovers);
    double hours =
        Math.max(
            (Double.isFinite(economic) ? economic : 1) * settings.calendar().hoursPerWeek(),
            2 * (changeovers + settings.stopHours()) / Math.max(1e-3, 1 - plant.load()));
    int found = Arrays.binarySearch(curves.lengths, hours);
    return Math.min(curves.lengths.length - 1, found >= 0 ? found : -found - 1);
  }

  private Estimate at(double cycleHours) {
    double stops =
        settings.stopHours() == 0
            ? 0
            : Math.max(
                Math.max(1, tour.forbidden),
                Math.ceil(cycleHours / settings.longestStopGapHours() - 1e-9));
    double free = 1 - terms.reserve() - stops * settings.stopHours() / cycleHours;
    double cost = 0;
    double late = 0;
    double stock = 0;
    List<Step> steps = new ArrayList<>();
    for (int index = 0; index < portions.size(); index++) {
      List<Point> hull = lowerHull(points(index, cycleHours));
      free -= hull.get(0).time;
      cost += hull.get(0).cost;
      late += hull.get(0).late;
      stock += hull.get(0).stock;
      for (int point = 1; point < hull.size(); point++) {
        steps.add(
            new Step(
                hull.get(point - 1),
                hull.get(point),
                gainPerTime(hull.get(point - 1), hull.get(point))));
      }
    }
    double hoursShort = Math.max(0, -free) * settings.calendar().hoursPerWeek();
    steps.sort(Comparator.comparingDouble(step -> -step.gainPerTime));
    for (int next = 0; next < steps.size() && free > 0; next++) {
      Step step = steps.get(next);
      double taken = Math.min(1, free / (step.to.time - step.from.time));
      free -= step.to.time - step.from.time;
      cost += taken * (step.to.cost - step.from.cost);
      late += taken * (step.to.late - step.from.late);
      stock += taken * (step.to.stock - step.from.stock);
    }
    boolean detours =
        settings.stopHours() > 0
            || portions.stream().anyMatch(portion -> product(portion).maxRuns() > 1);
    return new Estimate(
        hoursShort,
        detours ? 0 : tour.forbidden,
        Math.max(0, Wording.tidy(late)),
        cost,
        new LinePart(curves.line, portions).productionCost(),
        stock);
  }

  /** With a run in every cycle, several runs, or one in every few turns. */
  private List<Point> points(int index, double cycleHours) {
    Portion portion = portions.get(index);
    Product product = product(portion);
    List<Point> points = new ArrayList<>();
    boolean alone = portions.size() == 1;
    double changeover = tour.hoursInto[index];
    double perChangeover =
        alone ? 0 : product.changeover().cost() + settings.changeoverCostPerHour() * changeover;
    // Runs are whole steps, and so on average half a step longer than they need be.
    double lost = alone ? 0 : changeover + settings.stepHours() / 2;
    double mostRuns =
        Math.min(Math.min(MOST_RUNS, product.maxRuns()), Math.max(1, portions.size() - 1));
    for (double runs = alone ? 1 : 1.0 / Integer.highestOneBit(product.maxTurnsApart());
        runs <= mostRuns;
        runs *= 2) {
      double period = cycleHours / runs;
      for (ProductCurve.Option option :
          curves.of(portion.product()).options(portion.share(), period)) {
        double cost =
            option.cost()
                + option.made() * perChangeover * settings.calendar().hoursPerWeek() / period;
        points.add(
            new Point(
                (option.hours() + lost) / period,
                cost,
                option.late(),
                option.stock(),
                cost + terms.stockPrice() * option.stock() + latePrice * option.late()));
      }
    }
    return points;
  }

  /** By rising time, the points whose further time gains less and less. */
  private static List<Point> lowerHull(List<Point> points) {
    points.sort(Comparator.comparingDouble(Point::time).thenComparingDouble(Point::value));
    List<Point> hull = new ArrayList<>();
    for (Point point : points) {
      if (hull.isEmpty()
          || (point.value < hull.get(hull.size() - 1).value
              && point.time > hull.get(hull.size() - 1).time)) {
        while (hull.size() > 1
            && gainPerTime(hull.get(hull.size() - 2), hull.get(hull.size() - 1))
                <= gainPerTime(hull.get(hull.size() - 1), point)) {
          hull.remove(hull.size() - 1);
        }
        hull.add(point);
      }
    }
    return hull;
  }

  private static double gainPerTime(Point from, Point to) {
    return (from.value - to.value) / (to.time - from.time);
  }

  private Product product(Portion portion) {
    return curves.line.routing(portion.product()).product();
  }
}
