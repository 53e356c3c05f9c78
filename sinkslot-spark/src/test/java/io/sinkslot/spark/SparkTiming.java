package io.sinkslot.spark;

import io.sinkslot.SinkSlot;
import io.sinkslot.internal.cpu.simd.LaneKernels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import org.apache.spark.sql.SparkSession;

/** Spark's part of {@code sinkslot bench pairwise}, which runs it as a child process. */
public final class SparkTiming {
  private static final int WARM_UP_CLOUDS = 30;

  private SparkTiming() {}

  /**
   * Takes the numbers of clouds, points and cores. Prints the seconds to start Spark, those of a
   * warm job from Parquet to Parquet, and the sum of the bits of its objectives.
   */
  public static void main(String[] arguments) throws IOException {
    int clouds = Integer.parseInt(arguments[0]);
    int points = Integer.parseInt(arguments[1]);
    Path folder = Files.createTempDirectory("sinkslot-spark");
    long start = System.nanoTime();
    try (SparkSession spark = LocalSpark.on(Integer.parseInt(arguments[2])).getOrCreate()) {
      double startSeconds = (double) (System.nanoTime() - start) * 1e-9;
      LaneKernels.warmUp();
      time(spark, Math.min(WARM_UP_CLOUDS, clouds), points, folder.resolve("warm-up"));
      double jobSeconds = time(spark, clouds, points, folder.resolve("pairs"));
      long checksum =
          SampleFiles.read(folder.resolve("pairs")).stream()
              .mapToLong(pair -> Double.doubleToLongBits(pair.objective()))
              .sum();
      System.out.println(startSeconds + " " + jobSeconds + " " + checksum);
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private static double time(SparkSession spark, int clouds, int points, Path output)
      throws IOException {
    Path input = Path.of(output + "-points.parquet");
    SampleFiles.write(input, SampleFiles.draw(clouds, points));
    long start = System.nanoTime();
    SparkPairwise.of(SinkSlot.defaults())
        .solve(spark.read().parquet(input.toString()))
        .write()
        .parquet(output.toString());
    return (double) (System.nanoTime() - start) * 1e-9;
  }
}
