package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.internal.cpu.simd.ScreenKernels;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Points;
import java.util.Arrays;

/**
 * A float32 copy of a pricing problem, from which a matrix product gives a floor under every C_ij −
 * g_j. The worst rounding of the product is taken off each point's bias beforehand, so the floors
 * are rigorous.
 */
final class Screen {
  /** Covers underflow. */
  private static final double TINY = 1e-30;

  /** Covers the rounding of a float32 power, that of its exponent included. */
  private static final float SHRINK = 1 - 0x1p-16f;

  private static final int ROWS = ScreenKernels.ROWS;
  private static final int PANEL = ScreenKernels.PANEL;

  private final PairCosts costs;
  private final ScreenKernels kernels;
  private final int dimension;
  private final double[] centre;
  private final double roundoff;
  private final float[] rows;
  private final float[] panels;
  private final float[] offsets;

  Screen(PairCosts costs, double[] potentials, ScreenKernels kernels) {
    this.costs = costs;
    this.kernels = kernels;
    dimension = costs.rows().dimension();
    centre = mean(costs.columns());
    roundoff = Math.expm1((dimension + 6) * 0x1p-23);
    rows = pack(costs.rows(), ROWS, -2);
    panels = pack(costs.columns(), PANEL, 1);
    offsets = new float[panels.length / (dimension + 1)];
    Arrays.fill(offsets, Float.POSITIVE_INFINITY);
    for (int column = 0; column < potentials.length; column++) {
      double potential = potentials[column];
      offsets[column] = (float) (-potential - roundoff * Math.abs(potential) - TINY);
    }
    if (costs.cost().isSquaredDistance()) {
      for (int column = 0; column < offsets.length; column++) {
        panels[biasPlace(column, PANEL)] += offsets[column];
      }
    }
  }

  private static double[] mean(Points points) {
    double[] mean = new double[points.dimension()];
    for (int point = 0; point < points.size(); point++) {
      for (int axis = 0; axis < mean.length; axis++) {
        mean[axis] += points.coordinates()[point * mean.length + axis];
      }
    }
    Arrays.setAll(mean, axis -> mean[axis] / points.size());
    return mean;
  }

  /** Interleaves groups of points: their squared norms, then one axis after another. */
  private float[] pack(Points points, int group, double factor) {
    int padded = (points.size() + group - 1) / group * group;
    float[] packed = new float[Math.multiplyExact(padded, dimension + 1)];
    double[] coordinates = points.coordinates();
    for (int point = 0; point < points.size(); point++) {
      int at = biasPlace(point, group);
      double squaredNorm = 0;
      for (int axis = 0; axis < dimension; axis++) {
        double value = coordinates[point * dimension + axis] - centre[axis];
        squaredNorm += value * value;
        packed[at + (axis + 1) * group] = (float) (factor * value);
      }
      packed[at] = (float) (squaredNorm * (1 - roundoff) - TINY);
    }
    return packed;
  }

  private int biasPlace(int point, int group) {
    return (point - point % group) * (dimension + 1) + point % group;
  }

  /** Returns the number of columns, rounded up to whole panels. The extra ones are infinite. */
  int paddedColumns() {
    return offsets.length;
  }

  /** Returns a float that the floor under {@code value} cannot exceed. */
  static float limitFor(double value) {
    return Math.nextUp((float) value);
  }

  /** Writes the floors of a tile of the matrix, row after row, {@code stride} apart. */
  void fill(int firstRow, int height, int firstColumn, int width, float[] tile, int stride) {
    // A strip of panels stays in the first-level cache while all rows pass over it.
    int strip = Math.max(1, 6144 / (PANEL * (dimension + 1))) * PANEL;
    for (int column = 0; column < width; column += strip) {
      for (int row = 0; row < height; row += ROWS) {
        kernels.multiply(
            rows,
            (firstRow + row) * (dimension + 1),
            panels,
            (firstColumn + column) * (dimension + 1),
            dimension,
            Math.min(strip, width - column),
            tile,
            row * stride + column,
            stride);
      }
    }
    if (!costs.cost().isSquaredDistance()) {
      float exponent = (float) (costs.cost().power() / 2);
      for (int row = 0; row < height; row++) {
        kernels.raise(tile, row * stride, width, exponent, SHRINK, offsets, firstColumn);
      }
    }
  }
}
