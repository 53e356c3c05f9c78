package io.sinkslot.bench.times;

import io.sinkslot.PointCloud;
import io.sinkslot.bench.measure.CloudPair;
import io.sinkslot.io.CloudReader;
import io.sinkslot.samples.DataSet;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;

/** Pairs of clouds by name: generated, or made from the files of a folder. */
record Sets(Path data) {
  private static final Pattern LAW = Pattern.compile("(uniform|normal|clustered|heavy)-(\\d+)");
  private static final int GRID = 256;

  static boolean needsFiles(String name) {
    return name.equals("cytometry") || name.equals("pictures");
  }

  CloudPair pair(String name, int points) throws IOException {
    return switch (name) {
      case "square" -> pair("uniform-2", points);
      case "cube" -> pair("uniform-3", points);
      case "cytometry" ->
          new CloudPair(cells("W2_1_values.csv", points), cells("FTV_1_values.csv", points));
      case "pictures" -> new CloudPair(grey("ocean_day.jpg"), grey("ocean_sunset.jpg"));
      default -> generated(name, points);
    };
  }

  private static CloudPair generated(String name, int points) {
    Matcher words = LAW.matcher(name);
    if (!words.matches()) {
      DataSet set = DataSet.named(name);
      return new CloudPair(set.source(points, 0), set.target(points, 0));
    }
    Law law = Law.valueOf(words.group(1).toUpperCase(Locale.ROOT));
    int dimension = Integer.parseInt(words.group(2));
    return new CloudPair(law.sample(points, dimension, 1), law.sample(points, dimension, 2));
  }

  private PointCloud cells(String file, int count) {
    PointCloud all = CloudReader.defaults().read(data.resolve("cytometry").resolve(file)).cloud();
    List<double[]> cells = new ArrayList<>(List.of(all.points()));
    Collections.shuffle(cells, new Random(0));
    return PointCloud.of(cells.stream().limit(count).toArray(double[][]::new));
  }

  /** Returns the cells of a grid over the unit square, weighted by a picture's mean brightness. */
  private PointCloud grey(String file) throws IOException {
    BufferedImage image = ImageIO.read(data.resolve("images").resolve(file).toFile());
    double[] brightness = new double[GRID * GRID];
    int[] pixels = new int[GRID * GRID];
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        int cell = y * GRID / image.getHeight() * GRID + x * GRID / image.getWidth();
        int rgb = image.getRGB(x, y);
        brightness[cell] +=
            0.299 * ((rgb >> 16) & 255) + 0.587 * ((rgb >> 8) & 255) + 0.114 * (rgb & 255);
        pixels[cell]++;
      }
    }
    double[] coordinates = new double[2 * GRID * GRID];
    for (int cell = 0; cell < pixels.length; cell++) {
      int row = cell / GRID;
      coordinates[2 * cell] = (cell % GRID + 0.5) / GRID;
      coordinates[2 * cell + 1] = (row + 0.5) / GRID;
      brightness[cell] /= Math.max(1, pixels[cell]);
    }
    return PointCloud.of(coordinates, 2).withWeights(brightness);
  }
}
