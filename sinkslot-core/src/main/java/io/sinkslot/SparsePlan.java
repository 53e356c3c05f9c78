package io.sinkslot;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;

/**
 * A plan in compressed sparse rows. Row i holds the entries from {@code rowStart(i)} to before
 * {@code rowStart(i + 1)}, with ascending targets. A product costs one pass over the entries.
 */
public final class SparsePlan implements Plan {
  private static final String BAD_STARTS = "row starts must run from 0 to the number of entries";

  private final int columns;
  private final int[] rowStart;
  private final int[] targets;
  private final double[] masses;

  private SparsePlan(int columns, int[] rowStart, int[] targets, double[] masses) {
    this.columns = columns;
    this.rowStart = rowStart;
    this.targets = targets;
    this.masses = masses;
  }

  /**
   * Returns a plan with copies of these compressed rows, whose targets may be in any order.
   *
   * @throws IllegalArgumentException if the arrays do not describe a matrix, a pair occurs twice,
   *     or a mass is negative or not finite
   */
  public static SparsePlan of(int columns, int[] rowStart, int[] targets, double[] masses) {
    if (rowStart.length < 2
        || rowStart[rowStart.length - 1] != targets.length
        || targets.length != masses.length) {
      throw new IllegalArgumentException(BAD_STARTS);
    }
    return filled(
        columns,
        rowStart.clone(),
        (ownTargets, ownMasses) -> {
          System.arraycopy(targets, 0, ownTargets, 0, targets.length);
          System.arraycopy(masses, 0, ownMasses, 0, masses.length);
        });
  }

  /**
   * Like {@link #of}, with no copy: the writer fills the plan's own arrays of targets and masses.
   * Neither those nor the row starts may be written afterwards.
   */
  public static SparsePlan filled(int columns, int[] rowStart, BiConsumer<int[], double[]> writer) {
    int rows = rowStart.length - 1;
    if (rows < 1 || rowStart[0] != 0) {
      throw new IllegalArgumentException(BAD_STARTS);
    }
    for (int row = 0; row < rows; row++) {
      if (rowStart[row] > rowStart[row + 1]) {
        throw new IllegalArgumentException("row " + row + " ends before it starts");
      }
    }
    int[] sortedTargets = new int[rowStart[rows]];
    double[] sortedMasses = new double[sortedTargets.length];
    writer.accept(sortedTargets, sortedMasses);
    SparsePlan plan = new SparsePlan(columns, rowStart, sortedTargets, sortedMasses);
    RowSorter sorter = new RowSorter();
    for (int row = 0; row < rows; row++) {
      plan.settle(row, sorter);
    }
    return plan;
  }

  /** Sorts and checks a row. */
  private void settle(int row, RowSorter sorter) {
    int from = rowStart[row];
    int to = rowStart[row + 1];

    sorter.sort(targets, masses, from, to);
    for (int at = from; at < to; at++) {
      int target = targets[at];
      if (target < 0 || target >= columns || (at > from && target == targets[at - 1])) {
        throw new IllegalArgumentException(
            "row " + row + " has target " + target + " twice or out of range");
      }
      if (!(masses[at] >= 0) || Double.isInfinite(masses[at])) {
        throw new IllegalArgumentException(
            "the mass from " + row + " to " + target + " is " + masses[at]);
      }
    }
  }

  @Override
  public int rows() {
    return rowStart.length - 1;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public long entries() {
    return targets.length;
  }

  /** Returns the first entry of a row; for {@code rows()}, the number of entries. */
  public int rowStart(int row) {
    return rowStart[row];
  }

  /** Returns the target point of an entry. */
  public int target(int entry) {
    return targets[entry];
  }

  /** Returns the mass of an entry. */
  public double mass(int entry) {
    return masses[entry];
  }

  /** Returns the mass sent from one point to another: 0 outside the support. */
  public double mass(int source, int target) {
    Objects.checkIndex(target, columns);
    int entry = Arrays.binarySearch(targets, rowStart[source], rowStart[source + 1], target);
    return entry < 0 ? 0 : masses[entry];
  }

  @Override
  public void forEach(EntryConsumer consumer) {
    for (int row = 0; row < rows(); row++) {
      forEachIn(row, consumer);
    }
  }

  private void forEachIn(int row, EntryConsumer consumer) {
    for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
      consumer.accept(row, targets[at], masses[at]);
    }
  }

  @Override
  public double[] times(double[] matrix, int width) {
    requireShape(matrix, columns, width, "target");
    double[] product = new double[Math.multiplyExact(rows(), width)];
    for (int row = 0; row < rows(); row++) {
      for (int k = 0; k < width; k++) {
        double sum = 0;
        for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
          sum += masses[at] * matrix[targets[at] * width + k];
        }
        product[row * width + k] = sum;
      }
    }
    return product;
  }

  @Override
  public double[] transposeTimes(double[] matrix, int width) {
    requireShape(matrix, rows(), width, "source");
    double[] product = new double[Math.multiplyExact(columns, width)];
    for (int row = 0; row < rows(); row++) {
      for (int k = 0; k < width; k++) {
        double value = matrix[row * width + k];
        for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
          product[targets[at] * width + k] += masses[at] * value;
        }
      }
    }
    return product;
  }

  private static void requireShape(double[] matrix, int points, int width, String side) {
    if (width < 1 || matrix.length != (long) points * width) {
      throw new IllegalArgumentException(
          matrix.length
              + " values are not "
              + width
              + " for each of "
              + points
              + " "
              + side
              + " points");
    }
  }

  @Override
  public String toString() {
    return "SparsePlan[" + rows() + " x " + columns + ", " + entries() + " entries]";
  }
}
