package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.Cost;
import io.sinkslot.internal.cpu.simd.ScreenKernels;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Points;
import java.util.Arrays;

/**
 * A float32 copy of a pricing problem, from which a matrix product, or its like for the Manhattan
 * distance, gives a floor under every C_ij − g_j. The worst rounding of the product is taken off
 * each point's bias beforehand, so the floors are rigorous. Columns come in panels, which are cells
 * if they are in k-d order.
 */
final class Screen {
  /** Covers underflow. */
  static final double TINY = 1e-30;

  /** Covers the rounding of a float32 power, that of its exponent included. */
  private static final float SHRINK = 1 - 0x1p-16f;

  private static final int SAMPLES = 64;
  private static final int ROWS = ScreenKernels.ROWS;
  private static final int PANEL = ScreenKernels.PANEL;

  /** Changed only between passes. */
  ScreenKernels kernels;

  final int dimension;
  final double roundoff;

  /** Whether the screen sums absolute differences, and not their squares. */
  final boolean manhattan;

  /** Whether that sum is the cost, so that the potentials can be part of it. */
  final boolean direct;

  /** The columns and their potentials. */
  final Points columns;

  final double[] potentials;

  /** The origin of the float32 coordinates. */
  final double[] centre;

  private final Points rowPoints;
  private final float exponent;
  private final float[] rows;
  private final float[] panels;
  private final float[] offsets;

  Screen(PairCosts costs, double[] columnPotentials, ScreenKernels kernels) {
    this.kernels = kernels;
    rowPoints = costs.rows();
    dimension = rowPoints.dimension();
    manhattan = costs.cost().form() == Cost.Form.MANHATTAN;
    double power = costs.cost().power() / (manhattan ? 1 : 2);
    direct = power == 1;
    exponent = (float) power;
    roundoff = Math.expm1((dimension + 6) * 0x1p-23);
    columns = costs.columns();
    centre = mean(columns);
    double normShare = (manhattan ? 0 : 1) - roundoff;
    rows = packRows(manhattan ? 1 : -2, normShare);
    panels = pack(columns, centre, PANEL, 1, normShare);
    potentials = columnPotentials;
    offsets = new float[panels.length / (dimension + 1)];
    Arrays.fill(offsets, Float.POSITIVE_INFINITY);
    for (int place = 0; place < potentials.length; place++) {
      offsets[place] = offset(potentials[place]);
    }
    for (int place = 0; direct && place < offsets.length; place++) {
      panels[biasPlace(place, PANEL)] += offsets[place];
    }
  }

  /** Any point among the others will do, so a few stand for all. */
  private static double[] mean(Points points) {
    int count = Math.min(points.size(), SAMPLES);
    double[] mean = new double[points.dimension()];
    for (int sample = 0; sample < count; sample++) {
      double[] point = points.get((int) ((sample + 0.5) * points.size() / count));
      for (int axis = 0; axis < mean.length; axis++) {
        mean[axis] += point[axis] / count;
      }
    }
    return mean;
  }

  /** Returns a floor under −g that still is one after it is added in float32. */
  float offset(double potential) {
    return (float) (-potential - roundoff * Math.abs(potential) - TINY);
  }

  /**
   * Returns the rows times a factor, with a share of their squared or Manhattan norms for biases.
   */
  float[] packRows(double factor, double normShare) {
    return pack(rowPoints, centre, ROWS, factor, normShare);
  }

  /** Interleaves groups of points: their biases, then one axis after another. */
  private float[] pack(Points points, double[] origin, int group, double factor, double normShare) {
    int padded = (points.size() + group - 1) / group * group;
    float[] packed = new float[Math.multiplyExact(padded, dimension + 1)];
    double[] coordinates = points.coordinates();
    for (int point = 0; point < points.size(); point++) {
      int at = biasPlace(point, group);
      double norm = 0;
      for (int axis = 0; axis < dimension; axis++) {
        double value = coordinates[point * dimension + axis] - origin[axis];
        norm += manhattan ? Math.abs(value) : value * value;
        packed[at + (axis + 1) * group] = (float) (factor * value);
      }
      packed[at] = (float) (norm * normShare - TINY);
    }
    return packed;
  }

  private int biasPlace(int point, int group) {
    return (point & -group) * (dimension + 1) + (point & (group - 1));
  }

  /** Returns the number of panels. The columns that fill the last one up are infinite. */
  int panels() {
    return offsets.length / PANEL;
  }

  /** Returns a float that any floor under {@code value} is below. */
  static float limitFor(double value) {
    float rounded = (float) value;
    return rounded + (Math.abs(rounded) * 0x1p-21f + Float.MIN_NORMAL);
  }

  /** Writes the floors of some rows in one panel, row after row, {@code stride} apart. */
  void fill(int firstRow, int height, int panel, float[] tile, int at, int stride) {
    for (int row = 0; row < height; row += ROWS) {
      int rowsAt = (firstRow + row) * (dimension + 1);
      int panelAt = panel * PANEL * (dimension + 1);
      int to = at + row * stride;
      if (manhattan) {
        kernels.addDifferences(rows, rowsAt, panels, panelAt, dimension, tile, to, stride);
      } else {
        kernels.multiply(rows, rowsAt, panels, panelAt, dimension, tile, to, stride);
      }
    }
    finish(height, offsets, panel, tile, at, stride);
  }

  /** Turns floors under sums into floors under C − g, unless they already are. */
  void finish(int height, float[] panelOffsets, int panel, float[] tile, int at, int stride) {
    for (int row = 0; !direct && row < height; row++) {
      kernels.raise(tile, at + row * stride, exponent, SHRINK, panelOffsets, panel * PANEL);
    }
  }
}
