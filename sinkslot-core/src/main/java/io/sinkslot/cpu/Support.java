package io.sinkslot.cpu;

/** The prior and its costs, by the points of one side, in blocks. It never changes. */
interface Support {
  int blocks();

  /** Returns the base-2 logarithm of the rows in a block. */
  int shift();

  /** Points the view at a block, as compressed rows in float64. */
  void read(int block, BlockView view);
}
