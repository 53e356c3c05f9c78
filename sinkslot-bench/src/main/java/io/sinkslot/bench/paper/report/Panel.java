package io.sinkslot.bench.paper.report;

import io.sinkslot.PointCloud;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.Range;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** One chart of a figure. */
public final class Panel {
  private static final int GREY = 0x999999;

  private final XYSeriesCollection data = new XYSeriesCollection();
  private final XYLineAndShapeRenderer renderer;
  private final XYPlot plot;
  private final JFreeChart chart;
  private final boolean curves;

  private Panel(String title, ValueAxis x, ValueAxis y, boolean curves) {
    this.curves = curves;
    renderer = new XYLineAndShapeRenderer(curves, true);
    plot = new XYPlot(data, x, y, renderer);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    chart =
        new JFreeChart(
            title, new Font(Font.SANS_SERIF, Font.PLAIN, curves ? 15 : 12), plot, curves);
    chart.setBackgroundPaint(Color.WHITE);
  }

  /** Returns a chart of curves whose vertical axis is logarithmic. */
  public static Panel curves(String title, String x, boolean logarithmicX, String y) {
    return new Panel(title, logarithmicX ? logAxis(x) : new NumberAxis(x), logAxis(y), true);
  }

  /** Returns a picture of a cloud in the unit square, over its target. */
  public static Panel clouds(String title, PointCloud moving, PointCloud target, int colour) {
    Panel panel = target(title, target);
    panel.add("moving", colour, List.of(moving.points()));
    return panel;
  }

  /** Returns a picture of the target alone. */
  public static Panel target(String title, PointCloud target) {
    Panel panel = new Panel(title, unitAxis(), unitAxis(), false);

    panel.add("target", GREY, List.of(target.points()));
    return panel;
  }

  private static ValueAxis logAxis(String label) {
    LogAxis axis = new LogAxis(label);
    axis.setNumberFormatOverride(
        new DecimalFormat("#,##0.########", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    axis.setTickUnit(new NumberTickUnit(1));
    return axis;
  }

  private static ValueAxis unitAxis() {
    NumberAxis axis = new NumberAxis();
    axis.setRange(0, 1);
    axis.setVisible(false);
    return axis;
  }

  /** Adds a series of (x, y) points; those that a logarithmic axis cannot show are left out. */
  public void add(String name, int colour, List<double[]> points) {
    XYSeries series = new XYSeries(name, false);
    points.stream().filter(point -> point[1] > 0).forEach(point -> series.add(point[0], point[1]));
    if (!series.isEmpty()) {
      int index = data.getSeriesCount();
      double radius = curves ? 3 : 1;
      data.addSeries(series);
      renderer.setSeriesPaint(index, new Color(colour));
      // Every other curve is dashed, so that one which lies on its neighbour leaves that visible.
      float[] dashes = index % 2 == 0 ? new float[] {1, 0} : new float[] {6, 5};
      renderer.setSeriesStroke(
          index, new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
      renderer.setSeriesShape(
          index, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
    }
  }

  int width() {
    return curves ? 520 : 200;
  }

  int height() {
    return curves ? 400 : 216;
  }

  void draw(Graphics2D graphics, Rectangle area) {
    for (ValueAxis axis : List.of(plot.getDomainAxis(), plot.getRangeAxis())) {
      Range range = plot.getDataRange(axis);
      if (axis instanceof LogAxis && range != null) {
        // Whole decades, so that even a short curve lies between two labels.
        axis.setRange(
            0.8 * Math.pow(10, Math.floor(Math.log10(range.getLowerBound()))),
            1.25 * Math.pow(10, Math.ceil(Math.log10(range.getUpperBound() / 1.1))));
      }
    }
    chart.draw(graphics, area);
  }
}
