package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.internal.cpu.simd.ScreenKernels;
import io.sinkslot.internal.runtime.Workers;

/**
 * Boxes around equal runs of a {@link Screen}'s columns, each with a float32 floor under C_ij − g_j
 * for any row. They come in panels, as the columns do.
 *
 * <p>With a ceiling g ≤ height + ⟨s, y − c⟩ in a box of centre c, the least ‖x−y‖² − g is the
 * squared distance from x + s/2 to the box, less ⟨x − c, s⟩ + ‖s‖²/4 + height. With each |s| ≤ 1,
 * ‖x−y‖₁ − g is least at the point of the box nearest x. Other costs get the cost of the distance
 * to the box, less the greatest g.
 */
final class BoxTier {
  private static final int PANEL = ScreenKernels.PANEL;

  /** In more dimensions a panel has too few points for a fit. */
  private static final int MOST_FITTED_AXES = 15;

  /** No two points pull harder on each other, so a steeper fit is noise. */
  private static final double STEEPEST = 8;

  /** The multiple of the screen's roundoff that covers a floor's, in each squared magnitude. */
  static final double MARGIN = 6;

  private final Screen screen;
  private final int run;
  private final int count;
  private final int panelLength;
  private final float[] boxes;
  private final float[] offsets;

  BoxTier(Screen screen, int run, Workers workers) {
    this.screen = screen;
    this.run = run;
    count = (screen.potentials.length - 1) / run + 1;
    panelLength = PANEL * (3 * screen.dimension + 1);
    boxes = new float[Math.multiplyExact(panels(), panelLength)];
    offsets = new float[panels() * PANEL];
    workers.forRanges(
        offsets.length,
        Math.max(1, 2048 / run),
        (from, to, worker) -> {
          PotentialFit fit = new PotentialFit(screen.columns, screen.potentials, false);
          for (int box = from; box < to; box++) {
            describe(box, fit);
          }
        });
  }

  int count() {
    return count;
  }

  int panels() {
    return (count - 1) / PANEL + 1;
  }

  private void describe(int box, PotentialFit fit) {
    int at = box / PANEL * panelLength + box % PANEL;
    if (box >= count) {
      boxes[at] = Float.POSITIVE_INFINITY;
      return;
    }
    int from = box * run;
    int to = (int) Math.min(screen.potentials.length, (long) from + run);
    double[] low = screen.columns.get(from);
    double[] high = low.clone();
    enclose(from, to, low, high);
    double[] centre = new double[screen.dimension];
    double radius = centre(low, high, centre);
    double[] slope = new double[centre.length];
    if (screen.direct && centre.length <= MOST_FITTED_AXES) {
      fit.fit(from, to, centre, radius);
      takeSlope(fit, slope);
    }
    double height = height(from, to, centre, slope);
    for (int axis = 0; axis < centre.length; axis++) {
      low[axis] -= screen.centre[axis];
      high[axis] -= screen.centre[axis];
      centre[axis] -= screen.centre[axis];
    }
    write(at, low, high, centre, slope, height);
    offsets[box] = screen.offset(height);
  }

  private void enclose(int from, int to, double[] low, double[] high) {
    for (int column = from; column < to; column++) {
      screen.columns.enclose(column, low, high);
    }
  }

  /** Writes a box's centre, and returns its greatest reach. */
  private static double centre(double[] low, double[] high, double[] centre) {
    double radius = 0;
    for (int axis = 0; axis < centre.length; axis++) {
      centre[axis] = (low[axis] + high[axis]) / 2;
      radius = Math.max(radius, high[axis] - centre[axis]);
    }
    return radius;
  }

  private void takeSlope(PotentialFit fit, double[] slope) {
    for (int axis = 0; axis < slope.length; axis++) {
      double fitted = Math.abs(fit.slope(axis)) <= STEEPEST ? fit.slope(axis) : 0;
      slope[axis] = screen.manhattan ? Math.max(-1, Math.min(fitted, 1)) : fitted;
    }
  }

  private void write(
      int at, double[] low, double[] high, double[] centre, double[] slope, double height) {
    double bias = screen.direct ? -height : 0;
    double magnitude = Math.abs(bias);
    for (int axis = 0; axis < centre.length; axis++) {
      double reach = (high[axis] - low[axis]) / 2;
      if (screen.manhattan) {
        boxes[at + (3 * axis + 1) * PANEL] = (float) low[axis];
        boxes[at + (3 * axis + 2) * PANEL] = (float) high[axis];
        boxes[at + (3 * axis + 3) * PANEL] = (float) ((1 - slope[axis]) / 2);
        bias -= reach;
        magnitude += Math.abs(centre[axis]) + reach;
        continue;
      }
      boxes[at + (3 * axis + 1) * PANEL] = (float) (centre[axis] - slope[axis] / 2);
      boxes[at + (3 * axis + 2) * PANEL] = (float) reach;
      boxes[at + (3 * axis + 3) * PANEL] = (float) -slope[axis];
      bias += (centre[axis] - slope[axis] / 4) * slope[axis];
      double size = Math.abs(centre[axis]) + Math.abs(slope[axis]);
      magnitude += size * size + reach * reach;
    }
    boxes[at] = (float) (bias - MARGIN * screen.roundoff * magnitude - Screen.TINY);
  }

  private double height(int from, int to, double[] centre, double[] slope) {
    double[] coordinates = screen.columns.coordinates();
    double height = Double.NEGATIVE_INFINITY;
    for (int column = from; column < to; column++) {
      double rest = screen.potentials[column];
      for (int axis = 0; axis < centre.length; axis++) {
        rest -= slope[axis] * (coordinates[column * centre.length + axis] - centre[axis]);
      }
      height = Math.max(height, rest);
    }
    return height;
  }

  /** Like {@link Screen#fill}, for one group of rows and a panel of boxes. */
  void fill(float[] rows, int firstRow, int panel, float[] tile, int at, int stride) {
    int dimension = screen.dimension;
    int rowsAt = firstRow * (dimension + 1);
    int panelAt = panel * panelLength;
    if (screen.manhattan) {
      screen.kernels.boundDifferences(rows, rowsAt, boxes, panelAt, dimension, tile, at, stride);
    } else {
      screen.kernels.bound(rows, rowsAt, boxes, panelAt, dimension, tile, at, stride);
    }
    screen.finish(ScreenKernels.ROWS, offsets, panel, tile, at, stride);
  }
}
