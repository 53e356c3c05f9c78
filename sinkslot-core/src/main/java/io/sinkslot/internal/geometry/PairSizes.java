package io.sinkslot.internal.geometry;

import io.sinkslot.Precision;

/** The heap that a stored pair takes in the built-in engine, in bytes, with room for padding. */
public final class PairSizes {
  /** In the sparse part of a prior on all pairs: that part itself and both orientations. */
  public static final int BESIDE_ALL_PAIRS = 36;

  /** In compressed rows with one value. */
  public static final int LISTED = 12;

  private PairSizes() {}

  /** In both orientations of a sparse kernel. */
  public static int inKernel(Precision precision, boolean plain) {
    return precision == Precision.FLOAT32 && !plain ? 40 : 57;
  }
}
