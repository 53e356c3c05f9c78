package io.sinkslot;

/** How directions are drawn from a seed. */
public enum Sampling {
  /** Independent and uniform on the sphere, as in the paper. */
  UNIFORM,
  /**
   * Spread out, so that fewer slices cover the sphere: equal angles in two dimensions, a spiral in
   * three, and orthogonal frames above. The whole set is turned at random.
   */
  SPREAD
}
