package io.sinkslot.bench.reading;

import io.sinkslot.bench.measure.Timing;
import io.sinkslot.io.CloudReader;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Times files in a JVM of its own, whose heap has a fixed size: a heap that grows and shrinks
 * between reads would charge the larger file for the operating system's fresh pages.
 */
public final class Scaling {
  private static final int ROUNDS = 7;

  private Scaling() {}

  /** Prints the median warm seconds to read a small and a large file, one a line. */
  public static void main(String[] files) {
    Timing.warmUp(6, () -> secondsToRead(files[1]));
    double[][] seconds = new double[files.length][ROUNDS];
    // In turns, so that a change in the machine's load reaches both.
    for (int round = 0; round < ROUNDS; round++) {
      for (int file = 0; file < files.length; file++) {
        seconds[file][round] = secondsToRead(files[file]);
      }
    }
    for (double[] times : seconds) {
      Arrays.sort(times);
      System.out.println(times[ROUNDS / 2]);
    }
  }

  private static double secondsToRead(String file) {
    return Timing.once(() -> CloudReader.defaults().read(Path.of(file))).seconds();
  }
}
