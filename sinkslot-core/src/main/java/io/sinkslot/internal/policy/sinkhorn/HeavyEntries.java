package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.backend.PlanRows;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.CountingSort;
import java.util.Arrays;

/**
 * The entries that carry a plan, as a transport problem of their own, in which ε is 1 and the plan
 * has the potentials 0. The other entries count as fixed: their mass is taken off the weights.
 *
 * @param support its costs are minus the logarithm of each entry's share of its row
 * @param fixedMass what the other entries carry
 */
record HeavyEntries(
    Support support, double[] sourceWeights, double[] targetWeights, double fixedMass) {
  /** The most entries that are kept for each point, on average over both sides. */
  static final int MOST_PER_POINT = 16;

  /** So many are kept even if they carry nothing, since a step may wake them. */
  private static final int LEAST_PER_POINT = 4;

  /** An entry carries nothing once it is so many halvings below the lighter of its two points. */
  private static final int FAINT = 20;

  /** Entries below this have underflowed, or will not wake. */
  private static final int DEEPEST = 255;

  /** Rows are read in so many parts, whatever the number of threads. */
  private static final int PARTS = 2;

  /** Reads a plan whose rows are first scaled to their weights. */
  static HeavyEntries of(StoredPlan plan, double[] sourceWeights, double[] targetWeights) {
    int rows = sourceWeights.length;
    int[] rowStart = new int[rows + 1];
    double[] keptMasses = new double[rows];
    Part[] parts = new Part[PARTS];
    Arrays.setAll(parts, part -> new Part(plan.rows().get(), targetWeights));
    plan.workers()
        .run(
            PARTS,
            (part, worker) -> {
              int end = (int) ((part + 1L) * rows / PARTS);
              for (int row = (int) ((long) part * rows / PARTS); row < end; row++) {
                int before = parts[part].size;
                keptMasses[row] = parts[part].read(row, sourceWeights[row]);
                rowStart[row + 1] = parts[part].size - before;
              }
            });
    CountingSort.accumulate(rowStart);
    int[] columns = new int[rowStart[rows]];
    double[] costs = new double[columns.length];
    double[] demands = targetWeights.clone();
    double fixedMass = 0;
    int size = 0;
    for (Part part : parts) {
      System.arraycopy(part.columns, 0, columns, size, part.size);
      System.arraycopy(part.costs, 0, costs, size, part.size);
      size += part.size;
      for (int column = 0; column < demands.length; column++) {
        demands[column] = Math.max(0, demands[column] - part.fixed[column]);
        fixedMass += part.fixed[column];
      }
    }
    return new HeavyEntries(new Support(rowStart, columns, costs), keptMasses, demands, fixedMass);
  }

  private static final class Part {
    private final PlanRows plan;
    private final double[] targetWeights;
    private final double[] fixed;
    private final int[] counts = new int[DEEPEST + 1];
    private int[] columns = new int[0];
    private double[] costs = new double[0];
    private int size;

    // One row.
    private int[] targets = new int[0];
    private double[] masses = new double[0];
    private int[] depths = new int[0];

    Part(PlanRows plan, double[] targetWeights) {
      this.plan = plan;
      this.targetWeights = targetWeights;
      fixed = new double[targetWeights.length];
    }

    /** Appends a row's heavy entries, and returns their mass. */
    double read(int row, double weight) {
      int length = plan.length(row);
      if (length > targets.length) {
        targets = new int[2 * length];
        masses = new double[2 * length];
        depths = new int[2 * length];
      }
      plan.copy(row, targets, masses, 0);
      double total = 0;
      for (int at = 0; at < length; at++) {
        total += masses[at];
      }
      measureDepths(length, total, weight);
      // A row's part of the budget: its own, and that of the columns that its weight fills.
      double points = 1 + weight * targetWeights.length;
      int most = (int) Math.min(length, MOST_PER_POINT * points);
      int last = 0;
      int above = 0;
      while (last < DEEPEST - 1
          && above + counts[last] < most
          && (last < FAINT || above + counts[last] < LEAST_PER_POINT * points)) {
        above += counts[last++];
      }
      if (size + most > columns.length) {
        columns = Arrays.copyOf(columns, 2 * (size + most));
        costs = Arrays.copyOf(costs, columns.length);
      }
      return keep(length, last, most - above, total, weight);
    }

    private void measureDepths(int length, double total, double weight) {
      Arrays.fill(counts, 0);
      int own = Math.getExponent(weight);
      int scale = Math.getExponent(total) - own;
      for (int at = 0; at < length; at++) {
        int lighter = Math.min(own, Math.getExponent(targetWeights[targets[at]]));
        int depth = lighter + scale - Math.getExponent(masses[at]);
        depths[at] = masses[at] > 0 || total == 0 ? Math.max(0, Math.min(depth, DEEPEST)) : DEEPEST;
        counts[depths[at]]++;
      }
    }

    /** Keeps all entries above a depth, and at most so many of that depth. */
    private double keep(int length, int last, int mostAtLast, double total, double weight) {
      double kept = 0;
      int room = mostAtLast;
      for (int at = 0; at < length; at++) {
        if (depths[at] < last || (depths[at] == last && room-- > 0)) {
          columns[size] = targets[at];
          costs[size++] = -Math.log(masses[at] / total);
          kept += masses[at];
        } else {
          fixed[targets[at]] += masses[at] * (weight / total);
        }
      }
      return kept * (weight / total);
    }
  }
}
