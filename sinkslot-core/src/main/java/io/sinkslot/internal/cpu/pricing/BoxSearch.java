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
  private final int[] hits = new int[STRIDE];
  private final int[] masks = new int[BATCH];

  /** The panels that a row tries while it has no limit yet. A poor limit lets twice as many in. */
  private final int beam;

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
   * @param limits for all panels that may hold a value within a row's limit. Each group starts
   *     without them, which gives a few promising ones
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
        for (int place = 0; place < batch && !(isTop && limits != null); place++) {
          tier.fill(shared.rows, firstRow, open[first + place], tile, place * PANEL, STRIDE);
        }
        mark(tile, height, batch * PANEL, limits, level == 0 ? beam : beam / 4 + 1);
        count = list(first, batch, tier.count(), count);
      }
    }
    return count;
  }

  private void mark(float[] tile, int height, int width, float @Nullable [] limits, int rank) {
    for (int row = 0; row < height; row++) {
      int at = row * STRIDE;
      float limit = limits == null ? kernels.cutoff(tile, at, width, rank, scratch) : limits[row];
      for (int hit = kernels.collect(tile, at, width, limit, hits) - 1; hit >= 0; hit--) {
        masks[hits[hit] / PANEL] |= 1 << (hits[hit] % PANEL);
      }
    }
  }

  private int list(int first, int batch, int boxes, int listed) {
    int count = listed;
    for (int place = 0; place < batch; place++) {
      for (int mask = masks[place]; mask != 0; mask &= mask - 1) {
        int box = parents[first + place] * PANEL + Integer.numberOfTrailingZeros(mask);
        if (box < boxes) {
          chosen[count++] = box;
        }
      }
      masks[place] = 0;
    }
    return count;
  }
}
