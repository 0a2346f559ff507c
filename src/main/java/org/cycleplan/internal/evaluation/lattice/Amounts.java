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

  private final double cellsPerUnit;
  private final int zeroCell;

  /**
   * For each cell, its chance and then that of its likeliest amount. Cells are visited all over the
   * range, so the time goes with their size in memory.
   */
  private final float[] chances;

  private final double[] likeliest;

  /** For amounts in a range that includes 0, at which one cell ends. */
  Amounts(double lowest, double highest, double cellWidth) {
    cellsPerUnit = 1 / cellWidth;
    zeroCell = (int) Math.ceil(-lowest / cellWidth) + 1;
    likeliest = new double[zeroCell + (int) Math.ceil(highest / cellWidth) + 2];
    chances = new float[2 * likeliest.length];
  }

  int cells() {
    return likeliest.length;
  }

  /** In two methods, since the launcher lets the JIT inline only short ones. */
  void add(double amount, double chance) {
    addTo((int) (amount * cellsPerUnit + (zeroCell + 1 - ROUNDING)), amount, (float) chance);
  }

  private void addTo(int cell, double amount, float chance) {
    chances[2 * cell] += chance;
    if (chance > chances[2 * cell + 1]) {
      chances[2 * cell + 1] = chance;
      likeliest[cell] = amount;
    }
  }

  /** Empties a cell, and hands over what was in it. */
  private void take(int cell, Use use) {
    double chance = chances[2 * cell];
    if (chance > 0) {
      chances[2 * cell] = 0;
      chances[2 * cell + 1] = 0;
      use.accept(likeliest[cell], chance);
    }
  }

  /** From the cell before the end down to the first. */
  void takeDown(int end, int first, Use use) {
    for (int cell = end - 1; cell >= first; cell--) {
      take(cell, use);
    }
  }

  void takeAll(Use use) {
    for (int cell = 0; cell < cells(); cell++) {
      take(cell, use);
    }
  }
}
