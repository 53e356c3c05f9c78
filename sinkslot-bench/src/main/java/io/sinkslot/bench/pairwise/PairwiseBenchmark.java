package io.sinkslot.bench.pairwise;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.bench.measure.Goal;
import io.sinkslot.bench.measure.Timing;
import io.sinkslot.internal.cpu.simd.LaneKernels;
import io.sinkslot.pairwise.Pairwise;
import io.sinkslot.pairwise.PairwiseMatrix;
import io.sinkslot.samples.DataSet;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Times a pairwise matrix in four ways, checks that they agree, and estimates larger jobs. */
@Command(
    name = "pairwise",
    description = "A pairwise matrix on one and two threads, as single solves, and on Spark.")
public final class PairwiseBenchmark implements Callable<Integer> {
  private static final List<DataSet> SETS =
      List.of(DataSet.HALF_MOONS, DataSet.EIGHT_GAUSSIANS, DataSet.TWO_RINGS);
  private static final int THREADS = 2;
  private static final int WARM_UP_CLOUDS = 12;
  private static final double WARM_UP_SECONDS = 3;

  @Spec private CommandSpec spec;

  @Option(names = "--clouds", paramLabel = "K", description = "Default: ${DEFAULT-VALUE}.")
  private int count = 100;

  @Option(names = "--points", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int points = 2000;

  @Option(names = "--no-spark", description = "Leave out Spark, which needs Maven and the sources.")
  private boolean withoutSpark;

  @Override
  public Integer call() throws IOException {
    if (count < 2) {
      throw new IllegalArgumentException("--clouds must be at least 2, not " + count);
    }
    PrintWriter out = spec.commandLine().getOut();
    List<PointCloud> clouds = IntStream.range(0, count).mapToObj(this::cloud).toList();
    // Found first, so that a failure to build it wastes no measurement.
    SparkPeer spark = withoutSpark ? null : SparkPeer.build();
    SinkSlot solver = SinkSlot.defaults().withThreads(THREADS);
    out.printf(
        Locale.ROOT,
        "%,d clouds of %,d points in the plane, %,d pairs, default settings%n",
        count,
        points,
        pairs());

    LaneKernels.warmUp();
    Timing<PairwiseMatrix> two = warm(clouds, Pairwise.of(solver)::solve);
    print("pairwise, two threads", two.seconds());
    Timing<PairwiseMatrix> one = warm(clouds, Pairwise.of(solver.withThreads(1))::solve);
    print("pairwise, one thread", one.seconds());
    SinkSlot single = solver.withEpsilon(two.result().settings().epsilon().orElseThrow());
    Timing<double[][]> loop = warm(clouds, some -> loop(single, some));
    print("single solves, two threads", loop.seconds());
    double[][] matrix = two.result().objectives();
    require(two.result().unconverged().isEmpty(), "some pairs did not converge");
    require(Arrays.deepEquals(matrix, one.result().objectives()), "one thread gave other values");
    require(Arrays.deepEquals(matrix, loop.result()), "single solves gave other values");
    out.println(
        Goal.atLeast("two threads, times as fast as one", one.seconds() / two.seconds(), 1.8));
    out.println(Goal.atLeast("times as fast as single solves", loop.seconds() / two.seconds(), 1));

    double seconds = two.seconds();
    if (spark != null) {
      SparkPeer.Result run = spark.run(count, points, THREADS);
      require(run.checksum() == checksum(matrix), "Spark gave other values");
      seconds = run.jobSeconds();
      print("Spark local[2], with Parquet", seconds);
      out.printf(
          Locale.ROOT,
          "Spark takes %.2f times as long as two threads, after %.1f s to start%n",
          seconds / two.seconds(),
          run.startSeconds());
    }
    out.println();
    Estimates.printCollection(THREADS * seconds / (double) pairs(), points, out);
    Estimates.printLargestPair(out);
    return 0;
  }

  /** SparkTiming draws the same clouds, and normalises their weights once more by reading them. */
  private PointCloud cloud(int index) {
    PointCloud cloud = SETS.get(index % SETS.size()).target(points, index);
    return cloud.withWeights(cloud.weights());
  }

  private static <T> Timing<T> warm(List<PointCloud> clouds, Function<List<PointCloud>, T> work) {
    List<PointCloud> few = clouds.subList(0, Math.min(WARM_UP_CLOUDS, clouds.size()));
    Timing.warmUp(WARM_UP_SECONDS, () -> Timing.once(() -> work.apply(few)));
    return Timing.once(() -> work.apply(clouds));
  }

  private static double[][] loop(SinkSlot solver, List<PointCloud> clouds) {
    double[][] matrix = new double[clouds.size()][clouds.size()];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = i + 1; j < matrix.length; j++) {
        matrix[i][j] = solver.solve(clouds.get(i), clouds.get(j)).objective();
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  private static long checksum(double[][] matrix) {
    return IntStream.range(0, matrix.length)
        .mapToLong(
            row -> Arrays.stream(matrix[row], 0, row).mapToLong(Double::doubleToLongBits).sum())
        .sum();
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise);
    }
  }

  private long pairs() {
    return count * (count - 1L) / 2;
  }

  private void print(String way, double seconds) {
    spec.commandLine()
        .getOut()
        .printf(
            Locale.ROOT, "  %-30s%8.1f s%8.1f pairs/s%n", way, seconds, (double) pairs() / seconds)
        .flush();
  }
}
