package io.sinkslot.bench.align;

import io.sinkslot.bench.measure.Goal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What alignment recovers, how it stands beside POT, and how its time grows. */
@Command(name = "align", description = "Rigid and Gromov-Wasserstein alignment, and POT's.")
public final class AlignBenchmark implements Callable<Integer> {
  private static final List<String> METHODS = List.of("rigid", "gromov");

  /** In radii of the cloud. */
  private static final double NOISE = 0.005;

  private static final double KEPT = 0.7;

  enum Part {
    RECOVERY,
    POT,
    GROWTH
  }

  @Option(
      names = "--parts",
      split = ",",
      paramLabel = "recovery|pot|growth",
      description = "What to run (default: all). POT is python3-pot, or SINKSLOT_PYTHON's.")
  private List<Part> parts = List.of(Part.values());

  @Option(names = "--scan", paramLabel = "FILE", description = "A real cloud in 3D to recover too.")
  private @Nullable Path scan;

  @Option(names = "--pot-points", paramLabel = "N", description = "Beside POT (default: 2000).")
  private int potPoints = 2_000;

  @Override
  public Integer call() throws IOException {
    if (parts.contains(Part.RECOVERY)) {
      for (String method : METHODS) {
        recover(method, "20000", 0, 1);
        recover(method, "20000", NOISE, 1);
        if (scan != null) {
          recover(method, scan.toString(), NOISE, 1);
        }
      }
      if (scan != null) {
        recover("rigid", scan.toString(), NOISE, KEPT);
      }
    }
    if (parts.contains(Part.POT)) {
      BesidePot.run(potPoints);
    }
    if (parts.contains(Part.GROWTH)) {
      for (String method : METHODS) {
        grow(method, 0);
        grow(method, NOISE);
      }
    }
    return 0;
  }

  private static void recover(String method, String cloud, double noise, double kept) {
    Recovery run = Recovery.measure("512m", method, cloud, noise, kept, 1);
    String what =
        String.format(
            Locale.ROOT,
            "%s, %s, noise %s, %.0f%% kept, in 512 MB and %.2f s (first); error",
            method,
            cloud,
            noise,
            100 * kept,
            run.first());
    System.out.println(Goal.atMost(what, run.error(), 0.01));
  }

  private static void grow(String method, double noise) {
    Recovery small = Recovery.measure("2g", method, "10000", noise, 1, 4);
    Recovery large = Recovery.measure("2g", method, "100000", noise, 1, 2);
    System.out.printf(
        Locale.ROOT,
        "%s, noise %s, in 2 GB: 10,000 points %.2f s (first %.2f s), 100,000 points %.2f s (first %.2f s), error %.2g%n",
        method,
        noise,
        small.last(),
        small.first(),
        large.last(),
        large.first(),
        large.error());
    System.out.println(Goal.atMost("  growth, first", large.first() / small.first(), 15));
    System.out.println(Goal.atMost("  growth, warm", large.last() / small.last(), 15));
  }
}
