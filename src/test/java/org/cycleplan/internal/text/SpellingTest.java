package org.cycleplan.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpellingTest {
  @Test
  void aKeyKeepsTheLettersAndNumbersOfEveryScript() {
    int[] codePoints = IntStream.range(0, 0x20000).toArray();
    String all = new String(codePoints, 0, codePoints.length);

    assertThat(Spelling.key(all))
        .isEqualTo(all.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", ""));
  }
}
