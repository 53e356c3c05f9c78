package io.sinkslot.internal.policy.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class DecayTest {
  @Test
  void isTheExponentialToFourDecimals() {
    assertThat(Decay.of(0)).isEqualTo(1);
    for (double x = 0; x < 50; x += 0.0037) {
      assertThat(Decay.of(x)).isCloseTo(Math.exp(-x), within(1e-4));
    }
  }

  @Test
  void keepsTheOrderOfDeepValuesAndNeverReachesZero() {
    for (double x = 0.01; x < 1e9; x *= 1.1) {
      assertThat(Decay.of(1.1 * x)).isPositive().isLessThan(Decay.of(x));
    }
    assertThat(Decay.of(Double.MAX_VALUE)).isPositive();
  }
}
