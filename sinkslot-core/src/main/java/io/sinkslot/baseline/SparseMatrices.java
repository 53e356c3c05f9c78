package io.sinkslot.baseline;

import io.sinkslot.JobTooLargeException;
import io.sinkslot.SparsePlan;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.backend.Problem;
import io.sinkslot.layout.HeapBudget;
import io.sinkslot.parallel.Workers;
import io.sinkslot.sparse.BlockedRows;
import io.sinkslot.sparse.RowBlock;
import java.util.Arrays;

/** Reads sparse matrices over a problem's pairs as plans. */
final class SparseMatrices {
  private SparseMatrices() {}

  /** Returns ⟨C,matrix⟩ in the problem's units. */
  static double cost(BlockedRows matrix, Problem problem, Workers workers) {
    return workers.sum(
        matrix.blocks().length,
        1,
        (b, end, worker) -> {
          RowBlock block = matrix.blocks()[b];
          double sum = 0;
          for (int row = 0; row < block.rows(); row++) {
            for (int at = block.rowStart()[row]; at < block.rowStart()[row + 1]; at++) {
              sum +=
                  block.values()[at]
                      * cost(problem, (b << matrix.shift()) + row, block.columns()[at]);
            }
          }
          return sum;
        });
  }

  /** Returns the cost of one pair, in the problem's units. */
  static double cost(Problem problem, int source, int target) {
    int dimension = problem.dimension();
    double[] sources = problem.sourcePoints();
    double[] targets = problem.targetPoints();
    double squared = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double difference = sources[source * dimension + axis] - targets[target * dimension + axis];
      squared += difference * difference;
    }
    return problem.power() == 2 ? squared : Math.pow(squared, problem.power() / 2);
  }

  static PlanRows rows(BlockedRows matrix) {
    int mask = (1 << matrix.shift()) - 1;
    return new PlanRows() {
      @Override
      public int length(int row) {
        int[] rowStart = matrix.blocks()[row >> matrix.shift()].rowStart();
        return rowStart[(row & mask) + 1] - rowStart[row & mask];
      }

      @Override
      public void copy(int row, int[] targets, double[] masses, int offset) {
        RowBlock block = matrix.blocks()[row >> matrix.shift()];
        int start = block.rowStart()[row & mask];
        System.arraycopy(block.columns(), start, targets, offset, length(row));
        System.arraycopy(block.values(), start, masses, offset, length(row));
      }
    };
  }

  /** Returns the plan in the caller's order. */
  static SparsePlan plan(PlanRows rows, long entries, Problem problem, String remedy) {
    if (entries > Integer.MAX_VALUE - 8) {
      throw new JobTooLargeException("a plan cannot hold " + entries + " entries; " + remedy);
    }
    HeapBudget.require(24 * entries, "a plan of " + entries + " entries", remedy);
    int[] origin = problem.source().origin();
    int[] rowStart = new int[problem.source().original().size() + 1];
    for (int row = 0; row < origin.length; row++) {
      rowStart[origin[row] + 1] = rows.length(row);
    }
    Arrays.setAll(rowStart, row -> row == 0 ? 0 : rowStart[row - 1] + rowStart[row]);
    int[] targets = new int[(int) entries];
    double[] masses = new double[targets.length];
    for (int row = 0; row < origin.length; row++) {
      rows.copy(row, targets, masses, rowStart[origin[row]]);
    }
    Arrays.setAll(targets, at -> problem.target().origin()[targets[at]]);
    return SparsePlan.of(problem.target().original().size(), rowStart, targets, masses);
  }
}
