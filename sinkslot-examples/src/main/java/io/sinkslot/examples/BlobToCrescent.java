package io.sinkslot.examples;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.gradient.GradientFlow;
import io.sinkslot.io.picture.Animation;
import io.sinkslot.io.picture.Picture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** The paper's gradient flow: points drawn from one density image move onto those of another. */
public final class BlobToCrescent {
  private static final int POINTS = 1_000;

  private BlobToCrescent() {}

  /** Takes {@code [SOURCE.png TARGET.png]}, dark shapes on white. */
  public static void main(String[] words) throws IOException {
    Arguments arguments = new Arguments(words, 2, 2);
    Path animationFile = arguments.output("flow.gif");
    Path pictureFile = arguments.output("flow.png");
    List<Path> files =
        arguments.files().isEmpty() ? MadeImages.blobAndCrescent(arguments) : arguments.files();
    List<PointCloud> densities = arguments.read(files);
    Random random = new Random(0);
    PointCloud source = sample(densities.get(0), random);
    PointCloud target = sample(densities.get(1), random);

    SinkSlot solver =
        SinkSlot.defaults().withEpsilon(0.01).withSlices(100).withBackend(arguments.backend());
    GradientFlow flow = GradientFlow.of(solver).withSteps(50).withStepSize(0.05);
    Animation animation = Animation.around(source, target);
    PointCloud[] course = new PointCloud[51];
    flow.run(source, target, state -> course[state.step()] = state.cloud());

    for (int step = 0; step < course.length; step++) {
      animation.add(
          Picture.of("source", course[step]).withCloud("target", target).withTitle("step " + step));
    }
    animation.write(animationFile);
    Picture.of("start", source)
        .withCloud("target", target)
        .withCloud("step 5", course[5])
        .withCloud("step 50", course[50])
        .withTitle("Gradient flow of the SinkSLOT divergence")
        .write(pictureFile);

    double start = ExactSolver.defaults().solve(source, target).cost();
    for (int step : new int[] {0, 5, 10, 25, 50}) {
      double exact = ExactSolver.defaults().solve(course[step], target).cost();
      System.out.printf(
          Locale.ROOT,
          "step %2d: exact squared W2 %.3e, %.3f%% of the start%n",
          step,
          exact,
          100 * exact / start);
    }
    System.out.println("wrote " + animationFile + " and " + pictureFile);
  }

  /** Draws pixels by their weight, and a uniform place within each. */
  private static PointCloud sample(PointCloud density, Random random) {
    double[][] pixels = density.points();
    double pixelWidth = smallestStep(pixels);
    double[] cumulative = density.weights();
    Arrays.parallelPrefix(cumulative, Double::sum);
    double[][] points = new double[POINTS][];
    for (int i = 0; i < POINTS; i++) {
      int found =
          Arrays.binarySearch(cumulative, random.nextDouble() * cumulative[pixels.length - 1]);
      points[i] =
          Arrays.stream(pixels[found < 0 ? -found - 1 : found])
              .map(centre -> centre + (random.nextDouble() - 0.5) * pixelWidth)
              .toArray();
    }
    return PointCloud.of(points);
  }

  private static double smallestStep(double[][] pixels) {
    double[] columns =
        Arrays.stream(pixels).mapToDouble(pixel -> pixel[0]).distinct().sorted().toArray();
    double smallest = columns[columns.length - 1] - columns[0];
    for (int k = 1; k < columns.length; k++) {
      smallest = Math.min(smallest, columns[k] - columns[k - 1]);
    }
    return smallest;
  }
}
