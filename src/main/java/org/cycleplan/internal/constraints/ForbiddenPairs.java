package org.cycleplan.internal.constraints;

import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.Wording;

/**
 * No run directly follows one that the Changeovers sheet forbids before it. It is never eased,
 * since such pairs guard the product.
 */
final class ForbiddenPairs implements Constraint {
  @Override
  public String name() {
    return "Forbidden pairs";
  }

  @Override
  public void checkLine(LineOutcome line, Breaches breaches) {
    Plant plant = line.plant();
    List<Visit> visits = line.visits();
    for (int run = 0; run < visits.size() && !plant.changeovers().isEmpty(); run++) {
      int before = visits.get(Math.floorMod(run - 1, visits.size())).product();
      int after = visits.get(run).product();
      if (plant.forbids(before, after)) {
        breaches.add(
            1,
            () ->
                plant.nameOf(after)
                    + " follows "
                    + plant.nameOf(before)
                    + ", which Changeovers forbids."
                    + alternatives(plant, before, after));
      }
    }
  }

  private static String alternatives(Plant plant, int before, int after) {
    List<String> others =
        IntStream.range(0, plant.size())
            .filter(other -> other != after && plant.forbids(before, other))
            .mapToObj(plant::nameOf)
            .toList();
    return (others.isEmpty()
            ? ""
            : " It also forbids " + Wording.list(others) + " after " + plant.nameOf(before) + ".")
        + (plant.settings().stopHours() > 0
            ? ""
            : " If the line can be cleaned in between, give the hours as "
                + Column.STOP.header
                + " in Settings.");
  }
}
