package org.cycleplan.internal.io.scenario;

import java.util.ArrayList;
import java.util.List;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.text.Spelling;
import org.cycleplan.internal.text.Wording;

/**
 * The cells that name no product of the Products sheet. One that a history knows was deleted there,
 * and what {@code template} wrote for it is passed over. Any other is a slip.
 */
final class UnknownProducts {
  private record Mention(Entry cell, boolean hasFigures) {}

  private final List<Mention> mentions = new ArrayList<>();

  /** The index of the product that a cell names, or −1. */
  int find(Names names, Entry cell, boolean hasFigures) {
    int product = names.find(cell.text());
    if (product < 0 && !cell.text().isEmpty()) {
      mentions.add(new Mention(cell, hasFigures));
    }
    return product;
  }

  void report(Names names, PastHistories histories, Findings findings) {
    List<String> passedOver = new ArrayList<>();
    for (Mention mention : mentions) {
      if (!histories.hadProduct(mention.cell.text())) {
        names.product(mention.cell);
      } else if (mention.hasFigures) {
        passedOver.add(Spelling.quote(mention.cell.text()) + " at " + mention.cell.place());
      }
    }
    if (!passedOver.isEmpty()) {
      findings.note(
          "Left out, since the Products sheet does not have the product: "
              + Wording.list(passedOver)
              + ".");
    }
  }
}
