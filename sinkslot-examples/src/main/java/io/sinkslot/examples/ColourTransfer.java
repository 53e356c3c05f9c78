package io.sinkslot.examples;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.Transport;
import io.sinkslot.gradient.TransportMap;
import io.sinkslot.io.AtomicFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;

/** Gives a photograph the colours of another, from every pixel of both. */
public final class ColourTransfer {
  private static final int RGB = 0xFFFFFF;

  /** In squared levels of 255. It is large, because a sharp map turns noise into speckles. */
  private static final double EPSILON = 800;

  /** An image's distinct colours in ascending order, and as points weighted by their opacity. */
  private record Colours(int[] distinct, PointCloud cloud) {}

  private ColourTransfer() {}

  /** Takes {@code [PHOTO PALETTE]}. */
  public static void main(String[] words) throws IOException {
    Arguments arguments = new Arguments(words, 2, 2);
    Path result = arguments.output("recoloured.png");
    List<Path> files =
        arguments.files().isEmpty() ? MadeImages.dayAndDusk(arguments) : arguments.files();
    BufferedImage photo = read(files.get(0));
    int[] pixels = pixels(photo);
    int[] palette = pixels(read(files.get(1)));

    long start = System.nanoTime();
    Colours from = colours(pixels);
    Colours to = colours(palette);
    SinkSlot solver =
        SinkSlot.defaults().withSlices(32).withEpsilon(EPSILON).withBackend(arguments.backend());
    Transport transport = solver.solve(from.cloud(), to.cloud());
    PointCloud mapped = TransportMap.toTarget(transport).images();
    for (int at = 0; at < pixels.length; at++) {
      int point = Arrays.binarySearch(from.distinct(), pixels[at] & RGB);
      pixels[at] &= ~RGB;
      for (int channel = 0; channel < 3; channel++) {
        pixels[at] |= (int) Math.round(mapped.coordinate(point, channel)) << (8 * channel);
      }
    }
    double seconds = (double) (System.nanoTime() - start) * 1e-9;

    int width = photo.getWidth();
    BufferedImage recoloured =
        new BufferedImage(width, photo.getHeight(), BufferedImage.TYPE_INT_ARGB);
    recoloured.setRGB(0, 0, width, photo.getHeight(), pixels, 0, width);
    AtomicFile.write(result, out -> ImageIO.write(recoloured, "png", out));
    System.out.printf(
        Locale.ROOT,
        "%,d pixels of %,d colours, to %,d pixels of %,d colours, in %.2f s%n",
        pixels.length,
        from.distinct().length,
        palette.length,
        to.distinct().length,
        seconds);
    System.out.println(transport.convergence());
    System.out.println("wrote " + result);
  }

  /** Pixels of one colour become one point, which loses nothing and shrinks the problem. */
  private static Colours colours(int[] pixels) {
    BitSet seen = new BitSet(RGB + 1);
    for (int pixel : pixels) {
      seen.set(pixel & RGB);
    }
    int[] distinct = seen.stream().toArray();
    double[] weights = new double[distinct.length];
    for (int pixel : pixels) {
      weights[Arrays.binarySearch(distinct, pixel & RGB)] += pixel >>> 24;
    }
    double[] channels = new double[3 * distinct.length];
    Arrays.setAll(channels, at -> (distinct[at / 3] >> (8 * (at % 3))) & 0xFF);
    return new Colours(distinct, PointCloud.of(channels, 3).withWeights(weights));
  }

  private static BufferedImage read(Path file) throws IOException {
    BufferedImage image = Files.isReadable(file) ? ImageIO.read(file.toFile()) : null;
    if (image == null) {
      throw new IOException(file + ": there is no PNG or JPEG image there");
    }
    return image;
  }

  private static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }
}
