package io.sinkslot.internal.cpu.dense;

import io.sinkslot.Cost;
import io.sinkslot.backend.PlanSums;
import io.sinkslot.internal.cpu.iteration.Measures;
import io.sinkslot.internal.cpu.simd.Bits;
import io.sinkslot.internal.cpu.simd.DoubleLoops;
import io.sinkslot.internal.cpu.simd.Panels;
import io.sinkslot.internal.runtime.Workers;
import java.util.stream.IntStream;

/** The plan that two potentials stand for, read in float64, in a problem's order and units. */
record GibbsPlan(PairGrid pairs, double[] rowPotential, double[] columnPotential, double epsilon) {
  private static final DoubleLoops LOOPS = DoubleLoops.fastest();

  /** Keeps the marginals of potentials that are far from any solution finite. */
  private static final double LARGEST_LOG_RATIO = 200;

  /** Takes a row, whose masses are its entries times the factor. It may write over both arrays. */
  interface RowReader {
    void read(int row, double[] entries, double factor, double[] costs);
  }

  /** Returns ⟨C, a⊗b⟩. */
  static double independentCost(PairGrid pairs, Workers workers, Runnable checkCancelled) {
    if (pairs.cost().isSquaredDistance()) {
      return pairs.meanSquaredDistance();
    }
    PairGrid unboosted =
        new PairGrid(
            pairs.rowPoints(),
            pairs.rowWeights(),
            pairs.columnPoints(),
            pairs.columnWeights(),
            pairs.cost(),
            null);
    return new GibbsPlan(unboosted, new double[pairs.rows()], new double[pairs.columns()], 1e100)
        .measure(workers, checkCancelled)
        .cost();
  }

  GibbsPlan transposed() {
    return new GibbsPlan(pairs.transposed(), columnPotential, rowPotential, epsilon);
  }

  private Sweep<Float64Tiles.Rows> sweep(Workers workers, Runnable checkCancelled) {
    Sweep<Float64Tiles.Rows> sweep = Sweep.inFloat64(pairs, workers, checkCancelled);
    sweep.setPlan(rowPotential, columnPotential, epsilon);
    return sweep;
  }

  private double mass(int row, Strip strip, int slot) {
    return pairs.rowWeights()[row] * Bits.exp2(Math.min(strip.logRatio(slot), LARGEST_LOG_RATIO));
  }

  private Sweep.RowVisitor<Float64Tiles.Rows> visitor(RowReader reader) {
    return (row, strip, slot) -> {
      double factor = mass(row, strip, slot) / strip.sum(slot);
      reader.read(row, strip.entries[slot], factor, strip.costs[slot]);
      return 0;
    };
  }

  /** Reads these rows in their order, on the calling thread. */
  void readInOrder(int[] rows, RowReader reader) {
    try (Workers one = new Workers(1)) {
      sweep(one, () -> {}).runInOrder(rows, visitor(reader));
    }
  }

  private void read(int threads, RowReader reader) {
    try (Workers workers = new Workers(threads)) {
      sweep(workers, () -> {}).run(visitor(reader));
    }
  }

  Measures measure(Workers workers, Runnable checkCancelled) {
    double[] rowMasses = new double[pairs.rows()];
    double[] rowCosts = new double[pairs.rows()];
    double[] columnMasses =
        sweep(workers, checkCancelled)
            .run(
                (row, strip, slot) -> {
                  rowMasses[row] = mass(row, strip, slot);
                  rowCosts[row] =
                      LOOPS.moment(strip.entries[slot], strip.costs[slot], 0) / strip.sum(slot);
                  return rowMasses[row];
                });
    double lostMass = 0;
    for (int row = 0; row < rowMasses.length; row++) {
      lostMass += pairs.rowWeights()[row] - rowMasses[row];
    }
    return new Measures(
        new PlanSums(rowMasses, columnMasses), Sweep.mean(rowCosts, rowMasses), lostMass);
  }

  /** Returns P·V, where the row of V for column j is row {@code origin[j]} of the matrix. */
  double[] times(double[] matrix, int width, int[] origin, int threads) {
    double[][] vectors = vectors(matrix, width, origin);
    double[] product = new double[Math.multiplyExact(pairs.rows(), width)];
    read(
        threads,
        (row, entries, factor, costs) -> {
          for (int k = 0; k < width; k++) {
            product[row * width + k] = factor * LOOPS.moment(entries, vectors[k], 0);
          }
        });
    return product;
  }

  /** Returns Σ_j P_ij·∇C_ij for each row; a pair at distance 0 adds nothing. */
  double[] gradient(int threads) {
    int dimension = pairs.dimension();
    if (pairs.cost().form() != Cost.Form.EUCLIDEAN || !pairs.cost().isConvex()) {
      return gradientByPairs(threads);
    }
    double power = pairs.cost().power();
    double[][] axes = axes();
    double[] gradient = new double[pairs.rowPoints().length];
    read(
        threads,
        (row, entries, factor, costs) -> {
          if (!pairs.cost().isSquaredDistance()) {
            // ∇C = p·C^(1 − 2/p)·(x − y)
            LOOPS.raise(costs, 0, costs.length, 1 - 2 / power);
            for (int column = 0; column < entries.length; column++) {
              entries[column] *= costs[column];
            }
          }
          for (int axis = 0; axis < dimension; axis++) {
            int at = row * dimension + axis;
            gradient[at] =
                -power * factor * LOOPS.moment(entries, axes[axis], pairs.rowPoints()[at]);
          }
        });
    return gradient;
  }

  private double[] gradientByPairs(int threads) {
    int dimension = pairs.dimension();
    double[] x = pairs.rowPoints();
    double[] y = pairs.columnPoints();
    double[] gradient = new double[x.length];
    read(
        threads,
        (row, entries, factor, costs) -> {
          for (int column = 0; column < pairs.columns(); column++) {
            double mass = factor * entries[column];
            pairs
                .cost()
                .addGradient(x, row * dimension, y, column * dimension, dimension, mass, gradient);
          }
        });
    return gradient;
  }

  /** Returns Σ_j P_ij·y_j / Σ_j P_ij for each row. */
  double[] barycentres(int threads) {
    double[][] axes = axes();
    double[] mapped = pairs.rowPoints().clone();
    try (Workers workers = new Workers(threads)) {
      sweep(workers, () -> {})
          .run(
              (row, strip, slot) -> {
                for (int axis = 0; axis < axes.length; axis++) {
                  int at = row * axes.length + axis;
                  mapped[at] +=
                      LOOPS.moment(strip.entries[slot], axes[axis], mapped[at]) / strip.sum(slot);
                }
                return 0;
              });
    }
    return mapped;
  }

  private double[][] axes() {
    return vectors(
        pairs.columnPoints(), pairs.dimension(), IntStream.range(0, pairs.columns()).toArray());
  }

  private static double[][] vectors(double[] matrix, int width, int[] origin) {
    double[][] vectors = new double[width][Panels.padded(origin.length)];
    for (int column = 0; column < origin.length; column++) {
      for (int k = 0; k < width; k++) {
        vectors[k][column] = matrix[origin[column] * width + k];
      }
    }
    return vectors;
  }
}
