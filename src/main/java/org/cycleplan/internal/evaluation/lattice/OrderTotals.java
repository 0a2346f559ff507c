package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the orders of some hours can add up to, with the chances. Most totals are rare, and most
 * cases that meet them are unlikely. So such cases take turns, each with a few of the rare totals.
 */
final class OrderTotals {
  record Total(double hours, double chance) {}

  /** A case with this chance meets all totals, which keeps the turns from showing. */
  private static final double LIKELY_CASE = 1e-4;

  private static final double RARE_SHARE = 0.03;
  private static final int RARE_IN_A_TURN = 2;

  /** A prime, so that the turns keep no step with the sizes or the runs. */
  private static final int TURNS = 251;

  private static final int STEP = 155;

  /** Cases come in order, so those of one turn reach cells that lie together in memory. */
  private static final int CASES_IN_A_TURN = 13;

  /** Arrays, since a short command has no profile by which to inline a list. */
  private final Total[] all;

  private final Total[][] turns;
  private int turn;
  private int casesInTurn;

  OrderTotals(List<Total> totals) {
    all = totals.toArray(Total[]::new);
    double rareBelow = RARE_SHARE * chance(totals);
    List<Total> common = totals.stream().filter(total -> total.chance >= rareBelow).toList();
    List<Total> rare = totals.stream().filter(total -> total.chance < rareBelow).toList();
    turns =
        IntStream.range(0, TURNS)
            .mapToObj(index -> rare.size() > 2 * RARE_IN_A_TURN ? inTurn(index, common, rare) : all)
            .toArray(Total[][]::new);
  }

  static double chance(List<Total> totals) {
    return totals.stream().mapToDouble(Total::chance).sum();
  }

  /** For the next case, which has this chance. */
  Total[] next(double chance) {
    if (chance >= LIKELY_CASE) {
      return all;
    }
    if (++casesInTurn == CASES_IN_A_TURN) {
      casesInTurn = 0;
      turn = (turn + STEP) % TURNS;
    }
    return turns[turn];
  }

  /** Over all turns, each rare total comes about as often as its chance says. */
  private static Total[] inTurn(int turn, List<Total> common, List<Total> rare) {
    List<Total> taken = new ArrayList<>(common);
    double share = chance(rare) / RARE_IN_A_TURN;
    double untilNext = share * (turn + 0.5) / TURNS;
    for (Total total : rare) {
      for (untilNext -= total.chance; untilNext < 0; untilNext += share) {
        taken.add(new Total(total.hours, share));
      }
    }
    return taken.toArray(Total[]::new);
  }
}
