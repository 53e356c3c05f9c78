package io.sinkslot.internal.cpu.simd;

/** How points are packed for the dense loops. */
public final class Panels {
  /** Columns are padded to a multiple of this: two of the widest vectors. */
  public static final int PANEL = 32;

  /** The rows that the inner loops take at once. */
  public static final int GROUP = 4;

  private Panels() {}

  public static int padded(int columns) {
    return (columns + PANEL - 1) / PANEL * PANEL;
  }

  /** Returns where a coordinate lies when points are packed axis after axis, a panel at a time. */
  public static int slot(int point, int axis, int dimension) {
    return (point / PANEL * dimension + axis) * PANEL + point % PANEL;
  }
}
