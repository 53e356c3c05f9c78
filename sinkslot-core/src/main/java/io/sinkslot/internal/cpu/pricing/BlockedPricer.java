package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.backend.Prices;
import io.sinkslot.internal.cpu.simd.ScreenChoice;
import io.sinkslot.internal.cpu.simd.ScreenKernels;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.runtime.Workers;
import java.util.function.LongFunction;

/**
 * Prices panel by panel with a float32 matrix product, and computes in float64 only the few pairs
 * that this screen cannot rule out. Where the columns cluster, or have few dimensions, boxes rule
 * out most panels beforehand. The answer is that of a float64 search of all pairs.
 */
final class BlockedPricer implements Pricer {
  private static final int ROWS = ScreenKernels.ROWS;
  private static final int ROWS_PER_TASK = 256;
  private static final int LEAST_PANELS_FOR_BOXES = 32;
  private static final int PROBES = 8;

  /** Fewer rows meet all panels in less time than the boxes take to build. */
  private static final int LEAST_ROWS_FOR_BOXES = PROBES * ROWS;

  /** Boxes that let a greater share of the panels through cost more than they save. */
  private static final double MOST_NEEDED_SHARE = 0.6;

  private final PairCosts costs;
  private final Workers workers;
  private final Runnable checkpoint;
  private final LongFunction<ScreenKernels> kernelsForWork;
  private boolean vectorised;

  BlockedPricer(PairCosts costs, Workers workers, Runnable checkpoint) {
    this(costs, workers, checkpoint, ScreenChoice::forWork);
  }

  BlockedPricer(
      PairCosts costs,
      Workers workers,
      Runnable checkpoint,
      LongFunction<ScreenKernels> kernelsForWork) {
    this.costs = costs;
    this.workers = workers;
    this.checkpoint = checkpoint;
    this.kernelsForWork = kernelsForWork;
  }

  @Override
  public Prices price(double[] potentials, int perRow, double slack) {
    return price(potentials, perRow, slack, new int[0]);
  }

  @Override
  public Prices price(double[] potentials, int perRow, double slack, int[] guesses) {
    Screen screen = new Screen(costs, potentials, kernelsForWork.apply(0));
    Prices prices = new Prices(costs.rows().size(), Math.min(perRow, potentials.length));
    BoxSearch.Tiers tiers =
        screen.panels() < LEAST_PANELS_FOR_BOXES || costs.rows().size() < LEAST_ROWS_FOR_BOXES
            ? null
            : new BoxSearch.Tiers(screen, workers);
    double share =
        tiers == null ? 1 : neededShare(new PanelSweep(costs, screen, prices, tiers, guesses));
    BoxSearch.Tiers used = share < MOST_NEEDED_SHARE ? tiers : null;
    double pairs = (used == null ? 1 : share) * costs.rows().size() * potentials.length;
    screen.kernels = kernelsForWork.apply((long) (pairs * (screen.dimension + 1)));
    vectorised = screen.kernels.isVectorised();
    PanelSweep[] sweeps = new PanelSweep[workers.count()];
    workers.forRanges(
        costs.rows().size(),
        ROWS_PER_TASK,
        (from, to, worker) -> {
          if (worker == 0) {
            checkpoint.run();
          }
          if (sweeps[worker] == null) {
            sweeps[worker] = new PanelSweep(costs, screen, prices, used, guesses);
          }
          sweeps[worker].run(from, to);
        });
    return prices;
  }

  /** Tries the boxes on a few groups of rows, and returns the share of pairs that they let in. */
  private double neededShare(PanelSweep sweep) {
    int spacing = costs.rows().size() / ROWS / PROBES;
    double needed = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      int row = (spacing * probe + spacing / 2) * ROWS;
      needed += (double) sweep.run(row, row + ROWS) * ScreenKernels.PANEL;
    }
    return needed / PROBES / costs.columns().size();
  }

  @Override
  public boolean isVectorised() {
    return vectorised;
  }
}
