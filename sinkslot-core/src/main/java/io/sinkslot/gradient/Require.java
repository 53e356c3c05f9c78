package io.sinkslot.gradient;

/** The checks of arguments that this package shares. */
final class Require {
  private Require() {}

  static void positive(double value, String name) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(name + " must be positive and finite, not " + value);
    }
  }

  static void atLeastOne(int value, String name) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " must be at least 1, not " + value);
    }
  }

  /** Requires {@code width} finite values for each point of a side. */
  static void finiteRows(double[] values, int points, int width, String side) {
    if (width < 1 || values.length != (long) points * width) {
      throw new IllegalArgumentException(
          "%s values are not %s for each of %s %s points"
              .formatted(values.length, width, points, side));
    }
    for (int at = 0; at < values.length; at++) {
      if (!Double.isFinite(values[at])) {
        throw new IllegalArgumentException(
            "value %s of %s point %s is %s".formatted(at % width, side, at / width, values[at]));
      }
    }
  }
}
