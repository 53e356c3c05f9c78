package io.sinkslot.testing;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Gradients by finite differences. */
public final class Differences {
  private Differences() {}

  /** Returns central differences, and one-sided ones of second order where a value is 0. */
  public static double[] gradient(ToDoubleFunction<double[]> function, double[] at, double step) {
    return IntStream.range(0, at.length)
        .mapToDouble(
            k -> {
              double ahead = moved(function, at, k, step);
              return at[k] == 0
                  ? 4 * ahead - 3 * moved(function, at, k, 0) - moved(function, at, k, 2 * step)
                  : ahead - moved(function, at, k, -step);
            })
        .map(difference -> difference / (2 * step))
        .toArray();
  }

  private static double moved(ToDoubleFunction<double[]> function, double[] at, int k, double by) {
    double[] moved = at.clone();
    moved[k] += by;
    return function.applyAsDouble(moved);
  }

  /** Returns the largest difference, over the largest expected value. */
  public static double error(double[] actual, double[] expected) {
    double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    return IntStream.range(0, Math.max(actual.length, expected.length))
        .mapToDouble(k -> Math.abs(actual[k] - expected[k]) / largest)
        .max()
        .orElseThrow();
  }
}
