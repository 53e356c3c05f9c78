package io.sinkslot.io.picture;

import io.sinkslot.PointCloud;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Paints clouds as the weight that falls on each pixel: dots while points are few, and a shaded
 * density when they are many. Where clouds overlap their colours mix, so that none hides another.
 */
final class Ink {
  /** Pixels above this quantile of a cloud's weight get the full colour. */
  private static final double FULL_QUANTILE = 0.97;

  /** A lone point among a million is still seen. */
  private static final double FAINTEST = 0.2;

  private final Backdrop backdrop;
  private final Rectangle area;
  private final List<double[]> opacities = new ArrayList<>();
  private final List<Color> colours = new ArrayList<>();

  Ink(Backdrop backdrop) {
    this.backdrop = backdrop;
    area = backdrop.area().getBounds();
  }

  /** Adds the cloud of the next layer. */
  void add(PointCloud cloud, Color colour) {
    int layer = colours.size();
    double radius = Math.max(0.6, Math.min(4, 24 / Math.cbrt(cloud.size())));
    double[] weights = new double[area.width * area.height];
    double[] covered = new double[weights.length];
    for (int point = 0; point < cloud.size(); point++) {
      // Pixel k has its centre at k + ½.
      double x = backdrop.pixel(0, layer, cloud, point) - area.x - 0.5;
      double y = backdrop.pixel(1, layer, cloud, point) - area.y - 0.5;
      if (cloud.weight(point) > 0 && area.contains(x + area.x + 0.5, y + area.y + 0.5)) {
        stamp(x, y, radius + 0.5, cloud.weight(point), weights, covered);
      }
    }
    double[] inked = Arrays.stream(weights).filter(weight -> weight > 0).sorted().toArray();
    double full = inked.length == 0 ? 1 : inked[(int) (FULL_QUANTILE * inked.length)];
    Arrays.setAll(
        covered,
        at ->
            covered[at] * (FAINTEST + (1 - FAINTEST) * Math.sqrt(Math.min(1, weights[at] / full))));
    opacities.add(covered);
    colours.add(colour);
  }

  private void stamp(
      double x, double y, double reach, double weight, double[] weights, double[] covered) {
    int bottom = Math.min(area.height - 1, (int) (y + reach));
    int right = Math.min(area.width - 1, (int) (x + reach));
    for (int row = Math.max(0, (int) Math.ceil(y - reach)); row <= bottom; row++) {
      for (int column = Math.max(0, (int) Math.ceil(x - reach)); column <= right; column++) {
        double distance = Math.sqrt((column - x) * (column - x) + (row - y) * (row - y));
        double cover = Math.max(0, Math.min(1, reach - distance));
        int at = row * area.width + column;
        weights[at] += cover * weight;
        covered[at] += cover * (1 - covered[at]);
      }
    }
  }

  /** Returns the clouds on a clear ground, of the size of the backdrop's area. */
  BufferedImage image() {
    BufferedImage image = new BufferedImage(area.width, area.height, BufferedImage.TYPE_INT_ARGB);
    for (int at = 0; at < area.width * area.height; at++) {
      double total = 0;
      double strongest = 0;
      double red = 0;
      double green = 0;
      double blue = 0;
      for (int layer = 0; layer < colours.size(); layer++) {
        double opacity = opacities.get(layer)[at];
        total += opacity;
        strongest = Math.max(strongest, opacity);
        red += opacity * colours.get(layer).getRed();
        green += opacity * colours.get(layer).getGreen();
        blue += opacity * colours.get(layer).getBlue();
      }
      if (total > 0) {
        Color mixed =
            new Color(
                (int) (red / total),
                (int) (green / total),
                (int) (blue / total),
                (int) (255 * strongest));
        image.setRGB(at % area.width, at / area.width, mixed.getRGB());
      }
    }
    return image;
  }
}
