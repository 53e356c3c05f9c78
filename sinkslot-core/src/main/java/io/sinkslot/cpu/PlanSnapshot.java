package io.sinkslot.cpu;

import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.parallel.Workers;
import java.util.Arrays;

/** The plan that a support and two potentials stand for, read in float64 by the support's rows. */
record PlanSnapshot(
    Support support, double[] rowPotential, double[] columnPotential, double epsilon) {

  /**
   * What one pass over the plan finds.
   *
   * @param lostMass Σ(Q_ij − P_ij)
   */
  record Measures(MarginalError error, double cost, double lostMass) {}

  /** Work on a block whose view holds the exponents of its masses. */
  private interface BlockTask {
    void run(int block, BlockView view);
  }

  private void forEachBlock(Workers workers, BlockTask task) {
    BlockView[] views = new BlockView[workers.count()];
    Arrays.setAll(views, worker -> new BlockView());
    workers.run(
        support.blocks(),
        (block, worker) -> {
          read(block, views[worker]);
          task.run(block, views[worker]);
        });
  }

  private void read(int block, BlockView view) {
    support.read(block, view);
    view.computeExponents(rowPotential, columnPotential, epsilon);
  }

  Measures measure(double[] weights, Workers workers) {
    BlockErrors errors = new BlockErrors(support.blocks());
    double[] costs = new double[support.blocks()];
    double[] lostMasses = new double[support.blocks()];
    forEachBlock(
        workers,
        (block, view) -> {
          view.exponentiate();
          double total = 0;
          double largest = 0;
          double cost = 0;
          double lost = 0;
          for (int row = 0; row < view.rows; row++) {
            double marginal = 0;
            for (int at = view.rowStart[row], end = view.rowStart[row + 1]; at < end; at++) {
              marginal += view.masses[at];
              cost += view.masses[at] * view.costs[at];
              lost += view.prior[at] - view.masses[at];
            }
            double error = Math.abs(marginal - weights[view.firstRow + row]);
            total += error;
            largest = Math.max(largest, error);
          }
          errors.set(block, total, largest);
          costs[block] = cost;
          lostMasses[block] = lost;
        });
    return new Measures(errors.sum(), Arrays.stream(costs).sum(), Arrays.stream(lostMasses).sum());
  }

  double[] gradient(PairCosts pairs, Workers workers) {
    double[] gradient = new double[pairs.rowPoints().length];
    forEachBlock(
        workers,
        (block, view) -> {
          view.exponentiate();
          for (int row = 0; row < view.rows; row++) {
            int i = view.firstRow + row;
            for (int at = view.rowStart[row]; at < view.rowStart[row + 1]; at++) {
              view.masses[at] *= pairs.slope(i, view.columns[at]);
            }
            sumOffsets(view, row, pairs, gradient);
          }
        });
    return gradient;
  }

  double[] barycentres(PairCosts pairs, Workers workers) {
    double[] offsets = new double[pairs.rowPoints().length];
    forEachBlock(
        workers,
        (block, view) -> {
          view.normaliseRows();
          for (int row = 0; row < view.rows; row++) {
            sumOffsets(view, row, pairs, offsets);
          }
        });
    Arrays.setAll(offsets, at -> pairs.rowPoints()[at] - offsets[at]);
    return offsets;
  }

  /** Sets a row's Σ_j mass·(x_i − y_j). */
  private static void sumOffsets(BlockView view, int row, PairCosts pairs, double[] sums) {
    int dimension = pairs.dimension();
    int point = (view.firstRow + row) * dimension;
    for (int axis = 0; axis < dimension; axis++) {
      double own = pairs.rowPoints()[point + axis];
      double sum = 0;
      for (int at = view.rowStart[row], end = view.rowStart[row + 1]; at < end; at++) {
        sum += view.masses[at] * (own - pairs.columnPoints()[view.columns[at] * dimension + axis]);
      }
      sums[point + axis] = sum;
    }
  }

  PlanRows rows() {
    return new PlanRows() {
      private final BlockView view = new BlockView();
      private int viewed = -1;
      private boolean hasMasses;

      private int seek(int row) {
        if (row >> support.shift() != viewed) {
          viewed = row >> support.shift();
          support.read(viewed, view);
          hasMasses = false;
        }
        return row - view.firstRow;
      }

      @Override
      public int length(int row) {
        int local = seek(row);
        return view.rowStart[local + 1] - view.rowStart[local];
      }

      @Override
      public void copy(int row, int[] targets, double[] masses, int offset) {
        int length = length(row);
        if (!hasMasses) {
          view.computeExponents(rowPotential, columnPotential, epsilon);
          view.exponentiate();
          hasMasses = true;
        }
        int start = view.rowStart[row - view.firstRow];
        System.arraycopy(view.columns, start, targets, offset, length);
        System.arraycopy(view.masses, start, masses, offset, length);
      }
    };
  }
}
