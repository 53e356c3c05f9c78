package io.sinkslot.backend;

/** Something that an {@link Engine} may offer beyond SinkSLOT in float32. */
public enum Ability {
  /** Kernels in float64. */
  FLOAT64,
  /** {@link Engine#loadPairs}. */
  GIVEN_PAIRS,
  /** {@link Engine#loadAllPairs}. */
  ALL_PAIRS,
  /** {@link Engine#price}. */
  PRICING,
  /** {@link Engine#averageSlices}. */
  SLICE_AVERAGES
}
