package io.sinkslot.io.image;

import io.sinkslot.io.ImageMode;
import io.sinkslot.io.columns.Column;
import io.sinkslot.io.columns.Content;
import io.sinkslot.io.columns.RowBuffer;
import io.sinkslot.io.source.ByteSource;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;

/** Turns an image into a cloud, as {@link ImageMode} describes. */
public final class ImageCloudReader {
  private ImageCloudReader() {}

  /** Reads an image whose format is "png" or "jpeg". */
  public static Content read(ByteSource source, String format, ReadSettings settings, Origin origin)
      throws IOException {
    if (settings.imageMode == ImageMode.DENSITY) {
      // A density may be mostly white, so its points are counted as they come.
      return density(ImageDecoder.decode(source, format, 0, origin), settings, origin);
    }
    return colours(
        ImageDecoder.decode(source, format, 2 * 3 * Double.BYTES, origin), settings, origin);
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
        // The luma of ITU-R BT.601, summed so that white is exactly 0.
        double darkness = 0.299 * (1 - rgba[0]) + 0.587 * (1 - rgba[1]) + 0.114 * (1 - rgba[2]);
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
