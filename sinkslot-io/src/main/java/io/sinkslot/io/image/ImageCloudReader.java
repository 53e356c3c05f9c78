package io.sinkslot.io.image;

import io.sinkslot.io.ImageMode;
import io.sinkslot.io.columns.Column;
import io.sinkslot.io.columns.Content;
import io.sinkslot.io.columns.RowBuffer;
import io.sinkslot.io.source.ByteSource;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Collections;
import java.util.List;

/** Turns an image into a cloud, as {@link ImageMode} describes. */
public final class ImageCloudReader {
  private ImageCloudReader() {}

  /** Reads a PNG or a JPEG. */
  public static Content read(ByteSource source, ReadSettings settings, Origin origin)
      throws IOException {
    String format = source.signature().startsWith("PNG", 1) ? "png" : "jpeg";
    if (settings.purpose == ReadSettings.Purpose.DENSITY) {
      if (settings.imageMode == ImageMode.DENSITY) {
        throw origin.fault(
            "give --grid for its brightness or --image density for its darkness, not both.");
      }
      return brightness(
          ImageDecoder.decode(source, format, 8 * Double.BYTES, origin), settings, origin);
    }
    if (settings.imageMode == ImageMode.DENSITY) {
      // A density may be mostly white, so its points are counted as they come.
      return density(ImageDecoder.decode(source, format, 0, origin), settings, origin);
    }
    return colours(
        ImageDecoder.decode(source, format, 2 * 3 * Double.BYTES, origin), settings, origin);
  }

  /** The image as a matrix of its luma times its opacity. */
  private static Content brightness(BufferedImage image, ReadSettings settings, Origin origin) {
    Limits.checkColumns(origin, image.getWidth());
    Pixels pixels = new Pixels(image);
    RowBuffer buffer =
        new RowBuffer(
            Column.coordinates(Collections.nCopies(image.getWidth(), "")), settings, origin);
    double[] rgba = new double[4];
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        pixels.get(x, y, rgba);
        buffer.put(y, x, luma(rgba[0], rgba[1], rgba[2]) * rgba[Pixels.OPACITY]);
      }
    }
    return buffer.finish(image.getHeight());
  }

  /** As ITU-R BT.601 defines it. */
  private static double luma(double red, double green, double blue) {
    return 0.299 * red + 0.587 * green + 0.114 * blue;
  }

  private static Content colours(BufferedImage image, ReadSettings settings, Origin origin) {
    Pixels pixels = new Pixels(image);
    List<String> names =
        pixels.isOpaque()
            ? List.of("red", "green", "blue")
            : List.of("red", "green", "blue", "opacity");
    RowBuffer buffer =
        names.size() > Pixels.OPACITY
            ? weightedByLast(names, settings, origin)
            : new RowBuffer(Column.coordinates(names), settings, origin);
    double[] rgba = new double[4];
    long row = 0;
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++, row++) {
        pixels.get(x, y, rgba);
        for (int column = 0; column < names.size(); column++) {
          buffer.put(row, column, rgba[column]);
        }
      }
    }
    return buffer.finish(row);
  }

  private static Content density(BufferedImage image, ReadSettings settings, Origin origin) {
    Pixels pixels = new Pixels(image);
    RowBuffer buffer = weightedByLast(List.of("x", "y", "density"), settings, origin);
    double side = Math.max(image.getWidth(), image.getHeight());
    double[] rgba = new double[4];
    long row = 0;
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        pixels.get(x, y, rgba);
        // Summed so that white is exactly 0.
        double darkness = luma(1 - rgba[0], 1 - rgba[1], 1 - rgba[2]);
        double density = darkness * rgba[Pixels.OPACITY];
        if (density > 0) {
          buffer.put(row, 0, (x + 0.5) / side);
          buffer.put(row, 1, (image.getHeight() - y - 0.5) / side);
          buffer.put(row, 2, density);
          row++;
        }
      }
    }
    if (row == 0) {
      throw origin.fault("every pixel is white or transparent, so its density is zero.");
    }
    return buffer.finish(row);
  }

  private static RowBuffer weightedByLast(
      List<String> names, ReadSettings settings, Origin origin) {
    ReadSettings weighted = settings.copy();
    if (weighted.weightColumn == null) {
      weighted.weightColumn = names.get(names.size() - 1);
    }
    return new RowBuffer(Column.coordinates(names), weighted, origin);
  }
}
