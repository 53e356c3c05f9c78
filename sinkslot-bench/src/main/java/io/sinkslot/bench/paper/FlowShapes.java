package io.sinkslot.bench.paper;

import io.sinkslot.PointCloud;
import io.sinkslot.io.CloudReader;
import io.sinkslot.io.ImageMode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** The two clouds of a flow: points of equal weight in the unit square. */
record FlowShapes(PointCloud source, PointCloud target) {
  /** Draws from the densities of two images, or from a blob and a crescent if there are none. */
  static FlowShapes draw(List<Path> images, int points, long seed) {
    Random random = new Random(seed);
    if (images.isEmpty()) {
      return new FlowShapes(
          uniform(points, random, (x, y) -> Math.hypot(x - 0.22, (y - 0.25) / 1.2) < 0.15),
          uniform(
              points,
              random,
              (x, y) ->
                  Math.hypot(x - 0.62, y - 0.62) < 0.32 && Math.hypot(x - 0.52, y - 0.52) > 0.3));
    }
    if (images.size() != 2) {
      throw new IllegalArgumentException("--flow-images takes two images, not " + images.size());
    }
    return new FlowShapes(
        sample(images.get(0), points, random), sample(images.get(1), points, random));
  }

  private static PointCloud uniform(int points, Random random, BiPredicate<Double, Double> inside) {
    return PointCloud.of(
        Stream.generate(() -> random.doubles(2).toArray())
            .filter(point -> inside.test(point[0], point[1]))
            .limit(points)
            .toArray(double[][]::new));
  }

  private static PointCloud sample(Path image, int points, Random random) {
    PointCloud density = CloudReader.defaults().withImage(ImageMode.DENSITY).read(image).cloud();
    double[][] pixels = density.points();
    double[] weights = density.weights();
    double heaviest = Arrays.stream(weights).max().orElseThrow();
    return PointCloud.of(
        random
            .ints(0, pixels.length)
            .filter(pixel -> random.nextDouble() * heaviest < weights[pixel])
            .limit(points)
            .mapToObj(pixel -> pixels[pixel])
            .toArray(double[][]::new));
  }
}
