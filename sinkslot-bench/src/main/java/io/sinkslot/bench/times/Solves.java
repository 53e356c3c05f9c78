package io.sinkslot.bench.times;

import io.sinkslot.bench.measure.Timing;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What a fresh JVM measured, in seconds.
 *
 * @param early the median of its first solves
 * @param warm NaN unless it was asked for
 * @param threads how many threads its solves started
 */
record Solves(double first, double early, double warm, double cost, double threads) {
  /** Reads the last line; a logger that finds two configurations says so before it. */
  static Solves parse(String printed) {
    String[] words = printed.substring(printed.lastIndexOf('\n') + 1).split(" ", -1);
    return new Solves(
        Double.parseDouble(words[0]),
        Double.parseDouble(words[1]),
        Double.parseDouble(words[2]),
        Double.parseDouble(words[3]),
        Double.parseDouble(words[4]));
  }

  /** Returns the median of a figure over several JVMs, or NaN if there are none. */
  static double median(List<Solves> jvms, ToDoubleFunction<Solves> figure) {
    return Timing.median(jvms.stream().mapToDouble(figure).toArray());
  }
}
