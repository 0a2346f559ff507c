package org.cycleplan.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0|2|0.00",
        "0.125|2|0.13",
        "1.005|2|1.01",
        "999.95|1|1,000.0",
        "123456|0|123,456",
        "-123456.5|0|-123,457",
        "-0.001|2|0.00",
        "1e12|1|1,000,000,000,000.0",
        "Infinity|0|no limit"
      })
  void aNumberHasSeparatorsAndIsRoundedAsByHand(double value, int decimals, String text) {
    assertThat(Wording.fixed(value, decimals)).isEqualTo(text);
  }
}
