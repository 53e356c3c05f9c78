package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.backend.Prices;
import io.sinkslot.internal.cpu.simd.ScreenKernels;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Shortlist;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's passes of a few rows at a time over panels of a {@link Screen}. */
final class PanelSweep {
  /** Rows that share each panel's trip to the cache, when all of them need all panels. */
  private static final int TALL = 16;

  private static final int ROWS = ScreenKernels.ROWS;
  private static final int PANEL = ScreenKernels.PANEL;
  private static final int TILE_PANELS = 64;

  /** The extra panel keeps a tile's rows out of each other's cache sets. */
  private static final int STRIDE = (TILE_PANELS + 1) * PANEL;

  private final PairCosts costs;
  private final Screen screen;
  private final Prices prices;
  private final int[] guesses;
  private final float[] tile;
  private final float[] scratch = new float[PANEL];

  // For each row, the floors that are still to be looked at: from the one to before the other.
  private final float[] done = new float[TALL];
  private final float[] limits = new float[TALL];

  private final Shortlist[] lists;

  /** For each panel, one more than the first row of the last group that met it. */
  private final int[] met;

  private final int[] allPanels;
  private final @Nullable BoxSearch boxes;

  // The rows in hand.
  private int firstRow;
  private int height;

  /** Without tiers of boxes, every row meets every panel. */
  PanelSweep(
      PairCosts costs,
      Screen screen,
      Prices prices,
      BoxSearch.@Nullable Tiers tiers,
      int[] guesses) {
    this.guesses = guesses;
    this.costs = costs;
    this.screen = screen;
    this.prices = prices;
    boxes = tiers == null ? null : new BoxSearch(tiers);
    allPanels = scattered(screen.panels());
    met = new int[screen.panels()];
    lists = new Shortlist[tiers == null ? TALL : ROWS];
    for (int row = 0; row < lists.length; row++) {
      lists[row] = new Shortlist(prices.perRow());
    }
    tile = new float[lists.length * STRIDE];
  }

  /** Lists all panels so that the first few are a fair sample, and set a fair limit. */
  private static int[] scattered(int count) {
    int[] panels = new int[count];
    int step = (int) Math.sqrt(count);
    int listed = 0;
    for (int first = 0; first < step; first++) {
      for (int panel = first; panel < count; panel += step) {
        panels[listed++] = panel;
      }
    }
    return panels;
  }

  /** Prices rows that it has not met yet, and returns the panels that their groups needed. */
  int run(int from, int to) {
    int visited = 0;
    for (firstRow = from; firstRow < to; firstRow += lists.length) {
      height = Math.min(lists.length, to - firstRow);
      visited += boxes == null ? visitAll() : visitNeeded(boxes);
      store();
    }
    return visited;
  }

  private int visitAll() {
    return visit(allPanels, begin(allPanels, allPanels.length), allPanels.length);
  }

  private int visitNeeded(BoxSearch search) {
    int begun = 0;
    if (guesses.length > 0) {
      guess();
    } else {
      int promising = search.choose(firstRow, height, null);
      begun = begin(search.chosen(), promising);
    }
    int needed = search.choose(firstRow, height, limits);
    return begun + visit(search.chosen(), 0, needed);
  }

  /** Takes the limits from the guesses, which spares the look at promising panels. */
  private void guess() {
    Arrays.fill(done, Float.NEGATIVE_INFINITY);
    Arrays.fill(limits, Float.NEGATIVE_INFINITY);
    for (int row = 0; row < height; row++) {
      int column = guesses[firstRow + row];
      lists[row].offer(column, costs.at(firstRow + row, column) - screen.potentials[column]);
      limits[row] = Screen.limitFor(lists[row].limit());
    }
  }

  private void store() {
    for (int row = 0; row < height; row++) {
      prices.minima()[firstRow + row] = lists[row].store(prices.columns(), firstRow + row);
      lists[row].clear();
    }
  }

  /**
   * Fills empty lists from a tile of the first panels, and returns how many those are. A cutoff
   * lets just enough pairs through, which nearly always suffices. Where a list's limit ends above
   * it, a second scan covers the rest.
   */
  private int begin(int[] panels, int count) {
    int taken = Math.min(count, TILE_PANELS);
    for (int place = 0; place < taken; place++) {
      met[panels[place]] = firstRow + 1;
      screen.fill(firstRow, height, panels[place], tile, place * PANEL, STRIDE);
    }
    Arrays.fill(done, Float.NEGATIVE_INFINITY);
    Arrays.fill(limits, Float.NEGATIVE_INFINITY);
    int rank = prices.perRow() + 1;
    for (int row = 0; row < height; row++) {
      limits[row] =
          taken == 0
              ? Float.POSITIVE_INFINITY
              : Screen.limitFor(
                  screen.kernels.cutoff(tile, row * STRIDE, taken * PANEL, rank, scratch));
    }
    do {
      for (int place = 0; place < taken; place++) {
        search(panels[place], place * PANEL);
      }
    } while (raiseLimits());
    Arrays.fill(done, Float.NEGATIVE_INFINITY);
    return taken;
  }

  /** Takes the lists' own limits, and returns whether any is above what was searched. */
  private boolean raiseLimits() {
    boolean raised = false;
    for (int row = 0; row < height; row++) {
      done[row] = limits[row];
      limits[row] = Screen.limitFor(lists[row].limit());
      raised |= limits[row] > done[row];
    }
    return raised;
  }

  private int visit(int[] panels, int from, int to) {
    int visited = 0;
    for (int place = from; place < to; place++) {
      if (met[panels[place]] != firstRow + 1) {
        screen.fill(firstRow, height, panels[place], tile, 0, STRIDE);
        search(panels[place], 0);
        visited++;
      }
    }
    return visited;
  }

  private void search(int panel, int at) {
    for (int row = 0; row < height; row += ROWS) {
      int first = at + row * STRIDE;
      int mask = screen.kernels.below(tile, first, STRIDE, limits, row);
      for (; mask != 0; mask &= mask - 1) {
        int column = Integer.numberOfTrailingZeros(mask);
        offer(row, panel * PANEL + column, first + column);
      }
    }
  }

  /** Offers a column to those of a group's rows whose floors for it pass. */
  private void offer(int groupRow, int column, int at) {
    int passing = 0;
    for (int row = 0; row < ROWS; row++) {
      passing |=
          Float.floatToRawIntBits(tile[at + row * STRIDE] - limits[groupRow + row]) >>> 31 << row;
    }
    for (; passing != 0 && column < screen.potentials.length; passing &= passing - 1) {
      int row = groupRow + Integer.numberOfTrailingZeros(passing);
      if (tile[at + (row - groupRow) * STRIDE] >= done[row]) {
        lists[row].offer(column, costs.at(firstRow + row, column) - screen.potentials[column]);
        limits[row] = Math.min(limits[row], Screen.limitFor(lists[row].limit()));
      }
    }
  }
}
