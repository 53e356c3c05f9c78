package io.sinkslot.bench.reading;

import io.sinkslot.bench.measure.Child;
import io.sinkslot.bench.measure.Goal;
import io.sinkslot.bench.measure.Timing;
import io.sinkslot.io.AtomicFile;
import io.sinkslot.io.CloudReader;
import io.sinkslot.io.Matrix;
import io.sinkslot.samples.DataSet;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Times the CSV reader against NumPy's. */
@Command(name = "reading", description = "Reading CSV against numpy.loadtxt.")
public final class ReadingBenchmark implements Callable<Integer> {
  private static final int RUNS = 5;
  private static final double BUDGET_SECONDS = 30;
  private static final String LOADTXT =
      """
      import sys, timeit, statistics, numpy
      times = timeit.repeat(lambda: numpy.loadtxt(sys.argv[1], delimiter=","), number=1, repeat=int(sys.argv[2]))
      print(statistics.median(times), numpy.__version__)
      """;

  @Spec private CommandSpec spec;

  @Option(names = "--rows", paramLabel = "N", description = "Rows of 3 values (default: 1000000).")
  private int rows = 1_000_000;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    Path folder = Files.createTempDirectory("sinkslot-reading");
    try {
      double[] values = DataSet.named("gaussian-3").source(rows, 0).coordinates();
      Path file = folder.resolve("points.csv");
      double[] rounded = Arrays.stream(values).map(value -> Math.rint(value * 1e6) / 1e6).toArray();
      Matrix.of(rounded, 3).write(file);
      out.printf(
          Locale.ROOT,
          "the JVM's first read, %,d x 3 at 6 decimals: %.3f s%n",
          rows,
          Timing.once(() -> CloudReader.defaults().read(file)).seconds());
      scale(file, folder.resolve("tenfold.csv"), out);
      compare("6 decimals", rounded, file, out);
      compare("17 digits", values, file, out);
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
    return 0;
  }

  private void compare(String spelling, double[] values, Path file, PrintWriter out)
      throws IOException {
    Matrix.of(values, 3).write(file);
    if (!Arrays.equals(CloudReader.defaults().read(file).cloud().coordinates(), values)) {
      throw new IllegalStateException("the values did not read back");
    }
    Timing.warmUp(1, () -> CloudReader.defaults().read(file));
    double ours = secondsToRead(file);
    List<String> peer = List.of(loadtxt(file).split(" ", -1));
    double theirs = Double.parseDouble(peer.get(0));
    out.printf(
        Locale.ROOT,
        "%,d x 3 at %s, %.0f MB: %.3f s warm; loadtxt of NumPy %s: %.3f s%n",
        rows,
        spelling,
        (double) Files.size(file) / 1e6,
        ours,
        peer.get(1),
        theirs);
    out.println(Goal.atLeast("  times as fast as numpy.loadtxt", theirs / ours, 1));
  }

  private void scale(Path file, Path tenfold, PrintWriter out) {
    AtomicFile.write(
        tenfold,
        copies -> {
          for (int copy = 0; copy < 10; copy++) {
            Files.copy(file, copies);
          }
        });
    String heap = Math.max(256, rows / 800) + "m";
    List<ReadTimes.Read> reads = ReadTimes.of(heap, file, tenfold);
    double small = reads.get(0).warm();
    double large = reads.get(1).warm();
    out.printf(
        Locale.ROOT,
        "%,d x 3 at 6 decimals, warm, in a fixed heap of %s: %.3f s, against %.3f s%n",
        10L * rows,
        heap,
        large,
        small);
    out.println(Goal.atMost("  times as long for ten times the rows", large / small, 12));
  }

  private static double secondsToRead(Path file) {
    return Timing.median(
            RUNS, BUDGET_SECONDS, () -> CloudReader.defaults().read(file).cloud().size())
        .seconds();
  }

  private static String loadtxt(Path file) {
    try {
      return Child.python(LOADTXT, file.toString(), Integer.toString(RUNS));
    } catch (IllegalStateException | UncheckedIOException e) {
      throw new IllegalArgumentException(
          "NumPy did not run; install python3-numpy, or set SINKSLOT_PYTHON to a Python that has it",
          e);
    }
  }
}
