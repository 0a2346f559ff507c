package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.probability.Pmf;

/** The hours of work in a product's random orders: all of its Poisson streams together. */
public final class OrderWork {
  /** Orders of one exact size show in the figures from about this share on. */
  private static final double NOTABLE_SHARE = 0.04;

  private static final double ALIKE = 0.15;
  private static final double FEW_ORDERS = 3;
  private static final double HUGE = 1.25;

  private record Part(double share, GammaAmount hours) {}

  private final List<Part> parts = new ArrayList<>();
  public final double ordersPerHour;
  public final double mean;
  public final double secondMoment;
  public final double largest;

  /**
   * A size that few orders of any kind exceed. Exact sizes reach it; erratic ones go far beyond.
   */
  final double large;

  /** The greatest common divisor of the exact sizes, and the commonest one; 0 if those are rare. */
  public final double grain;

  public final double commonest;

  /** The share of the orders that have that size. */
  final double commonestShare;

  /**
   * The least SD among the kinds of order that are common. Where it is small, the figures rise in
   * steps.
   */
  public final double narrowestSd;

  public final boolean allExact;
  public final boolean mostlyExact;

  public OrderWork(List<Demand> streams, double unitsPerHour, double hoursPerWeek) {
    double orders = streams.stream().mapToDouble(Demand::ordersPerWeek).sum();
    for (Demand stream : streams) {
      double share = stream.ordersPerWeek() / orders;
      if (stream.recordedSizes().isEmpty()) {
        parts.add(
            new Part(
                share,
                new GammaAmount(stream.size() / unitsPerHour, stream.sizeSd() / unitsPerHour)));
      }
      for (Demand.RecordedSize size : stream.recordedSizes()) {
        parts.add(new Part(share * size.share(), new GammaAmount(size.units() / unitsPerHour, 0)));
      }
    }
    ordersPerHour = orders / hoursPerWeek;
    mean = expect(GammaAmount::mean);
    secondMoment = expect(hours -> hours.mean() * hours.mean() + hours.sd() * hours.sd());
    largest = parts.stream().mapToDouble(part -> GammaFunctions.upper(part.hours)).max().orElse(0);
    large =
        parts.stream().mapToDouble(part -> part.hours.mean() + 3 * part.hours.sd()).max().orElse(0);
    narrowestSd =
        parts.stream()
            .filter(part -> part.share >= NOTABLE_SHARE)
            .mapToDouble(part -> part.hours.sd())
            .min()
            .orElse(mean);
    List<Part> exact = parts.stream().filter(part -> part.hours.isConstant()).toList();
    allExact = exact.size() == parts.size();
    mostlyExact = exact.stream().mapToDouble(Part::share).sum() > 0.5;
    Optional<Part> top = exact.stream().max(Comparator.comparingDouble(Part::share));
    commonest =
        top.filter(part -> part.share >= NOTABLE_SHARE).map(part -> part.hours.mean()).orElse(0.0);
    commonestShare = commonest > 0 ? top.orElseThrow().share : 0;
    grain =
        exact.stream().mapToDouble(Part::share).sum() < NOTABLE_SHARE
            ? 0
            : exact.stream().mapToDouble(part -> part.hours.mean()).reduce(0, this::commonDivisor);
  }

  /** Hours of work that arrive per hour. */
  public double load() {
    return ordersPerHour * mean;
  }

  /** The SD of the work that arrives in so many hours. */
  public double sd(double hours) {
    return Math.sqrt(ordersPerHour * hours * secondMoment);
  }

  /** Whether the usual order is well over what a cycle with so many hours on can make. */
  public boolean isHugeBeside(double onHours) {
    return mean > HUGE * onHours;
  }

  /** Whether a common kind of order has one size, or nearly so. */
  public boolean hasAlikeSizes() {
    return narrowestSd < ALIKE * mean;
  }

  /** Whether orders of about one size are so few in these hours that each makes a step. */
  public boolean showsSingleOrders(double hours) {
    return hasAlikeSizes() && sd(hours) < FEW_ORDERS * mean;
  }

  /** An order's work in slots of this length, rounded so that its mean is kept. */
  public Pmf inSlots(double slotHours) {
    return GammaFunctions.rounded(this::excess, 0, largest, slotHours);
  }

  /** The greatest common divisor of the exact sizes and another amount. */
  public double grainWith(double hours) {
    return commonDivisor(grain, hours);
  }

  /** The chance that an order is below an amount that lies anywhere from 0 to this. */
  double chanceBelowUniform(double hours) {
    return chanceBelowUniform(0, hours);
  }

  /** The same for a range that begins higher. */
  double chanceBelowUniform(double from, double hours) {
    return Math.max(0, 1 - (excess(from) - excess(from + hours)) / hours);
  }

  /** How many sizes or ranges of size there are. */
  int kinds() {
    return parts.size();
  }

  /** Each mean size, with its share of the orders. */
  void forEachSize(Amounts.Use use) {
    parts.forEach(part -> use.accept(part.hours.mean(), part.share));
  }

  double cdf(double x) {
    return expect(hours -> GammaFunctions.cdf(hours, x));
  }

  double excess(double x) {
    return expect(hours -> GammaFunctions.excess(hours, x));
  }

  private double expect(ToDoubleFunction<GammaAmount> figure) {
    double sum = 0;
    for (Part part : parts) {
      sum += part.share * figure.applyAsDouble(part.hours);
    }
    return sum;
  }

  private double commonDivisor(double first, double second) {
    return second < 1e-7 * mean
        ? first
        : commonDivisor(second, Math.abs(Math.IEEEremainder(first, second)));
  }
}
