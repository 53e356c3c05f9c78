package io.sinkslot.pairwise;

import io.sinkslot.Settings;
import io.sinkslot.internal.runtime.HeapBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The results of all pairs of a collection. It is symmetric: both (i, j) and (j, i) hold the solve
 * from the earlier cloud to the later one. The diagonal is not solved: it is 0, also for a method
 * whose objective from a cloud to itself is not. A {@link Pairwise#withRefusals refused} pair is
 * NaN. Immutable once it is returned.
 */
public final class PairwiseMatrix {
  private static final int BYTES_PER_PAIR = 17;
  private static final byte PENDING = 0;
  private static final byte CONVERGED = 1;
  private static final byte UNCONVERGED = 2;

  private final Settings settings;

  // The lower triangle: row j holds the pairs with the j clouds before it.
  private final double[][] objectives;
  private final double[][] costs;
  private final byte[][] states;

  PairwiseMatrix(int size, Settings settings) {
    HeapBudget.require(
        BYTES_PER_PAIR * (size * (size - 1L) / 2),
        "the results of " + size + " clouds",
        "use fewer clouds");
    this.settings = settings;
    objectives = new double[size][];
    costs = new double[size][];
    states = new byte[size][];
    for (int row = 0; row < size; row++) {
      objectives[row] = new double[row];
      costs[row] = new double[row];
      states[row] = new byte[row];
      Arrays.fill(objectives[row], Double.NaN);
      Arrays.fill(costs[row], Double.NaN);
    }
  }

  void put(PairResult pair) {
    objectives[pair.second()][pair.first()] = pair.objective();
    costs[pair.second()][pair.first()] = pair.cost();
    states[pair.second()][pair.first()] = pair.converged() ? CONVERGED : UNCONVERGED;
  }

  boolean isPending(int first, int second) {
    return states[second][first] == PENDING;
  }

  /** Returns the number of clouds. */
  public int size() {
    return states.length;
  }

  /**
   * Returns the settings of every pair; with the shared directions and ε, if the method has them. A
   * single solve with them gives the same bits as an entry.
   */
  public Settings settings() {
    return settings;
  }

  /** Returns the method's objective for two clouds, such as SLOT_ε or the certified cost. */
  public double objective(int i, int j) {
    return entry(objectives, i, j);
  }

  /** Returns ⟨C,P⟩ of two clouds. */
  public double cost(int i, int j) {
    return entry(costs, i, j);
  }

  /** Returns whether the solve of two clouds met its tolerance, or proved its gap. */
  public boolean converged(int i, int j) {
    return isDiagonal(i, j) || states[Math.max(i, j)][Math.min(i, j)] == CONVERGED;
  }

  /**
   * Returns a new square array of the objectives.
   *
   * @throws io.sinkslot.JobTooLargeException if it does not fit in memory
   */
  public double[][] objectives() {
    HeapBudget.require(8L * size() * size(), "a matrix of " + size() + " rows", "use fewer clouds");
    double[][] square = new double[size()][size()];
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < i; j++) {
        square[i][j] = objectives[i][j];
        square[j][i] = objectives[i][j];
      }
    }
    return square;
  }

  /**
   * Returns a matrix whose objectives are the p-th roots of these. Of certified or exact costs,
   * those are the Wasserstein distances. Its costs stay as they are.
   *
   * @throws io.sinkslot.JobTooLargeException if it does not fit in memory
   */
  public PairwiseMatrix roots() {
    PairwiseMatrix roots = new PairwiseMatrix(size(), settings);
    for (int row = 0; row < size(); row++) {
      double[] powers = objectives[row];
      Arrays.setAll(roots.objectives[row], at -> StrictMath.pow(powers[at], 1 / settings.power()));
      roots.costs[row] = costs[row];
      roots.states[row] = states[row];
    }
    return roots;
  }

  /** Returns the pairs that were solved but did not converge, in order. */
  public List<PairResult> unconverged() {
    List<PairResult> pairs = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      for (int j = i + 1; j < size(); j++) {
        if (states[j][i] == UNCONVERGED) {
          pairs.add(new PairResult(i, j, objective(i, j), cost(i, j), false));
        }
      }
    }
    return pairs;
  }

  private double entry(double[][] triangle, int i, int j) {
    return isDiagonal(i, j) ? 0 : triangle[Math.max(i, j)][Math.min(i, j)];
  }

  private boolean isDiagonal(int i, int j) {
    return Objects.checkIndex(i, size()) == Objects.checkIndex(j, size());
  }

  @Override
  public String toString() {
    return "PairwiseMatrix[" + size() + " clouds]";
  }
}
