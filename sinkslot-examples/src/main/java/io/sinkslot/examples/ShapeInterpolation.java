package io.sinkslot.examples;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.gradient.Barycentre;
import io.sinkslot.io.Matrix;
import io.sinkslot.io.picture.Picture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** Passes from one shape to another through their barycentres. */
public final class ShapeInterpolation {
  private ShapeInterpolation() {}

  /** Takes {@code [FIRST SECOND]}: clouds, or images of dark shapes on white. */
  public static void main(String[] words) throws IOException {
    Arguments arguments = new Arguments(words, 2, 2);
    Path result = arguments.output("shapes.png");
    List<PointCloud> shapes =
        arguments.read(
            arguments.files().isEmpty() ? MadeImages.ringAndStar(arguments) : arguments.files());
    double gap = 1.1 * Math.max(width(shapes.get(0)), width(shapes.get(1)));

    Barycentre barycentre = Barycentre.of(SinkSlot.defaults().withBackend(arguments.backend()));
    Picture picture = Picture.of("first", placed(shapes.get(0), 0));
    for (int quarter = 1; quarter < 4; quarter++) {
      Barycentre.Result between = barycentre.solve(shapes, 4 - quarter, quarter);
      picture = picture.withCloud(25 * quarter + "%", placed(between.cloud(), quarter * gap));
      Path file = arguments.output("shape-" + 25 * quarter + ".csv");
      write(between.cloud(), file);
      System.out.printf(
          Locale.ROOT,
          "%d%% of the way: objective %.5g, %s after %d rounds; wrote %s%n",
          25 * quarter,
          between.objective(),
          between.converged() ? "settled" : "NOT settled",
          between.rounds(),
          file);
    }
    picture
        .withCloud("second", placed(shapes.get(1), 4 * gap))
        .withTitle("Barycentres of two shapes, side by side")
        .write(result);
    System.out.println("wrote " + result);
  }

  private static DoubleSummaryStatistics across(PointCloud cloud) {
    return Arrays.stream(cloud.points()).mapToDouble(point -> point[0]).summaryStatistics();
  }

  private static double width(PointCloud cloud) {
    return across(cloud).getMax() - across(cloud).getMin();
  }

  /** Slides a cloud along the first axis, until it begins at this place. */
  private static PointCloud placed(PointCloud cloud, double left) {
    double shift = left - across(cloud).getMin();
    double[] points = cloud.coordinates();
    Arrays.setAll(points, at -> points[at] + (at % cloud.dimension() == 0 ? shift : 0));
    return cloud.withCoordinates(points);
  }

  private static void write(PointCloud cloud, Path file) {
    List<String> names = new ArrayList<>();
    for (int axis = 0; axis < cloud.dimension(); axis++) {
      names.add("x" + axis);
    }
    names.add("weight");
    double[][] rows = cloud.points();
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Arrays.copyOf(rows[i], names.size());
      rows[i][cloud.dimension()] = cloud.weight(i);
    }
    Matrix.of(rows).withColumnNames(names).write(file);
  }
}
