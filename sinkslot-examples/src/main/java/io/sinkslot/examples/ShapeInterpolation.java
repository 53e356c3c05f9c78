package io.sinkslot.examples;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.gradient.Barycentre;
import io.sinkslot.io.Matrix;
import io.sinkslot.io.picture.Picture;
import java.io.IOException;
import java.nio.file.Path;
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
        arguments.read(arguments.files().isEmpty() ? MadeImages.ringAndStar(arguments) : arguments.files());

    Barycentre barycentre = Barycentre.of(SinkSlot.defaults().withBackend(arguments.backend()));
    Picture picture = Picture.of("first", shapes.get(0));
    for (int percent = 25; percent < 100; percent += 25) {
      Barycentre.Result between = barycentre.solve(shapes, 100 - percent, percent);
      PointCloud cloud = between.cloud();
      picture = picture.withCloud(percent + "%", cloud);
      Path file = arguments.output("shape-" + percent + ".csv");
      Matrix.of(cloud.points()).write(file);
      System.out.printf(
          Locale.ROOT,
          "%d%% of the way: objective %.5g, %s after %d rounds; wrote %s%n",
          percent, between.objective(), between.converged() ? "settled" : "NOT settled", between.rounds(), file);
    }
    picture.withCloud("second", shapes.get(1)).withTitle("Barycentres of two shapes").write(result);
    System.out.println("wrote " + result);
  }
}
