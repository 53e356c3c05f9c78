package io.sinkslot.bench.core;

import io.sinkslot.Potentials;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.Side;
import io.sinkslot.SinkSlot;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.Problem;
import io.sinkslot.bench.measure.Goal;
import io.sinkslot.internal.cpu.blocks.BlockedRows;
import io.sinkslot.internal.cpu.simd.LaneKernels;
import io.sinkslot.internal.cpu.slice.SlicedPrior;
import io.sinkslot.internal.cpu.sparse.SparseSinkhorn;
import io.sinkslot.internal.geometry.PairSizes;
import io.sinkslot.internal.runtime.Workers;
import io.sinkslot.samples.DataSet;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * An iteration, which is two passes with their updates, beside reading as many bytes on as many
 * threads: an index and a float32 value for each entry of each pass. A pass skips the entries that
 * carry no mass, and the time to look at them again now and then is included.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-Xms3g", "-Xmx3g"})
public class KernelPass {
  private static final int CHUNK = 16_384;

  @Param("10000")
  public int points;

  @Param("512")
  public int slices;

  @Param("2")
  public int threads;

  private SparseSinkhorn sinkhorn;
  private Workers workers;
  private int[][] chunks;
  private int keptChunks;

  /** Solves eight-gaussians at ε = 0.01, so that the kernel is a real one. */
  @Setup
  public void solve() {
    LaneKernels.warmUp();
    DataSet set = DataSet.EIGHT_GAUSSIANS;
    Problem problem = Problem.of(set.source(points, 0), set.target(points, 0), 2);
    Settings asked = Settings.defaults().withSlices(slices).withEpsilon(0.01).withThreads(threads);
    Settings settings =
        asked.withPrecision(Precision.FLOAT32).withDirections(asked.directionsFor(2));
    workers = new Workers(threads);
    BlockedRows prior =
        new SlicedPrior(workers)
            .build(
                problem,
                settings.directionsFor(2),
                PairSizes.inKernel(Precision.FLOAT32, false),
                done -> {});
    sinkhorn = SparseSinkhorn.of(prior, problem, Precision.FLOAT32, false, workers);
    Potentials solved =
        SinkSlot.defaults()
            .withSettings(settings)
            .solve(problem.source().original(), problem.target().original())
            .potentials();
    sinkhorn.setEpsilon(0.01 / problem.costUnit());
    sinkhorn.setPotentials(
        problem.fromCallers(solved, Side.SOURCE), problem.fromCallers(solved, Side.TARGET));
    sinkhorn.iterate(2, 1);
    chunks = new int[(int) (4 * sinkhorn.summary().entries() / CHUNK)][CHUNK];
    keptChunks = (int) Math.min(chunks.length, 2 * sinkhorn.entriesRead() / CHUNK);
  }

  /** Ends the threads. */
  @TearDown
  public void close() {

    workers.close();
  }

  /** Runs one iteration. */
  @Benchmark
  public MarginalError iterate() {
    return sinkhorn.iterate(1, 1);
  }

  /** Compares equal arrays, which the JVM does at the speed of memory. */
  @Benchmark
  public double read() {
    return read(chunks.length);
  }

  /** Reads only as many bytes as the entries that are not skipped take. */
  @Benchmark
  public double readKept() {
    return read(keptChunks);
  }

  private double read(int count) {
    return workers.sum(
        count / 2,
        1,
        (pair, end, worker) -> Arrays.mismatch(chunks[2 * pair], chunks[2 * pair + 1]));
  }

  static void report(PrintWriter out) throws RunnerException {
    out.println(Goal.atMost("pass / read at L = 512", ratio(measure(10_000, 512, 2, out)), 1.3));
    Map<String, Double> two = measure(1_000_000, 16, 2, out);
    out.println(Goal.atMost("pass / read at 10^6 points", ratio(two), 1.5));
    Map<String, Double> one = measure(1_000_000, 16, 1, out);
    out.println(
        Goal.atLeast(
            "one thread / two at 10^6, a pass", time(one, "iterate") / time(two, "iterate"), 1.7));
  }

  private static double ratio(Map<String, Double> times) {
    return time(times, "iterate") / time(times, "read");
  }

  private static double time(Map<String, Double> times, String benchmark) {
    return times.getOrDefault(benchmark, Double.NaN);
  }

  private static Map<String, Double> measure(int points, int slices, int threads, PrintWriter out)
      throws RunnerException {
    Runner runner =
        new Runner(
            new OptionsBuilder()
                .include(KernelPass.class.getName())
                .param("points", Integer.toString(points))
                .param("slices", Integer.toString(slices))
                .param("threads", Integer.toString(threads))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build());
    Map<String, Double> times = new HashMap<>();
    for (RunResult run : runner.run()) {
      String name = run.getPrimaryResult().getLabel();
      times.put(name, run.getPrimaryResult().getScore());
      out.printf(
          Locale.ROOT,
          "%d points, L = %d, threads: %d, %s: %.3f ms%n",
          points,
          slices,
          threads,
          name,
          time(times, name));
    }
    out.printf(
        Locale.ROOT,
        "  pass / read of the kept entries alone: %.2f%n",
        time(times, "iterate") / time(times, "readKept"));
    return times;
  }
}
