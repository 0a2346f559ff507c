package org.cycleplan.internal.evaluation.lattice;

import java.util.List;
import java.util.function.UnaryOperator;
import org.cycleplan.internal.probability.Pmf;

/**
 * The orders that arrive around one moment, and what they find.
 *
 * @param hour into the window
 * @param share of all orders
 * @param parts whose masses add up to 1
 * @param hasOvertime whether the run that is coming or under way may end in overtime
 */
public record Arrival(
    int window,
    double hour,
    double widthHours,
    double share,
    List<Part> parts,
    boolean hasOvertime) {
  /**
   * The cases that have the same on-period left.
   *
   * @param idle whether the line waits for the order, so that a later one gets less of the run
   */
  public record Part(Found found, OnPeriodLeft on, boolean idle) {
    Part(Found found, OnPeriodLeft on) {
      this(found, on, false);
    }

    Part with(UnaryOperator<Found> change) {
      return new Part(change.apply(found), on, idle);
    }
  }

  /**
   * The orders that find just these cases, whose masses need not add up to 1.
   *
   * @param share of all orders, those that find any case at this moment
   */
  static Arrival ofCases(
      int window,
      double hour,
      double widthHours,
      double share,
      List<Part> cases,
      boolean hasOvertime) {
    double chance = cases.stream().mapToDouble(part -> part.found.mass()).sum();
    List<Part> parts =
        cases.stream().map(part -> part.with(found -> found.times(1 / chance))).toList();
    return new Arrival(window, hour, widthHours, share * chance, parts, hasOvertime);
  }

  /** False while the line is off or being changed over. */
  boolean findsLineRunning() {
    return parts.stream().anyMatch(part -> part.on.followsArrival());
  }

  /** The most by which its orders get more or less of the run than the one in the middle. */
  double runSwingHours() {
    return parts.get(0).idle ? widthHours / 2 : 0;
  }

  /** A shortfall in slots. To get a backlog, add the origin and the lattice's own to an index. */
  public interface Found {
    /** Each value is shared between the whole numbers on either side, and the origin is in it. */
    Pmf rounded();

    /** The chance of exactly 0. */
    double zero();

    Found zeroOrLess();

    Found aboveZero();

    double mass();

    Found times(double factor);

    double origin();

    /** The backlog of an order that finds it. From a limit on, only its mass and mean are right. */
    Pmf withOrder(Lattice lattice, int limit);

    /** Likewise, the work ahead of that order. */
    Pmf ahead(Lattice lattice);
  }
}
