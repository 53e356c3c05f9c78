package io.sinkslot.io.image;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.Raster;

/** An image's red, green, blue and opacity in [0, 1], as the file stores them. */
final class Pixels {
  static final int OPACITY = 3;

  private final BufferedImage image;
  private final Raster raster;
  private final int colourBands;
  private final boolean direct;
  private final double[] largest;
  private final int[] samples;

  Pixels(BufferedImage image) {
    this.image = image;
    raster = image.getRaster();
    ColorModel model = image.getColorModel();
    int space = model.getColorSpace().getType();
    colourBands = model.getNumColorComponents();
    // getRGB would brighten grey images, which Java takes for linear, and cut 16 bits to 8.
    direct =
        model instanceof ComponentColorModel
            && (space == ColorSpace.TYPE_GRAY || space == ColorSpace.TYPE_RGB);
    samples = new int[raster.getNumBands()];
    largest = new double[samples.length];
    for (int band = 0; band < samples.length; band++) {
      largest[band] = (1 << model.getComponentSize(band)) - 1;
    }
  }

  /** Puts a pixel's four values into {@code rgba}. */
  void get(int x, int y, double[] rgba) {
    if (direct) {
      raster.getPixel(x, y, samples);
      for (int k = 0; k < OPACITY; k++) {
        int band = colourBands == 1 ? 0 : k;
        rgba[k] = samples[band] / largest[band];
      }
      rgba[OPACITY] =
          samples.length > colourBands ? samples[colourBands] / largest[colourBands] : 1;
    } else {
      int argb = image.getRGB(x, y);
      for (int k = 0; k < OPACITY; k++) {
        rgba[k] = ((argb >> (16 - 8 * k)) & 0xff) / 255.0;
      }
      rgba[OPACITY] = (argb >>> 24) / 255.0;
    }
  }

  boolean isOpaque() {
    double[] rgba = new double[4];
    for (int y = 0; y < image.getHeight() && image.getColorModel().hasAlpha(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        get(x, y, rgba);
        if (rgba[OPACITY] < 1) {
          return false;
        }
      }
    }
    return true;
  }
}
