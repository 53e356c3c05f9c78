package io.sinkslot.internal.cpu.dense;

import io.sinkslot.internal.cpu.simd.Bits;
import io.sinkslot.internal.cpu.simd.DoubleLoops;
import io.sinkslot.internal.cpu.simd.Panels;
import io.sinkslot.internal.runtime.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Passes over all rows of the plan that two potentials stand for, strip by strip.
 *
 * @param <S> the kind of strip
 */
final class Sweep<S extends Strip> {
  /** Each part has its own column sums, so their number must not depend on the threads. */
  private static final int MOST_PARTS = 32;

  private static final int LEAST_PART_ROWS = 128;
  private static final int POINTS_PER_TASK = 512;

  /**
   * Takes the rows of a pass.
   *
   * @param <S> the kind of strip
   */
  interface RowVisitor<S> {
    /** Returns the mass that the row is to carry into the column sums. */
    double visit(int row, S strip, int slot);
  }

  private final Tiles tiles;
  private final PairGrid pairs;
  private final Workers workers;
  private final Runnable checkCancelled;
  private final List<S> strips = new ArrayList<>();
  private final double[] weightBits;
  private final double[] levels;
  private final double[][] partSums;

  Sweep(Tiles tiles, Supplier<S> newStrip, Workers workers, Runnable checkCancelled) {
    this.tiles = tiles;
    this.pairs = tiles.pairs;
    this.workers = workers;
    this.checkCancelled = checkCancelled;
    while (strips.size() < workers.count()) {
      strips.add(newStrip.get());
    }
    weightBits = Arrays.stream(pairs.columnWeights()).map(Bits::log2).toArray();
    levels = new double[pairs.rows()];
    partSums = new double[parts(pairs.rows())][pairs.columns()];
  }

  static Sweep<Float64Tiles.Rows> inFloat64(
      PairGrid pairs, Workers workers, Runnable checkCancelled) {
    Float64Tiles tiles = new Float64Tiles(pairs, DoubleLoops.fastest());
    return new Sweep<>(tiles, tiles::newStrip, workers, checkCancelled);
  }

  private static int parts(int rows) {
    return Math.max(1, Math.min(rows / LEAST_PART_ROWS, MOST_PARTS));
  }

  /** Returns a bound on the heap that a sweep takes. */
  static long bytes(int rows, int columns, int dimension, int threads) {
    long perColumn = dimension + parts(rows) + 4 + threads * (2L * Tiles.stripRows(dimension) + 1);
    return 8 * (rows + perColumn * (columns + Panels.PANEL));
  }

  /** Sets the plan for the passes that follow; the arrays are not kept. */
  void setPlan(double[] rowPotential, double[] columnPotential, double epsilon) {
    double scale = 1 / (Bits.LN_2 * epsilon);
    // A constant moved between the potentials would only use up the strips' digits.
    double centre = mean(columnPotential, pairs.columnWeights());
    Boosts boosts = pairs.boosts();
    double background = boosts == null ? 0 : Bits.log2(boosts.gamma());
    Arrays.setAll(levels, row -> (rowPotential[row] + centre) * scale + background);
    tiles.setScale(scale);
    workers.forRanges(
        pairs.columns(),
        POINTS_PER_TASK,
        (from, to, worker) -> {
          for (int column = from; column < to; column++) {
            tiles.setBias(column, (columnPotential[column] - centre) * scale + weightBits[column]);
          }
        });
  }

  static double mean(double[] values, double[] weights) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] * weights[i];
    }
    return sum;
  }

  /** Visits every row, on all threads, and returns the column sums of the rescaled rows. */
  double[] run(RowVisitor<? super S> visitor) {
    workers.run(partSums.length, (part, worker) -> runPart(part, worker, visitor));
    double[] sums = new double[pairs.columns()];
    workers.forRanges(
        sums.length,
        POINTS_PER_TASK,
        (from, to, worker) -> {
          for (double[] part : partSums) {
            for (int column = from; column < to; column++) {
              sums[column] += part[column];
            }
          }
          for (int column = from; column < to; column++) {
            sums[column] *= tiles.remainder(column);
          }
        });
    return sums;
  }

  private void runPart(int part, int worker, RowVisitor<? super S> visitor) {
    S strip = strips.get(worker);
    double[] factors = new double[strip.points.length];
    long stripCount = (pairs.rows() - 1L) / factors.length + 1;
    int from = (int) (stripCount * part / partSums.length) * factors.length;
    int to = (int) (stripCount * (part + 1) / partSums.length) * factors.length;
    for (int first = from; first < to; first += factors.length) {
      if (worker == 0) {
        checkCancelled.run();
      }
      for (int slot = 0; slot < factors.length; slot++) {
        strip.points[slot] = Math.min(first + slot, pairs.rows() - 1);
      }
      strip.fill(levels);
      Arrays.fill(factors, 0);
      for (int slot = 0; slot < factors.length && first + slot < pairs.rows(); slot++) {
        factors[slot] = visitor.visit(first + slot, strip, slot) / strip.sum(slot);
      }
      strip.accumulate(factors);
    }
    strip.takeColumnSums(partSums[part]);
  }

  /** Visits these rows in their order, on the calling thread. */
  void runInOrder(int[] rows, RowVisitor<? super S> visitor) {
    S strip = strips.get(0);
    for (int first = 0; first < rows.length; first += strip.points.length) {
      for (int slot = 0; slot < strip.points.length; slot++) {
        strip.points[slot] = rows[Math.min(first + slot, rows.length - 1)];
      }
      strip.fill(levels);
      for (int slot = 0; slot < strip.points.length && first + slot < rows.length; slot++) {
        visitor.visit(rows[first + slot], strip, slot);
      }
    }
  }
}
