package io.sinkslot.gradient;

import io.sinkslot.PointCloud;
import io.sinkslot.Precision;
import io.sinkslot.SinkSlot;
import io.sinkslot.SlotTransport;
import io.sinkslot.testing.Clouds;
import io.sinkslot.testing.ReferenceCase;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** The problems and the vector arithmetic that this package's tests share. */
final class Fixtures {
  static final SinkSlot TIGHT =
      SinkSlot.defaults()
          .withPrecision(Precision.FLOAT64)
          .withTolerance(1e-12)
          .withMaxIterations(200_000);

  /** The settings of the paper's flow. */
  static final SinkSlot PAPER = SinkSlot.defaults().withEpsilon(0.01).withSlices(100);

  private Fixtures() {}

  static SlotTransport solve(ReferenceCase reference) {
    return TIGHT
        .withSettings(reference.apply(TIGHT.settings()))
        .solve(reference.source(), reference.target());
  }

  static SlotTransport unconverged() {
    return PAPER.withMaxIterations(1).solve(blob(50), crescent(50));
  }

  static PointCloud blob(int size) {
    return onArc(size, 0.2, 0.7, 0, 0.15, turn -> true);
  }

  static PointCloud crescent(int size) {
    return onArc(size, 0.6, 0.4, 0.22, 0.3, turn -> Math.cos(turn) > -0.3);
  }

  private static PointCloud onArc(
      int size, double x, double y, double inner, double outer, DoublePredicate kept) {
    Random random = new Random(size);
    return PointCloud.of(
        new Random(-size)
            .doubles(0, 2 * Math.PI)
            .filter(kept)
            .limit(size)
            .mapToObj(
                turn -> {
                  double radius = Math.sqrt(random.nextDouble(inner * inner, outer * outer));
                  return new double[] {x + radius * Math.cos(turn), y + radius * Math.sin(turn)};
                })
            .toArray(double[][]::new));
  }

  /** Returns normal points of the plane, in groups of equal size that no slice mixes. */
  static PointCloud islands(Random random, int groups, int each) {
    double[] points = Clouds.normal(random, groups * each, 2).coordinates();
    for (int i = 0; i < groups * each; i++) {
      points[2 * i] += 1e4 * (i / each);
    }
    return PointCloud.of(points, 2);
  }

  static double[] unitVector(Random random, int length) {
    double[] vector = Clouds.normal(random, length, 1).coordinates();
    return plus(new double[length], 1 / norm(vector), vector);
  }

  static double[] plus(double[] base, double factor, double[] vector) {
    return IntStream.range(0, base.length)
        .mapToDouble(at -> base[at] + factor * vector[at])
        .toArray();
  }

  static PointCloud moved(PointCloud cloud, double factor, double[] vector) {
    return cloud.withCoordinates(plus(cloud.coordinates(), factor, vector));
  }

  static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(at -> first[at] * second[at]).sum();
  }

  static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  static double relativeError(double[] actual, double[] expected) {
    return norm(plus(actual, -1, expected)) / norm(expected);
  }

  /** Returns some columns of a table, row after row. */
  static double[] columns(double[][] table, int from, int to) {
    return Arrays.stream(table).flatMapToDouble(row -> Arrays.stream(row, from, to)).toArray();
  }
}
