package io.sinkslot.io.picture;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Reduces a picture to GIF's 256 colours, by keeping the commonest. That leaves the ground and the
 * full colours exact in every frame, where ImageIO's averaging would let them flicker.
 */
final class Palette {
  private static final int COLOURS = 256;

  /** Colours that agree in the upper four bits of each channel count as one. */
  private static final int BINS = 1 << 12;

  private Palette() {}

  static BufferedImage reduce(BufferedImage image) {
    int width = image.getWidth();
    int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    int[] counts = new int[BINS];
    int[] leaders = new int[BINS];
    int[] leads = new int[BINS];
    for (int pixel : pixels) {
      // A running vote: the colour of most of a bin's pixels, if there is one, ends as its leader.
      int bin = bin(pixel);
      counts[bin]++;
      leaders[bin] = leads[bin] == 0 ? pixel : leaders[bin];
      leads[bin] += leaders[bin] == pixel ? 1 : -1;
    }
    int[] palette =
        IntStream.range(0, BINS)
            .boxed()
            .sorted(Comparator.comparingInt(bin -> -counts[bin]))
            .limit(COLOURS)
            .mapToInt(bin -> leaders[bin])
            .toArray();
    int[] entries = Arrays.stream(leaders).map(colour -> nearest(colour, palette)).toArray();
    IndexColorModel model =
        new IndexColorModel(8, COLOURS, palette, 0, false, -1, DataBuffer.TYPE_BYTE);
    BufferedImage reduced =
        new BufferedImage(width, image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, model);
    Arrays.setAll(pixels, at -> entries[bin(pixels[at])]);
    reduced.getRaster().setPixels(0, 0, width, image.getHeight(), pixels);
    return reduced;
  }

  private static int bin(int colour) {
    return (colour >> 12 & 0xF00) | (colour >> 8 & 0xF0) | (colour >> 4 & 0xF);
  }

  private static int nearest(int colour, int[] palette) {
    int nearest = 0;
    int least = Integer.MAX_VALUE;
    for (int entry = 0; entry < palette.length; entry++) {
      int distance = 0;
      for (int shift = 0; shift < 24; shift += 8) {
        distance += Math.abs((colour >> shift & 0xFF) - (palette[entry] >> shift & 0xFF));
      }
      if (distance < least) {
        least = distance;
        nearest = entry;
      }
    }
    return nearest;
  }
}
