package io.sinkslot.bench.pairwise;

import io.sinkslot.bench.measure.Child;
import java.io.PrintWriter;
import java.util.Locale;

/** Works out the estimates of docs/scale.md from measured rates. */
final class Estimates {
  private static final int SAMPLES = 10_000;
  private static final int CORES = 100;
  private static final int TRIAL_HEAP_MEGABYTES = 512;

  /** The launcher's share of a machine's memory. */
  private static final double HEAP_SHARE = 0.75;

  private Estimates() {}

  static void printCollection(double coreSecondsAPair, int points, PrintWriter out) {
    double pairs = SAMPLES * (SAMPLES - 1.0) / 2;
    out.printf(Locale.ROOT, "measured: t = %.2f ms of one core a pair%n", 1e3 * coreSecondsAPair);
    out.printf(
        Locale.ROOT,
        "ESTIMATE: %,d samples of %,d points take %.0f core hours, or %.1f h on %d cores%n",
        SAMPLES,
        points,
        pairs * coreSecondsAPair / 3600,
        pairs * coreSecondsAPair / 3600 / CORES,
        CORES);
    out.flush();
  }

  static void printLargestPair(PrintWriter out) {
    int points = Integer.parseInt(Child.java(TRIAL_HEAP_MEGABYTES + "m", LargestPair.class));
    double bytesAPoint = TRIAL_HEAP_MEGABYTES * 0x1p20 / (2.0 * points);
    out.printf(
        Locale.ROOT,
        "measured: a heap of %d MB holds %,d points a side (gaussian-3, 64 slices), b = %,.0f bytes a point%n",
        TRIAL_HEAP_MEGABYTES,
        points,
        bytesAPoint);
    for (int gigabytes : new int[] {16, 64, 256}) {
      out.printf(
          Locale.ROOT,
          "ESTIMATE: a machine of %3d GB holds %4.1f million points a side%n",
          gigabytes,
          HEAP_SHARE * gigabytes * 0x1p30 / (2 * bytesAPoint) / 1e6);
    }
    out.flush();
  }
}
