package io.sinkslot.internal.cpu.dense;

import static io.sinkslot.internal.cpu.simd.Panels.GROUP;

import io.sinkslot.Cost;
import io.sinkslot.internal.cpu.simd.DoubleLoops;
import io.sinkslot.internal.cpu.simd.Panels;
import io.sinkslot.internal.geometry.Points;
import java.util.Arrays;

/** Any cost; a Euclidean one from differences in float64. Plans are always read through this. */
final class Float64Tiles extends Tiles {
  private final DoubleLoops loops;
  private final double[] coordinates;
  private final double[] columnTerms;
  private double bitsPerCost;

  Float64Tiles(PairGrid pairs, DoubleLoops loops) {
    super(pairs);
    this.loops = loops;
    int dimension = pairs.dimension();
    coordinates = new double[Math.multiplyExact(paddedColumns, dimension)];
    for (int column = 0; column < pairs.columns(); column++) {
      for (int axis = 0; axis < dimension; axis++) {
        coordinates[Panels.slot(column, axis, dimension)] =
            pairs.columnPoints()[column * dimension + axis];
      }
    }
    columnTerms = new double[paddedColumns];
    Arrays.fill(columnTerms, Double.POSITIVE_INFINITY);
  }

  @Override
  void setScale(double bitsPerCost) {
    this.bitsPerCost = bitsPerCost;
  }

  @Override
  void setBias(int column, double bits) {
    columnTerms[column] = -bits;
  }

  @Override
  double remainder(int column) {
    return 1;
  }

  @Override
  Rows newStrip() {
    return new Rows();
  }

  /** A strip that keeps its costs beside its entries. */
  final class Rows extends Strip {
    final double[][] costs = new double[points.length][paddedColumns];
    final double[][] entries = new double[points.length][paddedColumns];
    private final double[][] groups = new double[points.length / GROUP][GROUP * pairs.dimension()];
    private final double[] rowSums = new double[points.length];
    private final double[] columnSums = new double[paddedColumns];

    Rows() {
      super(Float64Tiles.this);
    }

    @Override
    double load(int slot) {
      int dimension = pairs.dimension();
      for (int axis = 0; axis < dimension; axis++) {
        groups[slot / GROUP][axis * GROUP + slot % GROUP] =
            pairs.rowPoints()[points[slot] * dimension + axis];
      }
      return 0;
    }

    @Override
    double round(double shift) {
      return shift;
    }

    @Override
    void reduce(int from, int to) {
      boolean euclidean = pairs.cost().form() == Cost.Form.EUCLIDEAN;
      if (!euclidean && from == 0) {
        int dimension = pairs.dimension();
        double[] rows = new Points(pairs.rowPoints(), dimension).select(points).coordinates();
        pairs.cost().fill(rows, pairs.columnPoints(), dimension, costs);
      }
      for (int slot = 0; slot < points.length; slot++) {
        if (euclidean && slot % GROUP == 0) {
          loops.distances(groups[slot / GROUP], coordinates, costs, slot, from, to);
        }
        if (euclidean && !pairs.cost().isSquaredDistance()) {
          loops.raise(costs[slot], from, to, pairs.cost().power() / 2);
        }
        loops.multiplyAdd(costs[slot], bitsPerCost, columnTerms, entries[slot], from, to);
      }
    }

    @Override
    void boost(int slot, int column, double bits) {
      entries[slot][column] -= bits;
    }

    @Override
    double leastReducedCost(int slot) {
      double least = Double.MAX_VALUE;
      for (double value : entries[slot]) {
        least = value < least ? value : least;
      }
      return least;
    }

    @Override
    void exponentiate(int slot, int from, int to, double shift) {
      rowSums[slot] += loops.exponentiate(entries[slot], from, to, shift);
    }

    @Override
    double takeSum(int slot) {
      double sum = rowSums[slot];
      rowSums[slot] = 0;
      return sum;
    }

    @Override
    void accumulate(double[] factors) {
      for (int slot = 0; slot < points.length; slot++) {
        if (factors[slot] > 0) {
          loops.multiplyAdd(entries[slot], factors[slot], columnSums, columnSums, 0, paddedColumns);
        }
      }
    }

    @Override
    void takeColumnSums(double[] into) {
      System.arraycopy(columnSums, 0, into, 0, into.length);
      Arrays.fill(columnSums, 0);
    }
  }
}
