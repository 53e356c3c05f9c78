package io.sinkslot.pairwise;

import io.sinkslot.Settings;
import io.sinkslot.layout.HeapBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The results of all pairs of a collection. It is symmetric: both (i, j) and (j, i) hold the solve
 * from the earlier cloud to the later one. The diagonal is 0. Immutable once it is returned.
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
   * Returns the settings of every pair; for SinkSLOT, with the shared directions and ε. A single
   * solve with them gives the same bits as an entry.
   */
  public Settings settings() {
    return settings;
  }

  /** Returns SLOT_ε of two clouds, or their certified cost. No root is taken. */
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

  /** Returns the pairs whose entries are not to be trusted, in order. */
  public List<PairResult> unconverged() {
    List<PairResult> pairs = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      for (int j = i + 1; j < size(); j++) {
        if (!converged(i, j)) {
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
