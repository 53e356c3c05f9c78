package io.sinkslot.bench.times;

import io.sinkslot.Transport;
import io.sinkslot.bench.measure.Child;
import io.sinkslot.bench.measure.Timing;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;

/** The seconds of a JVM's first solve, the median of its later half, and the plan's cost. */
record FirstAndWarm(double first, double warm, double cost) {
  /** Runs a program that calls {@link #print}. */
  static FirstAndWarm inFreshJvm(String heap, Class<?> main, String... arguments) {
    double[] words =
        Arrays.stream(Child.java(heap, main, arguments).split(" ", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    return new FirstAndWarm(words[0], words[1], words[2]);
  }

  /** Solves so many times, for the JVM that started this one. */
  static void print(Supplier<Transport> solve, int solves) {
    double[] seconds = new double[solves];
    double cost = 0;
    for (int run = 0; run < seconds.length; run++) {
      Timing<Transport> timing = Timing.once(solve);
      if (!timing.result().convergence().converged()) {
        throw new IllegalStateException("not converged: " + timing.result());
      }
      seconds[run] = timing.seconds();
      cost = timing.result().cost();
    }
    double warm = Timing.median(Arrays.copyOfRange(seconds, seconds.length / 2, seconds.length));
    System.out.println(seconds[0] + " " + warm + " " + cost);
  }

  String line(String set, String name) {
    return String.format(
        Locale.ROOT,
        "%-15s %-13s first %.3f s, warm %.3f s, cost %.9g",
        set,
        name,
        first,
        warm,
        cost);
  }
}
