package io.sinkslot.io.picture;

import io.sinkslot.PointCloud;
import java.awt.Color;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;

/**
 * A chart with its title, axes and legend, and nothing in it yet. A chart library draws shapes one
 * by one, which at a million points is slow and shows only a blot, so the data are painted later.
 */
final class Backdrop {
  private static final int WIDTH = 800;
  private static final int HEIGHT = 640;
  private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  private static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 16);

  private final View view;
  private final NumberAxis[] axes;
  private final BufferedImage image;
  private Rectangle2D area = new Rectangle2D.Double(0, 0, WIDTH, HEIGHT);

  Backdrop(View view, String title, LegendItemCollection legend) {
    requireFont();
    this.view = view;
    axes = new NumberAxis[] {axis(view.label(0)), axis(view.label(1))};
    axes[1].setVisible(!view.isLine());
    XYPlot plot = new XYPlot(null, axes[0], axes[1], null);
    plot.setFixedLegendItems(legend);
    JFreeChart chart = new JFreeChart(title, TITLE, plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(8, 4, 4, 12));
    chart.getLegend().setItemFont(TEXT);
    chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
    // The ranges follow from the area, and the area from the widths of the ranges' labels.
    draw(chart);
    image = draw(chart);
  }

  /**
   * A system with no fonts, as slim containers are, fails deep in AWT with no hint of the remedy.
   */
  private static void requireFont() {
    try {
      TEXT.getLineMetrics("0", new FontRenderContext(null, true, true));
    } catch (RuntimeException | InternalError | LinkageError e) {
      String message =
          "a picture needs a font, and none can be loaded; on Debian, install fontconfig, libharfbuzz0b and fonts-dejavu-core";
      throw new UncheckedIOException(message, new IOException(message, e));
    }
  }

  private static NumberAxis axis(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setLabelFont(TEXT);
    axis.setTickLabelFont(TEXT);
    return axis;
  }

  private BufferedImage draw(JFreeChart chart) {
    for (int axis = 0; axis < 2; axis++) {
      Range range = view.range(axis, area.getWidth(), area.getHeight());
      axes[axis].setRange(range);
      axes[axis].setTickUnit(new Ticks(range.getLength() / 9));
    }
    ChartRenderingInfo layout = new ChartRenderingInfo(null);
    BufferedImage drawn =
        chart.createBufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB, layout);
    area = layout.getPlotInfo().getDataArea();
    return drawn;
  }

  BufferedImage image() {
    return image;
  }

  /** Returns the pixels inside the axes. */
  Rectangle2D area() {
    return area;
  }

  /** Returns a point's distance in pixels from the image's left (axis 0) or top (axis 1). */
  double pixel(int axis, int layer, PointCloud cloud, int point) {
    Range range = axes[axis].getRange();
    double share =
        (view.position(axis, layer, cloud, point) - range.getLowerBound()) / range.getLength();
    return axis == 0
        ? area.getX() + share * area.getWidth()
        : area.getMaxY() - share * area.getHeight();
  }

  /** Round ticks at any scale, labelled alike in every locale. */
  private static final class Ticks extends NumberTickUnit {
    private static final long serialVersionUID = 1;

    Ticks(double least) {
      super(round(least));
    }

    private static double round(double least) {
      double decade = Math.pow(10, Math.floor(Math.log10(least)));
      return decade * (least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
    }

    @Override
    public String valueToString(double value) {
      BigDecimal exact =
          new BigDecimal(getSize(), new MathContext(1))
              .multiply(BigDecimal.valueOf(Math.round(value / getSize())))
              .stripTrailingZeros();
      return Math.abs(exact.scale()) < 7 ? exact.toPlainString() : exact.toString();
    }
  }
}
