package org.cycleplan.internal.plant;

/** The amounts in which a product is made, in units or in hours of work. 0 means any amount. */
public record Lots(double batch, double minLot) {
  public static final Lots ANY = new Lots(0, 0);

  /** In batches: an amount this close to a whole number is one. */
  private static final double ROUNDING = 1e-7;

  public Lots {
    Require.amount(batch, "batch");
    Require.amount(minLot, "minLot");
  }

  public boolean isAny() {
    return batch == 0 && minLot == 0;
  }

  /** What a run that is not skipped makes first. */
  public double firstLot() {
    return roundedUp(minLot);
  }

  /** What a run must have room for. Stock can pass the base stock by as much. */
  public double least() {
    return Math.max(batch, firstLot());
  }

  /** What the floor calls the least that a run makes. */
  public String word() {
    return minLot > batch ? "lot" : "batch";
  }

  /** The whole batches that fit into the amount. */
  public double roundedDown(double amount) {
    return batch == 0 ? amount : batch * Math.floor(amount / batch + ROUNDING);
  }

  /** The whole batches that cover the amount. */
  public double roundedUp(double amount) {
    return batch == 0 ? amount : batch * Math.ceil(amount / batch - ROUNDING) + 0.0;
  }

  /** The same, counted in a unit of this size. */
  public Lots per(double unit) {
    return isAny() ? ANY : new Lots(batch / unit, minLot / unit);
  }
}
