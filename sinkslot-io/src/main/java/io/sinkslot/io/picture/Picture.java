package io.sinkslot.io.picture;

import io.sinkslot.PointCloud;
import io.sinkslot.Transport;
import io.sinkslot.align.Alignment;
import io.sinkslot.io.AtomicFile;
import io.sinkslot.io.OutputKind;
import io.sinkslot.io.picture.PlanSample.Pair;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;

/**
 * Clouds of any size, and perhaps a plan, with axes of one scale and a legend. Heavier points are
 * darker, and those of weight 0 are left out. More than two dimensions are shown on the two
 * principal axes. Drawing needs no display, but the system must have a font. Immutable.
 *
 * <pre>{@code
 * Picture.of(transport).write(Path.of("plan.png"));
 * }</pre>
 */
public final class Picture {
  /** Okabe and Ito's colours, which colour-blind readers tell apart. */
  private static final List<Color> COLOURS =
      Stream.of(0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0xD55E00, 0x56B4E9, 0xF0E442, 0x000000)
          .map(Color::new)
          .toList();

  private static final Color PLAN = new Color(40, 40, 40, 110);

  private record Layer(String name, PointCloud cloud) {}

  private final String title;
  private final List<Layer> layers;

  /** From the first layer to the second. */
  private final List<Pair> pairs;

  private Picture(String title, List<Layer> layers, List<Pair> pairs) {
    this.title = title;
    this.layers = layers;
    this.pairs = pairs;
  }

  /** Returns a picture of one cloud, with its name for the legend. */
  public static Picture of(String name, PointCloud cloud) {
    return new Picture("", List.of(new Layer(name, cloud)), List.of());
  }

  /**
   * Returns a picture of both clouds and of the plan, which it derives: up to 150 of its pairs,
   * drawn by mass, as lines. The title gives the method and the cost, and warns if the solve did
   * not converge.
   */
  public static Picture of(Transport transport) {
    return new Picture(
        String.format(
            Locale.ROOT,
            "%s: cost %.5g%s",
            transport.method(),
            transport.cost(),
            transport.convergence().converged() ? "" : " (NOT converged)"),
        List.of(new Layer("source", transport.source()), new Layer("target", transport.target())),
        PlanSample.of(transport.plan()));
  }

  /**
   * Returns two pictures: of the clouds as they were given, and of the moved source on the target.
   * In the first, a cloud of fewer dimensions has 0 on the axes that it lacks.
   */
  public static List<Picture> beforeAndAfter(Alignment alignment) {
    PointCloud source = alignment.source();
    PointCloud target = alignment.target();
    return List.of(
        of("source", widened(source, target.dimension()))
            .withCloud("target", widened(target, source.dimension()))
            .withTitle("before"),
        of("moved source", alignment.moved())
            .withCloud("target", target)
            .withTitle(
                String.format(
                    Locale.ROOT,
                    "after: objective %.5g (%s)",
                    alignment.objective(),
                    alignment.convergence().converged() ? "a local optimum" : "NOT converged")));
  }

  private static PointCloud widened(PointCloud cloud, int dimension) {
    double[][] points = cloud.points();
    Arrays.setAll(points, i -> Arrays.copyOf(points[i], Math.max(dimension, cloud.dimension())));
    return PointCloud.of(points).withWeights(cloud.weights());
  }

  /** Returns this picture with one more cloud, in the next of eight colours. */
  public Picture withCloud(String name, PointCloud cloud) {
    return new Picture(
        title, Stream.concat(layers.stream(), Stream.of(new Layer(name, cloud))).toList(), pairs);
  }

  /** Returns this picture with another title. */
  public Picture withTitle(String title) {
    return new Picture(title, layers, pairs);
  }

  /**
   * Writes a PNG of 800 × 640 pixels, through {@link AtomicFile}.
   *
   * @throws IllegalArgumentException if the name does not end in .png, or the clouds differ in
   *     dimension
   */
  public void write(Path file) {
    writeSideBySide(List.of(this), file);
  }

  /** Like {@link #write}, for one or more pictures in a row, each with axes of its own. */
  public static void writeSideBySide(List<Picture> pictures, Path file) {
    OutputKind.PICTURE.endingOf(file);
    if (pictures.isEmpty()) {
      throw new IllegalArgumentException("there is no picture to write");
    }
    List<BufferedImage> panels =
        pictures.stream()
            .map(one -> one.render(new View(one.layers.stream().map(Layer::cloud).toList())))
            .toList();
    int width = panels.get(0).getWidth();
    BufferedImage image =
        new BufferedImage(
            width * panels.size(), panels.get(0).getHeight(), BufferedImage.TYPE_INT_RGB);
    for (int k = 0; k < panels.size(); k++) {
      image.getRaster().setRect(k * width, 0, panels.get(k).getRaster());
    }
    AtomicFile.write(
        file,
        out -> {
          try (ImageOutputStream png = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", png);
          }
        });
  }

  BufferedImage render(View view) {
    layers.forEach(layer -> view.requireDimension(layer.cloud()));
    Backdrop backdrop = new Backdrop(view, title, legend());
    Ink ink = new Ink(backdrop);
    for (int layer = 0; layer < layers.size(); layer++) {
      ink.add(layers.get(layer).cloud(), colour(layer));
    }
    Rectangle area = backdrop.area().getBounds();
    Graphics2D graphics = backdrop.image().createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.clip(area);
    graphics.drawImage(ink.image(), area.x, area.y, null);
    graphics.setColor(PLAN);
    for (Pair pair : pairs) {
      graphics.setStroke(new BasicStroke((float) Math.min(3, 0.8 * Math.sqrt(pair.draws()))));
      graphics.draw(
          new Line2D.Double(
              backdrop.pixel(0, 0, layers.get(0).cloud(), pair.source()),
              backdrop.pixel(1, 0, layers.get(0).cloud(), pair.source()),
              backdrop.pixel(0, 1, layers.get(1).cloud(), pair.target()),
              backdrop.pixel(1, 1, layers.get(1).cloud(), pair.target())));
    }
    graphics.dispose();
    return backdrop.image();
  }

  private static Color colour(int layer) {
    return COLOURS.get(layer % COLOURS.size());
  }

  private LegendItemCollection legend() {
    LegendItemCollection legend = new LegendItemCollection();
    for (int layer = 0; layer < layers.size(); layer++) {
      int size = layers.get(layer).cloud().size();
      String label =
          String.format(
              Locale.ROOT,
              "%s (%,d point%s)",
              layers.get(layer).name(),
              size,
              size == 1 ? "" : "s");
      legend.add(
          new LegendItem(
              label, null, null, null, new Ellipse2D.Double(-5, -5, 10, 10), colour(layer)));
    }
    if (!pairs.isEmpty()) {
      String label = "plan (" + pairs.size() + " of its pairs, drawn by mass)";
      legend.add(
          new LegendItem(
              label, null, null, null, new Line2D.Double(-9, 0, 9, 0), new BasicStroke(2), PLAN));
    }
    return legend;
  }
}
