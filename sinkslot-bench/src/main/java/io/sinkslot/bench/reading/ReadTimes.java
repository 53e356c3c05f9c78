package io.sinkslot.bench.reading;

import com.sun.management.ThreadMXBean;
import io.sinkslot.bench.measure.Child;
import io.sinkslot.bench.measure.Timing;
import io.sinkslot.io.CloudReader;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Times files in a JVM of its own, whose heap has a fixed size: a heap that grows and shrinks
 * between reads would charge the larger file for the operating system's fresh pages.
 */
public final class ReadTimes {
  private static final int ROUNDS = 5;

  /**
   * The reads of one file.
   *
   * @param first the seconds of its first read, which for the first file is the JVM's first
   * @param warm the median seconds of the later ones
   * @param bytes all that a warm read allocates, which bounds what it holds
   */
  record Read(double first, double warm, double bytes) {}

  private ReadTimes() {}

  /** Reads the files in a heap such as {@code 2g}. */
  static List<Read> of(String heap, Path... files) {
    String[] names = Stream.of(files).map(Path::toString).toArray(String[]::new);
    return Child.java(heap, ReadTimes.class, names)
        .lines()
        .map(line -> Stream.of(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray())
        .map(figures -> new Read(figures[0], figures[1], figures[2]))
        .toList();
  }

  /** Prints the figures of a {@link Read} for each file, one a line. */
  public static void main(String[] files) {
    double[] first = Stream.of(files).mapToDouble(ReadTimes::secondsToRead).toArray();
    Timing.warmUp(3, () -> Stream.of(files).forEach(ReadTimes::secondsToRead));
    double[][] seconds = new double[files.length][ROUNDS];
    long[] bytes = new long[files.length];
    // In turns, so that a change in the machine's load reaches all.
    for (int round = 0; round < ROUNDS; round++) {
      for (int file = 0; file < files.length; file++) {
        long before = allocatedBytes();
        seconds[file][round] = secondsToRead(files[file]);
        bytes[file] = allocatedBytes() - before;
      }
    }
    for (int file = 0; file < files.length; file++) {
      Arrays.sort(seconds[file]);
      System.out.println(first[file] + " " + seconds[file][ROUNDS / 2] + " " + bytes[file]);
    }
  }

  private static long allocatedBytes() {
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds())).sum();
  }

  private static double secondsToRead(String file) {
    return Timing.once(() -> CloudReader.defaults().read(Path.of(file))).seconds();
  }
}
