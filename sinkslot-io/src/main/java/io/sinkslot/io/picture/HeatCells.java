package io.sinkslot.io.picture;

import io.sinkslot.pairwise.PairwiseMatrix;
import java.awt.Color;
import java.awt.Paint;
import java.util.Arrays;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.data.xy.DefaultXYZDataset;
import org.jfree.data.xy.XYZDataset;

/** The cells of a heat map, no more than a picture can show, and their colours. */
final class HeatCells implements PaintScale {
  private static final int MOST_A_SIDE = 500;
  private static final Color UNCONVERGED = new Color(0xb0b0b0);

  /** From dark blue to yellow; lightness rises throughout, so it reads without colour vision. */
  private static final int[][] STOPS = {
    {30, 20, 80}, {50, 90, 150}, {35, 150, 140}, {120, 205, 85}, {250, 232, 60}
  };

  private final int width;
  private final int side;

  /** Row after row; NaN where a pair did not converge. */
  private final double[] means;

  private final double largest;

  HeatCells(PairwiseMatrix matrix) {
    int size = matrix.size();
    width = (size + MOST_A_SIDE - 1) / MOST_A_SIDE;
    side = (size + width - 1) / width;
    means = new double[side * side];
    for (int i = 0; i < size; i++) {
      int rows = Math.min(width, size - i / width * width);
      for (int j = 0; j < size; j++) {
        int columns = Math.min(width, size - j / width * width);
        double value = matrix.converged(i, j) ? matrix.objective(i, j) : Double.NaN;
        means[i / width * side + j / width] += value / (rows * columns);
      }
    }
    largest = Arrays.stream(means).filter(mean -> mean > 0).max().orElse(1);
  }

  /** Returns how many clouds a cell spans. */
  int width() {
    return width;
  }

  boolean hasUnconverged() {
    return Arrays.stream(means).anyMatch(Double::isNaN);
  }

  /** Returns each cell's centre, counted in clouds, and its value. */
  XYZDataset dataset() {
    double[][] cells = {new double[means.length], new double[means.length], means};
    for (int cell = 0; cell < means.length; cell++) {
      int row = cell / side;
      cells[0][cell] = (cell % side + 0.5) * width - 0.5;
      cells[1][cell] = (row + 0.5) * width - 0.5;
    }
    DefaultXYZDataset dataset = new DefaultXYZDataset();
    dataset.addSeries("pairs", cells);
    return dataset;
  }

  @Override
  public double getLowerBound() {
    return 0;
  }

  @Override
  public double getUpperBound() {
    return largest;
  }

  @Override
  public Paint getPaint(double value) {
    if (Double.isNaN(value)) {
      return UNCONVERGED;
    }
    double position = Math.min(1, value / largest) * (STOPS.length - 1);
    int stop = Math.min((int) position, STOPS.length - 2);
    int[] colour = new int[3];
    Arrays.setAll(
        colour,
        k ->
            (int)
                Math.round(
                    STOPS[stop][k] + (position - stop) * (STOPS[stop + 1][k] - STOPS[stop][k])));
    return new Color(colour[0], colour[1], colour[2]);
  }
}
