package io.sinkslot.internal.cpu.dense;

import static io.sinkslot.internal.cpu.simd.Panels.GROUP;
import static io.sinkslot.internal.cpu.simd.Panels.PANEL;

import io.sinkslot.internal.cpu.simd.Panels;

/**
 * The points of {@link PairGrid}, packed for the inner loops of one precision, with the column
 * terms of the present pass. Workers share it, and each has its own {@link Strip}.
 */
abstract class Tiles {

  final PairGrid pairs;
  final int paddedColumns;

  Tiles(PairGrid pairs) {
    this.pairs = pairs;
    paddedColumns = Panels.padded(pairs.columns());
  }

  /** Returns the rows of a strip. More rows share each reading of the columns' coordinates. */
  static int stripRows(int dimension) {
    return dimension <= 3 ? GROUP : dimension <= 16 ? 8 : dimension <= 128 ? 16 : 32;
  }

  /** Returns the columns whose coordinates and kernel entries stay in cache between the steps. */
  final int chunk() {
    return Math.max(1, Math.min(128, 1024 / pairs.dimension())) * PANEL;
  }

  /** Sets the bits that a unit of cost takes off an exponent: log2(e)/ε. */
  abstract void setScale(double bitsPerCost);

  /** Sets the bits that a column adds to its exponents. */
  abstract void setBias(int column, double bits);

  /** Returns the factor of a column that rounding its bias left out of the strips' entries. */
  abstract double remainder(int column);

  abstract Strip newStrip();
}
