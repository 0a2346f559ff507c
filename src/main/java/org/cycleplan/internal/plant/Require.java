package org.cycleplan.internal.plant;

/**
 * The checks by which records refuse bad values. The readers report them first, with their cells.
 */
public final class Require {
  private Require() {}

  public static void that(boolean holds, String what) {
    if (!holds) {
      throw new IllegalArgumentException(what);
    }
  }

  /** Finite, and 0 or more. */
  public static void amount(double value, String name) {
    check(value >= 0 && Double.isFinite(value), value, name, "finite, and 0 or more");
  }

  /** Finite, and above 0. */
  public static void positive(double value, String name) {
    check(value > 0 && Double.isFinite(value), value, name, "finite, and above 0");
  }

  /** 0 or more; infinite where there is no bound. */
  public static void bound(double value, String name) {
    check(value >= 0, value, name, "0 or more");
  }

  public static void share(double value, String name) {
    check(value >= 0 && value <= 1, value, name, "from 0 to 1");
  }

  private static void check(boolean holds, double value, String name, String expected) {
    if (!holds) {
      throw new IllegalArgumentException(name + " is " + value + ", but must be " + expected);
    }
  }
}
