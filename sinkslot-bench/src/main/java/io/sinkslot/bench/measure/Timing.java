package io.sinkslot.bench.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * A result and the time that it took to get.
 *
 * @param <T> the result's type
 */
public record Timing<T>(T result, double seconds) {
  /** Times one run. */
  public static <T> Timing<T> once(Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    return new Timing<>(result, (double) (System.nanoTime() - start) * 1e-9);
  }

  /** Runs the work for so long, so that the JIT has compiled it. */
  public static void warmUp(double seconds, Runnable work) {
    long start = System.nanoTime();
    do {
      work.run();
    } while ((double) (System.nanoTime() - start) * 1e-9 < seconds);
  }

  /**
   * Returns the median of so many runs, or of fewer once they have taken {@code budget} seconds.
   */
  public static <T> Timing<T> median(int runs, double budget, Supplier<T> work) {
    List<Double> times = new ArrayList<>();
    double spent = 0;
    while (true) {
      Timing<T> run = once(work);
      times.add(run.seconds);
      spent += run.seconds;
      if (times.size() >= runs || spent >= budget) {
        return new Timing<>(run.result, median(times.stream().mapToDouble(t -> t).toArray()));
      }
    }
  }

  /** Returns the median, or NaN if there are no values. */
  public static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = sorted.length;
    return count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
  }
}
