package io.sinkslot.internal.cpu.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DoubleLoopsTest {
  private static final int LENGTH = 3 * Panels.PANEL;

  private final DoubleLoops scalar = new ScalarDoubleLoops();
  private final DoubleLoops vector = new VectorDoubleLoops();
  private final Random random = new Random(1);

  private double[] values(int count, double from, double to) {
    return random.doubles(count, from, to).toArray();
  }

  private static void assertAlike(double[] actual, double[] expected, double share) {
    for (int at = 0; at < expected.length; at++) {
      assertThat(actual[at]).isCloseTo(expected[at], within(share * Math.abs(expected[at])));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void agreeOnDistances(int dimension) {
    double[] group = values(Panels.GROUP * dimension, -1, 1);
    double[] columns = values(LENGTH * dimension, -1, 1);
    double[][] expected = new double[2 * Panels.GROUP][LENGTH];
    double[][] actual = new double[2 * Panels.GROUP][LENGTH];
    scalar.distances(group, columns, expected, Panels.GROUP, Panels.PANEL, LENGTH);
    vector.distances(group, columns, actual, Panels.GROUP, Panels.PANEL, LENGTH);
    assertThat(expected[Panels.GROUP][Panels.PANEL]).isPositive();
    for (int row = 0; row < expected.length; row++) {
      assertAlike(actual[row], expected[row], 1e-15);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, -1.0 / 3, 0.5, 0.75, 1.5, 40})
  void agreeOnPowers(double exponent) {
    double[] expected = Arrays.stream(values(LENGTH, -15, 0)).map(Math::exp).toArray();
    expected[3] = 0;
    expected[4] = 1;
    double[] actual = expected.clone();
    scalar.raise(expected, 0, LENGTH, exponent);
    vector.raise(actual, 0, LENGTH, exponent);
    assertAlike(actual, expected, 1e-14 * Math.max(1, exponent));
  }

  @Test
  void agreeOnExponentials() {
    double[] expected = values(LENGTH, -2, 60);
    double[] actual = expected.clone();
    assertThat(vector.exponentiate(actual, 0, LENGTH, 1))
        .isCloseTo(scalar.exponentiate(expected, 0, LENGTH, 1), within(1e-13));
    assertAlike(actual, expected, 2e-14);
  }

  @Test
  void agreeOnProducts() {
    double[] weights = values(LENGTH, 0, 1);
    double[] values = values(LENGTH, 1, 2);
    assertThat(vector.moment(weights, values, 0.5))
        .isCloseTo(scalar.moment(weights, values, 0.5), within(1e-13));
    double[] expected = new double[LENGTH];
    double[] actual = new double[LENGTH];
    scalar.multiplyAdd(values, 3, weights, expected, Panels.PANEL, LENGTH);
    vector.multiplyAdd(values, 3, weights, actual, Panels.PANEL, LENGTH);
    assertAlike(actual, expected, 1e-15);
  }

  @Test
  void float32ExponentialsAreAsExactAsTheirType() {
    float[] row = new float[LENGTH];
    for (int at = 0; at < LENGTH; at++) {
      row[at] = (float) random.nextDouble(0, 100);
    }
    float[] entries = row.clone();
    FloatLoops.exponentiate(entries, 0, LENGTH, 0, row, new float[FloatLoops.WIDTH]);
    for (int at = 0; at < LENGTH; at++) {
      assertThat(entries[at] / Math.pow(2, -row[at])).isCloseTo(1, within(2.5e-7));
    }
  }
}
