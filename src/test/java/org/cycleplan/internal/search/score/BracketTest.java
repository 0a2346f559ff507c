package org.cycleplan.internal.search.score;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class BracketTest {
  @Test
  void aSmoothFigureTakesFarFewerTriesThanHalving() {
    assertThat(triesToFind(300, x -> Math.exp(-x / 500) - Math.exp(-0.6))).isLessThan(13);
  }

  @Test
  void aLopsidedJumpIsStillFound() {
    assertThat(triesToFind(300, x -> x < 300 ? 1e-9 : -20)).isLessThan(100);
  }

  /** Halving takes 20. */
  private static int triesToFind(double root, DoubleUnaryOperator figure) {
    Bracket bracket = new Bracket(0, 1_000);
    int tries = 0;
    for (; bracket.high - bracket.low > 1e-3 && tries < 1_000; tries++) {
      double guess = bracket.guess();
      bracket.narrow(guess, figure.applyAsDouble(guess));
    }
    assertThat(root).isBetween(bracket.low - 1e-9, bracket.high + 1e-9);
    return tries;
  }
}
