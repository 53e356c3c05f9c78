package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.backend.Prices;
import io.sinkslot.internal.cpu.simd.ScreenKernels;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Shortlist;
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
  private final int[] order;
  private final Prices prices;
  private final float[] tile;
  private final int[] tilePanels = new int[TILE_PANELS];
  private final int[] hits = new int[STRIDE];
  private final float[] scratch = new float[PANEL];
  private final float[] limits = new float[ROWS];
  private final Shortlist[] lists;

  /** For each panel, one more than the first row of the last group that met it. */
  private final int[] met;

  private final int[] allPanels;
  private final @Nullable BoxSearch boxes;

  /** Without tiers of boxes, every row meets every panel. */
  PanelSweep(
      PairCosts costs, Screen screen, int[] order, Prices prices, BoxSearch.@Nullable Tiers tiers) {
    this.costs = costs;
    this.screen = screen;
    this.order = order;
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
    for (int firstRow = from; firstRow < to; firstRow += lists.length) {
      int height = Math.min(lists.length, to - firstRow);
      visited +=
          boxes == null
              ? visit(firstRow, height, allPanels, allPanels.length)
              : visitNeeded(firstRow, height, boxes);
      for (int row = 0; row < height; row++) {
        prices.minima()[firstRow + row] = lists[row].store(prices.columns(), firstRow + row);
        lists[row].clear();
      }
    }
    return visited;
  }

  private int visitNeeded(int firstRow, int height, BoxSearch search) {
    int promising = search.choose(firstRow, height, null);
    int visited = visit(firstRow, height, search.chosen(), promising);
    for (int row = 0; row < height; row++) {
      limits[row] = Screen.limitFor(lists[row].limit());
    }
    int needed = search.choose(firstRow, height, limits);
    return visited + visit(firstRow, height, search.chosen(), needed);
  }

  private int visit(int firstRow, int height, int[] panels, int count) {
    int visited = 0;
    for (int next = 0; next < count; ) {
      int filled = 0;
      for (; next < count && filled < TILE_PANELS; next++) {
        int panel = panels[next];
        if (met[panel] != firstRow + 1) {
          met[panel] = firstRow + 1;
          screen.fill(firstRow, height, panel, tile, filled * PANEL, STRIDE);
          tilePanels[filled++] = panel;
        }
      }
      for (int row = 0; filled > 0 && row < height; row++) {
        search(firstRow + row, lists[row], row * STRIDE, filled * PANEL);
      }
      visited += filled;
    }
    return visited;
  }

  /**
   * An empty list starts with a cutoff that lets just enough pairs through, which nearly always
   * suffices. When the list's limit ends above it, a second scan covers the rest.
   */
  private void search(int row, Shortlist list, int at, int width) {
    float done = Float.NaN;
    float limit = Screen.limitFor(list.limit());
    if (limit == Float.POSITIVE_INFINITY) {
      limit = screen.kernels.cutoff(tile, at, width, prices.perRow() + 1, scratch);
    }
    do {
      int count = screen.kernels.collect(tile, at, width, limit, hits);
      for (int hit = 0; hit < count; hit++) {
        float floor = tile[at + hits[hit]];
        int place = tilePanels[hits[hit] / PANEL] * PANEL + hits[hit] % PANEL;
        if (floor <= list.limit() && !(floor <= done) && place < order.length) {
          list.offer(order[place], costs.at(row, order[place]) - screen.potentials[place]);
        }
      }
      done = limit;
      limit = Screen.limitFor(list.limit());
    } while (limit > done);
  }
}
