package io.sinkslot.bench.measure;

import io.sinkslot.PointCloud;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Two clouds on their way to another process. Their file is big-endian float64: N, M and d, both
 * sides' coordinates, and both sides' weights.
 */
public record CloudPair(PointCloud source, PointCloud target) {
  /** Reads what {@link #write} wrote. */
  public static CloudPair read(Path file) {
    try {
      DoubleBuffer values = ByteBuffer.wrap(Files.readAllBytes(file)).asDoubleBuffer();
      int n = (int) values.get();
      int m = (int) values.get();
      int d = (int) values.get();
      PointCloud source = PointCloud.of(next(values, n * d), d);
      PointCloud target = PointCloud.of(next(values, m * d), d);
      return new CloudPair(
          source.withWeights(next(values, n)), target.withWeights(next(values, m)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the file. */
  public void write(Path file) throws IOException {
    int count = 3 + (source.size() + target.size()) * (source.dimension() + 1);
    ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(count, Double.BYTES));
    bytes
        .asDoubleBuffer()
        .put(new double[] {source.size(), target.size(), source.dimension()})
        .put(source.coordinates())
        .put(target.coordinates())
        .put(source.weights())
        .put(target.weights());
    Files.write(file, bytes.array());
  }

  private static double[] next(DoubleBuffer values, int count) {
    double[] part = new double[count];
    values.get(part);
    return part;
  }
}
