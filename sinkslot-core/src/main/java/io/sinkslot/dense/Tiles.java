package io.sinkslot.dense;

/**
 * The points of {@link Pairs}, packed for the inner loops of one precision, with the column terms
 * of the present pass. Workers share it, and each has its own {@link Strip}.
 */
abstract class Tiles {
  /** Columns are padded to a multiple of this: two of the widest vectors. */
  static final int PANEL = 32;

  /** The rows that the inner loops take at once. */
  static final int GROUP = 4;

  final Pairs pairs;
  final int paddedColumns;

  Tiles(Pairs pairs) {
    this.pairs = pairs;
    paddedColumns = padded(pairs.columns());
  }

  static int padded(int columns) {
    return (columns + PANEL - 1) / PANEL * PANEL;
  }

  /** Returns the rows of a strip. More rows share each reading of the columns' coordinates. */
  static int stripRows(int dimension) {
    return dimension <= 3 ? GROUP : dimension <= 16 ? 8 : dimension <= 128 ? 16 : 32;
  }

  /** Returns where a coordinate lies when points are packed axis after axis, so many at a time. */
  static int slot(int point, int axis, int dimension, int width) {
    return (point / width * dimension + axis) * width + point % width;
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
