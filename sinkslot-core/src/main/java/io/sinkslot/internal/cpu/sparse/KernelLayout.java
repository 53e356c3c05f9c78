package io.sinkslot.internal.cpu.sparse;

/** The prior and its costs, by source points, in blocks. It never changes. */
interface KernelLayout {
  int blocks();

  /** Returns the base-2 logarithm of the rows in a block. */
  int shift();

  /** Points the view at a block's runs and columns. */
  void locate(int block, BlockView view);

  /** Sets the view's masses to the exponents (f_i + g_j − C_ij)/ε, after {@link #locate}. */
  void exponents(int block, double[] f, double[] g, double epsilon, BlockView view);

  /** Multiplies the view's masses by the prior, and sets its cost and lost mass. */
  void weigh(int block, BlockView view);
}
