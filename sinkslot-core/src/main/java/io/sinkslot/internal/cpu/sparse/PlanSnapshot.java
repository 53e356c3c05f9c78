package io.sinkslot.internal.cpu.sparse;

import io.sinkslot.backend.PlanSums;
import io.sinkslot.internal.cpu.iteration.Measures;
import io.sinkslot.internal.cpu.simd.LaneKernels;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;

/** The plan that a support and two potentials stand for, read in float64. */
record PlanSnapshot(KernelLayout support, double[] f, double[] g, double epsilon) {
  private static final LaneKernels KERNELS = LaneKernels.best();
  private static final int MOST_PARTS = 16;

  /** Sets the view's masses to those of a block. */
  void read(int block, BlockView view) {
    read(block, view, false);
  }

  private void read(int block, BlockView view, boolean levelled) {
    support.locate(block, view);
    support.exponents(block, f, g, epsilon, view);
    if (levelled) {
      view.levelRows();
    }
    KERNELS.exp(view.masses, view.slots);
    support.weigh(block, view);
  }

  private static BlockView[] views(Workers workers) {
    BlockView[] views = new BlockView[workers.count()];
    Arrays.setAll(views, worker -> new BlockView());
    return views;
  }

  /**
   * Measures both marginals in one pass. Each part of the rows has column sums of its own; the
   * parts follow from the sizes alone, so threads cannot change the bits.
   */
  Measures measure(long entries, Workers workers) {
    int blocks = support.blocks();
    int parts =
        (int) Math.min(Math.max(2, entries / (8L * g.length)), Math.min(MOST_PARTS, blocks));
    int blocksPerPart = (blocks + parts - 1) / parts;
    double[][] columnSums = new double[(blocks + blocksPerPart - 1) / blocksPerPart][];
    double[] rows = new double[f.length];
    double[] costs = new double[blocks];
    double[] lostMasses = new double[blocks];
    BlockView[] views = views(workers);
    workers.forRanges(
        blocks,
        blocksPerPart,
        (from, to, worker) -> {
          BlockView view = views[worker];
          double[] sums = new double[g.length];
          columnSums[from / blocksPerPart] = sums;
          for (int block = from; block < to; block++) {
            read(block, view);
            System.arraycopy(view.addMarginals(sums), 0, rows, view.firstRow, view.rows);
            costs[block] = view.cost;
            lostMasses[block] = view.lostMass;
          }
        });
    double[] columns = columnSums[0];
    for (int part = 1; part < columnSums.length; part++) {
      double[] sums = columnSums[part];
      for (int j = 0; j < columns.length; j++) {
        columns[j] += sums[j];
      }
    }
    return new Measures(
        new PlanSums(rows, columns), Arrays.stream(costs).sum(), Arrays.stream(lostMasses).sum());
  }

  double[] gradient(PairCosts pairs, Workers workers) {
    boolean squared = pairs.cost().isSquaredDistance();
    boolean radial = pairs.cost().isRadial();
    double[] gradient = new double[pairs.rows().coordinates().length];
    BlockView[] views = views(workers);
    workers.run(
        support.blocks(),
        (block, worker) -> {
          BlockView view = views[worker];
          read(block, view);
          for (int run = 0; !squared && run < view.runs; run++) {
            for (int at = view.runFirst[run]; at < view.runEnd(run); at += view.stride) {
              int row = view.firstRow + view.runRow[run];
              if (radial) {
                view.masses[at] *= pairs.slope(row, view.columns[at]);
              } else {
                pairs.addGradient(row, view.columns[at], view.masses[at], gradient);
              }
            }
          }
          if (radial) {
            view.addOffsets(pairs, gradient);
          }
        });
    for (int at = 0; squared && at < gradient.length; at++) {
      gradient[at] *= 2;
    }
    return gradient;
  }

  double[] barycentres(PairCosts pairs, Workers workers) {
    int dimension = pairs.rows().dimension();
    double[] mapped = new double[pairs.rows().coordinates().length];
    BlockView[] views = views(workers);
    workers.run(
        support.blocks(),
        (block, worker) -> {
          BlockView view = views[worker];
          read(block, view, true);
          double[] rowSums = view.addOffsets(pairs, mapped);
          for (int k = 0; k < view.rows * dimension; k++) {
            int at = view.firstRow * dimension + k;
            mapped[at] = pairs.rows().coordinates()[at] - mapped[at] / rowSums[k / dimension];
          }
        });
    return mapped;
  }
}
