package org.cycleplan.internal.evaluation.lattice;

/** What lots leave over, followed apart from the lattice. Without a base stock, it is all stock. */
public sealed interface LeftOver permits SmallLot, ExactLeftOver {
  /** Its mean over time, in hours of work. */
  double meanHours();

  /** Without a base stock: the chance that an order gets a unit which is older than this. */
  double stale(double shelfLifeHours);
}
