package io.sinkslot.cpu;

import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.parallel.Workers;
import io.sinkslot.simd.LaneKernels;
import java.util.Arrays;

/** The plan that a support and two potentials stand for, read in float64. */
record PlanSnapshot(Support support, double[] f, double[] g, double epsilon) {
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
  Evaluation evaluate(double[] a, double[] b, long entries, Workers workers) {
    int blocks = support.blocks();
    int parts =
        (int) Math.min(Math.max(2, entries / (8L * b.length)), Math.min(MOST_PARTS, blocks));
    int blocksPerPart = (blocks + parts - 1) / parts;
    double[][] columnSums = new double[(blocks + blocksPerPart - 1) / blocksPerPart][];
    BlockErrors rowErrors = new BlockErrors(blocks);
    double[] costs = new double[blocks];
    double[] lostMasses = new double[blocks];
    BlockView[] views = views(workers);
    workers.forRanges(
        blocks,
        blocksPerPart,
        (from, to, worker) -> {
          BlockView view = views[worker];
          double[] sums = new double[b.length];
          columnSums[from / blocksPerPart] = sums;
          for (int block = from; block < to; block++) {
            read(block, view);
            MarginalError error = error(view.addMarginals(sums), a, view.firstRow);
            rowErrors.set(block, error.total(), error.largest());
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
    return new Evaluation(
        rowErrors.sum().plus(error(columns, b, 0)),
        Arrays.stream(costs).sum(),
        mean(f, a) + mean(g, b) + epsilon * Arrays.stream(lostMasses).sum());
  }

  private static MarginalError error(double[] marginals, double[] weights, int offset) {
    double total = 0;
    double largest = 0;
    for (int k = 0; k < marginals.length; k++) {
      double error = Math.abs(marginals[k] - weights[offset + k]);
      total += error;
      if (error > largest) {
        largest = error;
      }
    }
    return new MarginalError(total, largest);
  }

  /** Kahan's sum: the two means nearly cancel when the clouds are close. */
  private static double mean(double[] values, double[] weights) {
    double sum = 0;
    double lost = 0;
    for (int i = 0; i < values.length; i++) {
      double term = values[i] * weights[i] - lost;
      double next = sum + term;
      lost = (next - sum) - term;
      sum = next;
    }
    return sum;
  }

  double[] gradient(PairCosts pairs, Workers workers) {
    double[] gradient = new double[pairs.rowPoints().length];
    BlockView[] views = views(workers);
    workers.run(
        support.blocks(),
        (block, worker) -> {
          BlockView view = views[worker];
          read(block, view);
          for (int run = 0; pairs.power() != 2 && run < view.runs; run++) {
            for (int at = view.runFirst[run]; at < view.runEnd(run); at += view.stride) {
              view.masses[at] *= pairs.slope(view.firstRow + view.runRow[run], view.columns[at]);
            }
          }
          view.addOffsets(pairs, gradient);
        });
    for (int at = 0; at < gradient.length; at++) {
      gradient[at] *= pairs.power();
    }
    return gradient;
  }

  double[] barycentres(PairCosts pairs, Workers workers) {
    int dimension = pairs.dimension();
    double[] mapped = new double[pairs.rowPoints().length];
    BlockView[] views = views(workers);
    workers.run(
        support.blocks(),
        (block, worker) -> {
          BlockView view = views[worker];
          read(block, view, true);
          double[] rowSums = view.addOffsets(pairs, mapped);
          for (int k = 0; k < view.rows * dimension; k++) {
            int at = view.firstRow * dimension + k;
            mapped[at] = pairs.rowPoints()[at] - mapped[at] / rowSums[k / dimension];
          }
        });
    return mapped;
  }
}
