package org.cycleplan.internal.search.score;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cycleplan.internal.constraints.Scorecard;

/** Shares a limit on total stock between the products: stock is cut where that hurts least. */
final class StockSharing {
  private record Cut(int product, ScoredProduct.Stocked from, ScoredProduct.Stocked to) {
    double units() {
      return from.baseStock() - to.baseStock();
    }

    double harmPerUnit() {
      return (to.value() - from.value()) / units();
    }
  }

  private StockSharing() {}

  static List<ScoredProduct.Stocked> within(double limit, List<ScoredProduct> outcomes) {
    List<ScoredProduct.Stocked> chosen = new ArrayList<>(outcomes.size());
    double excess = -limit;
    for (ScoredProduct outcome : outcomes) {
      chosen.add(outcome.best());
      excess += outcome.best().baseStock();
    }
    if (excess <= 0) {
      return chosen;
    }
    List<Cut> cuts = new ArrayList<>();
    for (int product = 0; product < outcomes.size(); product++) {
      addConvexCuts(product, outcomes.get(product).stocks(), cuts);
    }
    cuts.sort(Comparator.comparingDouble(Cut::harmPerUnit));
    for (Cut cut : cuts) {
      if (excess > 1e-9 && cut.to.baseStock() < chosen.get(cut.product).baseStock()) {
        double units = Math.min(excess, cut.units());
        chosen.set(
            cut.product,
            units == cut.units()
                ? cut.to
                : new ScoredProduct.Stocked(
                    cut.to.outcome(),
                    cut.from.baseStock() - units,
                    new Scorecard.Tally()
                        .add(cut.from.card(), 1 - units / cut.units())
                        .add(cut.to.card(), units / cut.units())
                        .card()));
        excess -= units;
      }
    }
    return chosen;
  }

  /** The lower convex hull, so that a product's cuts come in order when sorted by harm. */
  private static void addConvexCuts(
      int product, List<ScoredProduct.Stocked> stocks, List<Cut> cuts) {
    int first = cuts.size();
    for (int level = 1; level < stocks.size(); level++) {
      Cut cut = new Cut(product, stocks.get(level - 1), stocks.get(level));
      while (cuts.size() > first && cuts.get(cuts.size() - 1).harmPerUnit() >= cut.harmPerUnit()) {
        cut = new Cut(product, cuts.remove(cuts.size() - 1).from, cut.to);
      }
      cuts.add(cut);
    }
  }
}
