package org.cycleplan.internal.evaluation.lattice;

/**
 * Chances of amounts that are not rounded. Those within one cell are taken as the likeliest of
 * them, so a likely amount stays exact however often it is moved.
 */
final class Amounts {
  /** Is given an amount with its chance. */
  interface Use {
    void accept(double amount, double chance);
  }

  /** In cells: an amount this little above the end of one still belongs to it. */
  private static final double ROUNDING = 1e-6;

  private final double cellWidth;
  private final int zeroCell;
  private final double[] amounts;
  private final double[] chances;
  private final double[] likeliest;

  /** For amounts in a range that includes 0, at which one cell ends. */
  Amounts(double lowest, double highest, double cellWidth) {
    this.cellWidth = cellWidth;
    zeroCell = (int) Math.ceil(-lowest / cellWidth) + 1;
    amounts = new double[zeroCell + (int) Math.ceil(highest / cellWidth) + 2];
    chances = new double[amounts.length];
    likeliest = new double[amounts.length];
  }

  int cells() {
    return amounts.length;
  }

  void add(double amount, double chance) {
    int cell = (int) (amount / cellWidth + (zeroCell + 1 - ROUNDING));
    chances[cell] += chance;
    if (chance > likeliest[cell]) {
      likeliest[cell] = chance;
      amounts[cell] = amount;
    }
  }

  /** Empties a cell, and hands over what was in it. */
  void take(int cell, Use use) {
    double chance = chances[cell];
    if (chance > 0) {
      chances[cell] = 0;
      likeliest[cell] = 0;
      use.accept(amounts[cell], chance);
    }
  }

  void takeAll(Use use) {
    for (int cell = 0; cell < cells(); cell++) {
      take(cell, use);
    }
  }
}
