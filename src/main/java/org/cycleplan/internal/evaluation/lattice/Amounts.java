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

  private static final int CHANCE = 0;
  private static final int LIKELIEST = 1;
  private static final int AMOUNT = 2;
  private static final int PER_CELL = 3;

  private final double cellsPerUnit;
  private final int zeroCell;

  /** Each cell's three numbers lie together, since cells are visited all over the range. */
  private final double[] numbers;

  /** For amounts in a range that includes 0, at which one cell ends. */
  Amounts(double lowest, double highest, double cellWidth) {
    cellsPerUnit = 1 / cellWidth;
    zeroCell = (int) Math.ceil(-lowest / cellWidth) + 1;
    numbers = new double[PER_CELL * (zeroCell + (int) Math.ceil(highest / cellWidth) + 2)];
  }

  int cells() {
    return numbers.length / PER_CELL;
  }

  /** In two methods, since the launcher lets the JIT inline only short ones. */
  void add(double amount, double chance) {
    addAt(PER_CELL * (int) (amount * cellsPerUnit + (zeroCell + 1 - ROUNDING)), amount, chance);
  }

  private void addAt(int at, double amount, double chance) {
    numbers[at + CHANCE] += chance;
    if (chance > numbers[at + LIKELIEST]) {
      numbers[at + LIKELIEST] = chance;
      numbers[at + AMOUNT] = amount;
    }
  }

  /** Empties a cell, and hands over what was in it. */
  void take(int cell, Use use) {
    int at = PER_CELL * cell;
    double chance = numbers[at + CHANCE];
    if (chance > 0) {
      numbers[at + CHANCE] = 0;
      numbers[at + LIKELIEST] = 0;
      use.accept(numbers[at + AMOUNT], chance);
    }
  }

  void takeAll(Use use) {
    for (int cell = 0; cell < cells(); cell++) {
      take(cell, use);
    }
  }
}
