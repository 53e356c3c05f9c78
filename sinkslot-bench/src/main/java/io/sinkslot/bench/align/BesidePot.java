package io.sinkslot.bench.align;

import io.sinkslot.PointCloud;
import io.sinkslot.align.GromovAligner;
import io.sinkslot.bench.measure.Child;
import io.sinkslot.bench.measure.Goal;
import io.sinkslot.bench.measure.Timing;
import io.sinkslot.io.CloudReader;
import io.sinkslot.io.Matrix;
import io.sinkslot.samples.DataSet;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;

/** Gromov-Wasserstein and its fused form beside POT's, both with their default settings. */
public final class BesidePot {
  private static final int RUNS = 5;

  private BesidePot() {}

  static void run(int points) throws IOException {
    PointCloud round = DataSet.GAUSSIAN_3.source(points, 0);
    PointCloud other = DataSet.GAUSSIAN_3.target(points, 0);
    PointCloud moon = DataSet.HALF_MOONS.source(points, 0);
    PointCloud spots = DataSet.EIGHT_GAUSSIANS.target(points, 0);
    compare("gaussian-3", List.of(round, other));
    compare("a half moon and gaussian-3", List.of(moon, other));
    compare("a half moon and eight Gaussians", List.of(moon, spots));
    compare("gaussian-3, fused", List.of(round, other, features(round), features(other)));
  }

  /** Two noisy functions of the position. */
  private static PointCloud features(PointCloud cloud) {
    Random random = new Random(Double.hashCode(cloud.coordinate(0, 0)));
    double[][] rows = cloud.points();
    Arrays.setAll(
        rows,
        i ->
            new double[] {
              Math.sin(2 * rows[i][0]) + 0.3 * random.nextGaussian(),
              rows[i][1] + 0.3 * random.nextGaussian()
            });
    return PointCloud.of(rows);
  }

  /** The files hold no weights, so both sides see uniform ones. */
  private static void compare(String name, List<PointCloud> clouds) throws IOException {
    List<String> files = new ArrayList<>();
    try (InputStream program =
        Objects.requireNonNull(BesidePot.class.getResourceAsStream("pot_gromov.py"))) {
      for (PointCloud cloud : clouds) {
        Path file = Files.createTempFile("sinkslot-cloud", ".npy");
        files.add(file.toString());
        Matrix.of(cloud.coordinates(), cloud.dimension()).write(file);
      }
      String[] arguments = files.toArray(String[]::new);
      String source = new String(program.readAllBytes(), StandardCharsets.UTF_8);
      double[] pot = numbers(Child.python(source, arguments));
      double[] own = numbers(Child.java("512m", BesidePot.class, arguments));
      System.out.printf(
          Locale.ROOT,
          "%s: POT %.5g in %.1f s; here %.5g in %.2f s, and %.2f s the first time (%.0f times sooner)%n",
          name,
          pot[0],
          pot[1],
          own[0],
          own[2],
          own[1],
          pot[1] / own[1]);
      System.out.println(Goal.atMost("  objective over POT's", own[0] / pot[0], 1.01));
      System.out.println(Goal.atLeast("  times sooner, warm", pot[1] / own[2], 20));
    } finally {
      for (String file : files) {
        Files.delete(Path.of(file));
      }
    }
  }

  static double[] numbers(String printed) {
    return Arrays.stream(printed.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  /** Aligns the clouds of these files, and prints the objective, the first and a warm time. */
  public static void main(String[] files) {
    List<PointCloud> clouds =
        Arrays.stream(files)
            .map(file -> CloudReader.defaults().read(Path.of(file)).cloud())
            .toList();
    GromovAligner aligner = GromovAligner.defaults();
    Supplier<Double> work =
        () ->
            (clouds.size() == 2
                    ? aligner.align(clouds.get(0), clouds.get(1))
                    : aligner.align(clouds.get(0), clouds.get(1), clouds.get(2), clouds.get(3)))
                .objective();
    Timing<Double> first = Timing.once(work);
    double warm = Timing.median(RUNS, 5, work).seconds();
    System.out.println(first.result() + " " + first.seconds() + " " + warm);
  }
}
