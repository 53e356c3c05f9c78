package io.sinkslot;

/** How the distance of a plan's marginals from the weights is measured for stopping. */
public enum Norm {
  /** The sum over all points of both sides: the mass that is misplaced. */
  L1,
  /** The largest at any one point, as in the paper. It grows laxer as clouds grow. */
  MAX
}
