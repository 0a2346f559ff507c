package org.cycleplan.internal.constraints;

import java.util.Optional;
import java.util.stream.IntStream;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.columns.Column;

/** A product runs no more often than it may. */
final class MaxRuns implements Constraint {
  private static final int EASED = 4;

  @Override
  public String name() {
    return Column.MAX_RUNS.header;
  }

  @Override
  public void checkLine(LineOutcome line, Breaches breaches) {
    int[][] runs = line.plan().runsByTurn();
    for (int index = 0; index < runs.length; index++) {
      Product product = line.plant().product(index);
      breaches.addIfAbove(
          most(runs[index]),
          product.maxRuns(),
          times -> product.name() + " runs " + times + " times per " + line.turnWord());
    }
  }

  private static int most(int[] runsByTurn) {
    int most = 0;
    for (int runs : runsByTurn) {
      most = Math.max(most, runs);
    }
    return most;
  }

  @Override
  public Optional<Easing> easing(PlanFigures figures) {
    int[][] runs = figures.plan().runsByTurn();
    int reached =
        IntStream.range(0, runs.length)
            .filter(product -> most(runs[product]) >= figures.plant().product(product).maxRuns())
            .map(product -> most(runs[product]))
            .max()
            .orElse(0);
    if (reached == 0 || figures.plan().runs().size() < 2) {
      return Optional.empty();
    }
    // One product can seldom run more often unless the others may, so all are raised.
    int eased = Math.max(EASED, 2 * reached);
    return Optional.of(
        new Easing(
            "Raising " + name() + " to " + eased,
            figures
                .plant()
                .withProducts(
                    product ->
                        product.with(draft -> draft.maxRuns = Math.max(draft.maxRuns, eased)))));
  }
}
