package io.sinkslot.io.picture;

import io.sinkslot.io.AtomicFile;
import io.sinkslot.io.OutputKind;
import io.sinkslot.pairwise.PairwiseMatrix;
import java.awt.Color;
import java.awt.Font;
import java.nio.file.Path;
import java.util.List;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** Draws the objectives of a collection as coloured cells. */
public final class HeatMap {
  private static final int WIDTH = 1100;
  private static final int HEIGHT = 1040;
  private static final int MOST_NAMES = 60;
  private static final int LONGEST_NAME = 28;
  private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);

  private HeatMap() {}

  /**
   * Writes a PNG with the first cloud at the top left. Up to 60 clouds are shown by name, more by
   * number; beyond 500, a cell is the mean of several pairs. A cell with a pair that did not
   * converge is grey.
   *
   * @param names one for each cloud
   * @param quantity what the colours show, such as "certified cost"
   * @throws IllegalArgumentException if the file's name does not end in .png, or names are missing
   */
  public static void write(Path file, PairwiseMatrix matrix, List<String> names, String quantity) {
    OutputKind.PICTURE.endingOf(file);
    if (names.size() != matrix.size()) {
      throw new IllegalArgumentException(names.size() + " names for " + matrix.size() + " clouds");
    }
    HeatCells cells = new HeatCells(matrix);
    XYBlockRenderer renderer = new XYBlockRenderer();
    renderer.setBlockWidth(cells.width());
    renderer.setBlockHeight(cells.width());
    renderer.setPaintScale(cells);
    NumberAxis columns = axis(names);
    columns.setVerticalTickLabels(names.size() <= MOST_NAMES);
    NumberAxis rows = axis(names);
    rows.setInverted(true);
    XYPlot plot = new XYPlot(cells.dataset(), columns, rows, renderer);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);

    JFreeChart chart =
        new JFreeChart(names.size() + " clouds: " + quantity, TEXT.deriveFont(20f), plot, false);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(10, 10, 10, 10));
    // Smoothed edges would show as seams between the cells.
    chart.setAntiAlias(false);
    chart.setTextAntiAlias(true);
    if (cells.hasUnconverged()) {
      chart.addSubtitle(new TextTitle("Grey pairs did not converge.", TEXT));
    }
    chart.addSubtitle(legend(cells));
    AtomicFile.write(file, out -> ChartUtils.writeChartAsPNG(out, chart, WIDTH, HEIGHT));
  }

  private static NumberAxis axis(List<String> names) {
    NumberAxis axis;
    if (names.size() <= MOST_NAMES) {
      SymbolAxis named =
          new SymbolAxis(null, names.stream().map(HeatMap::shorten).toArray(String[]::new));
      named.setGridBandsVisible(false);
      named.setAutoTickUnitSelection(false);
      axis = named;
    } else {
      axis = new NumberAxis("cloud, counting from 0");
      axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    }
    axis.setLabelFont(TEXT);
    axis.setTickLabelFont(
        names.size() > 40 && names.size() <= MOST_NAMES ? TEXT.deriveFont(10f) : TEXT);
    axis.setRange(-0.5, names.size() - 0.5);
    return axis;
  }

  /** Names of samples tend to differ at one end or the other. */
  private static String shorten(String name) {
    int half = LONGEST_NAME / 2;
    return name.length() <= LONGEST_NAME
        ? name
        : name.substring(0, half - 1) + "…" + name.substring(name.length() - half);
  }

  private static PaintScaleLegend legend(HeatCells cells) {
    NumberAxis scale = new NumberAxis();
    scale.setAutoRangeMinimumSize(Double.MIN_NORMAL);
    scale.setStandardTickUnits(new NumberTickUnitSource());
    scale.setTickLabelFont(TEXT);
    PaintScaleLegend legend = new PaintScaleLegend(cells, scale);
    legend.setPosition(RectangleEdge.RIGHT);
    legend.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    legend.setMargin(12, 16, 40, 4);
    legend.setStripWidth(20);
    legend.setSubdivisionCount(256);
    return legend;
  }
}
