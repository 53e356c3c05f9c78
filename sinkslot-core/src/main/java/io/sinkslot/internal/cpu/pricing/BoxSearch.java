package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.internal.cpu.simd.ScreenKernels;
import io.sinkslot.internal.runtime.Workers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the panels of columns that a group of rows must look at. Each box of the lowest tier holds
 * a panel of columns, and each box above a panel of boxes. One thread uses it.
 */
final class BoxSearch {
  private static final int ROWS = ScreenKernels.ROWS;
  private static final int PANEL = ScreenKernels.PANEL;

  /** The panels of boxes that are bounded at once. The top tier has no more. */
  private static final int BATCH = 16;

  private static final int STRIDE = (BATCH + 1) * PANEL;

  private static final int WIDEST_BEAM = 20;

  /** What all threads share: the tiers, the lowest first, and the rows as the boxes take them. */
  static final class Tiers {
    private final Screen screen;
    private final List<BoxTier> tiers = new ArrayList<>();
    private final float[] rows;

    Tiers(Screen screen, Workers workers) {
      this.screen = screen;
      rows = screen.packRows(1, -BoxTier.MARGIN * screen.roundoff);
      for (int run = PANEL; tiers.isEmpty() || top().panels() > BATCH; run *= PANEL) {
        tiers.add(new BoxTier(screen, run, workers));
      }
    }

    private BoxTier top() {
      return tiers.get(tiers.size() - 1);
    }
  }

  private final Tiers shared;
  private final ScreenKernels kernels;
  private final float[] topFloors = new float[ROWS * STRIDE];
  private final float[] floors = new float[ROWS * STRIDE];
  private final float[] scratch = new float[PANEL];
  private final float[] cutoffs = new float[ROWS];

  /** The panels that a row tries while it has no limit yet. A poor limit lets twice as many in. */
  private final int beam;

  /** The first row of the group whose floors the top tier holds. */
  private int topRow = -1;

  private int[] chosen;
  private int[] parents;

  BoxSearch(Tiers shared) {
    this.shared = shared;
    kernels = shared.screen.kernels;
    beam = Math.min(2 * shared.screen.dimension, WIDEST_BEAM);
    chosen = new int[shared.screen.panels()];
    parents = new int[chosen.length];
  }

  /** Returns the panels of the last search, ascending. */
  int[] chosen() {
    return chosen;
  }

  /**
   * Chooses panels, and returns their number.
   *
   * @param limits for all panels that may hold a value within a row's limit. Without them it gives
   *     a few promising ones
   */
  int choose(int firstRow, int height, float @Nullable [] limits) {
    int count = shared.top().panels();
    for (int panel = 0; panel < count; panel++) {
      chosen[panel] = panel;
    }
    for (int level = shared.tiers.size() - 1; level >= 0; level--) {
      BoxTier tier = shared.tiers.get(level);
      boolean isTop = level == shared.tiers.size() - 1;
      float[] tile = isTop ? topFloors : floors;
      int[] open = chosen;
      chosen = parents;
      parents = open;
      int openCount = count;
      count = 0;
      for (int first = 0; first < openCount; first += BATCH) {
        int batch = Math.min(BATCH, openCount - first);
        for (int place = 0; place < batch && !(isTop && firstRow == topRow); place++) {
          tier.fill(shared.rows, firstRow, open[first + place], tile, place * PANEL, STRIDE);
        }
        if (limits == null) {
          findCutoffs(tile, height, batch * PANEL, level == 0 ? beam : beam / 4 + 1);
        }
        for (int place = 0; place < batch; place++) {
          int mask =
              kernels.below(tile, place * PANEL, STRIDE, limits == null ? cutoffs : limits, 0);
          count = list(parents[first + place], mask, tier.count(), count);
        }
      }
    }
    topRow = firstRow;
    return count;
  }

  private void findCutoffs(float[] tile, int height, int width, int rank) {
    for (int row = 0; row < ROWS; row++) {
      cutoffs[row] =
          row < height
              ? Screen.limitFor(kernels.cutoff(tile, row * STRIDE, width, rank, scratch))
              : Float.NEGATIVE_INFINITY;
    }
  }

  private int list(int panel, int mask, int boxes, int listed) {
    int count = listed;
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      int box = panel * PANEL + Integer.numberOfTrailingZeros(rest);
      if (box < boxes) {
        chosen[count++] = box;
      }
    }
    return count;
  }
}
