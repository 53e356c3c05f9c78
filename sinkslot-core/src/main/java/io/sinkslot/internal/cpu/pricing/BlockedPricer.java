package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.backend.Prices;
import io.sinkslot.internal.cpu.simd.ScreenKernels;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;

/**
 * Prices tile by tile with a float32 matrix product, and computes in float64 only the few pairs
 * that this screen cannot rule out. The answer is that of a float64 search of all pairs.
 */
final class BlockedPricer implements Pricer {
  private static final int TILE_ROWS = 16;
  private static final int TILE_COLUMNS = 4096;
  private static final int ROWS_PER_TASK = 512;

  private final PairCosts costs;
  private final Workers workers;
  private final Runnable checkpoint;
  private final ScreenKernels kernels;

  BlockedPricer(PairCosts costs, Workers workers, Runnable checkpoint) {
    this(costs, workers, checkpoint, ScreenKernels.fastest());
  }

  BlockedPricer(PairCosts costs, Workers workers, Runnable checkpoint, ScreenKernels kernels) {
    this.costs = costs;
    this.workers = workers;
    this.checkpoint = checkpoint;
    this.kernels = kernels;
  }

  @Override
  public Prices price(double[] potentials, int perRow, double slack) {
    Screen screen = new Screen(costs, potentials, kernels);
    Prices prices = new Prices(costs.rows().size(), Math.min(perRow, potentials.length));
    workers.forRanges(
        costs.rows().size(),
        ROWS_PER_TASK,
        (from, to, worker) -> {
          if (worker == 0) {
            checkpoint.run();
          }
          new Sweep(screen, potentials, prices).run(from, to);
        });
    return prices;
  }

  /** One task's pass over a range of rows. */
  private final class Sweep {
    private final Screen screen;
    private final double[] potentials;
    private final Prices prices;
    private final int stride;
    private final float[] tile;
    private final int[] hits;
    private final float[] scratch = new float[ScreenKernels.PANEL];
    private final Shortlist[] lists = new Shortlist[TILE_ROWS];

    Sweep(Screen screen, double[] potentials, Prices prices) {
      this.screen = screen;
      this.potentials = potentials;
      this.prices = prices;
      // The extra panel keeps a tile's rows out of each other's cache sets.
      stride = Math.min(TILE_COLUMNS, screen.paddedColumns()) + ScreenKernels.PANEL;
      tile = new float[TILE_ROWS * stride];
      hits = new int[stride];
      Arrays.setAll(lists, row -> new Shortlist(prices.perRow()));
    }

    void run(int from, int to) {
      for (int firstRow = from; firstRow < to; firstRow += TILE_ROWS) {
        int height = Math.min(TILE_ROWS, to - firstRow);
        for (int column = 0; column < screen.paddedColumns(); column += TILE_COLUMNS) {
          int width = Math.min(TILE_COLUMNS, screen.paddedColumns() - column);
          screen.fill(firstRow, height, column, width, tile, stride);
          for (int row = 0; row < height; row++) {
            search(firstRow + row, lists[row], row * stride, column, width);
          }
        }
        for (int row = 0; row < height; row++) {
          lists[row].store(prices, firstRow + row, 0);
          lists[row].clear();
        }
      }
    }

    /**
     * A cutoff that lets just enough pairs through nearly always suffices. When the list's limit
     * ends above it, a second scan covers the rest.
     */
    private void search(int row, Shortlist list, int at, int firstColumn, int width) {
      float cutoff = kernels.cutoff(tile, at, width, prices.perRow() + 1, scratch);
      float done = Float.NaN;
      float limit = Math.min(cutoff, Screen.limitFor(list.limit()));
      do {
        int count = kernels.collect(tile, at, width, limit, hits);
        for (int hit = 0; hit < count; hit++) {
          int column = firstColumn + hits[hit];
          if (column < potentials.length && !(tile[at + hits[hit]] <= done)) {
            list.offer(column, costs.at(row, column) - potentials[column]);
          }
        }
        done = limit;
        limit = Screen.limitFor(list.limit());
      } while (limit > done);
    }
  }

  @Override
  public boolean isVectorised() {
    return kernels.isVectorised();
  }
}
