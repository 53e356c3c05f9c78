package io.sinkslot.examples;

import io.sinkslot.io.AtomicFile;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;

/** Paints the images that examples use when they are given none, into the output folder. */
final class MadeImages {
  /** A colour for each place; the width spans 0 to 1, and y points up. */
  private interface Scene {
    Color at(double x, double y);
  }

  private MadeImages() {}

  static List<Path> blobAndCrescent(Arguments arguments) throws IOException {
    Scene blob = (x, y) -> inside(Math.hypot(x - 0.2, y - 0.72) < 0.15);
    Scene crescent =
        (x, y) ->
            inside(Math.hypot(x - 0.66, y - 0.38) < 0.3 && Math.hypot(x - 0.55, y - 0.47) > 0.27);
    return List.of(
        paint(arguments.output("made-blob.png"), 100, 100, blob),
        paint(arguments.output("made-crescent.png"), 100, 100, crescent));
  }

  static List<Path> ringAndStar(Arguments arguments) throws IOException {
    Scene ring = (x, y) -> inside(Math.abs(Math.hypot(x - 0.11, y - 0.11) - 0.07) < 0.02);
    Scene star =
        (x, y) ->
            inside(
                Math.hypot(x - 0.89, y - 0.65)
                    < 0.07 + 0.035 * Math.cos(5 * Math.atan2(x - 0.89, y - 0.65)));
    return List.of(
        paint(arguments.output("made-ring.png"), 400, 320, ring),
        paint(arguments.output("made-star.png"), 400, 320, star));
  }

  static List<Path> dayAndDusk(Arguments arguments) throws IOException {
    return List.of(
        paint(
            arguments.output("made-day.png"),
            480,
            320,
            landscape(0.25, 0x3C78D8, 0xCFE8FF, 0x4C9A3C)),
        paint(
            arguments.output("made-dusk.png"),
            480,
            320,
            landscape(0.7, 0x3A1C5C, 0xFF9838, 0x38202C)));
  }

  private static Color inside(boolean inside) {
    return inside ? Color.BLACK : Color.WHITE;
  }

  /** Hills under a sky with a sun, and a little grain. */
  private static Scene landscape(double sunX, int zenith, int horizon, int ground) {
    Random grain = new Random(0);
    return (x, y) -> {
      double ridge = 0.22 + 0.05 * Math.sin(9 * (x + sunX)) + 0.02 * Math.sin(23 * x);
      double glow = Math.min(1, 0.002 / Math.pow(Math.hypot(x - sunX, y - 0.48), 2));
      float[] sky =
          mix(mix(channels(horizon), channels(zenith), 1.5 * y), channels(0xFFF8D8), glow);
      float[] land = mix(channels(0x101010), channels(ground), 0.4 + 0.6 * y / ridge);
      float[] noise = {grain.nextFloat(), grain.nextFloat(), grain.nextFloat()};
      float[] colour = mix(y > ridge ? sky : land, noise, 0.015);
      return new Color(colour[0], colour[1], colour[2]);
    };
  }

  private static float[] channels(int colour) {
    return new Color(colour).getRGBColorComponents(null);
  }

  private static float[] mix(float[] first, float[] second, double share) {
    float[] mixed = new float[3];
    for (int channel = 0; channel < 3; channel++) {
      mixed[channel] = (float) (first[channel] + share * (second[channel] - first[channel]));
    }
    return mixed;
  }

  private static Path paint(Path file, int width, int height, Scene scene) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        image.setRGB(
            column, row, scene.at((column + 0.5) / width, (height - row - 0.5) / width).getRGB());
      }
    }
    AtomicFile.write(file, out -> ImageIO.write(image, "png", out));
    return file;
  }
}
