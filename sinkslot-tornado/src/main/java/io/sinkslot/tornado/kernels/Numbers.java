package io.sinkslot.tornado.kernels;

/** The cells of {@code numbers}, which is to floats what {@link Control} is to integers. */
public final class Numbers {
  /** The power of the cost; a pair of floats, the larger first. */
  public static final int POWER = 0;

  /** Turns fixed-point lengths into those whose cost is near the potentials' unit; a pair. */
  public static final int LENGTH_SCALE = 2;

  /** The potentials' unit over ε. */
  public static final int SLACK_SCALE = 4;

  /** The potentials' old unit over their new one, a power of two. */
  public static final int RESCALE = 5;

  /** The ε of the shifts over the potentials' new unit. */
  public static final int SHIFT_SCALE = 6;

  /** Turns fixed-point lengths into those in which a plan is measured. */
  public static final int READING_SCALE = 7;

  /** The factor of over-relaxation. */
  public static final int RELAXATION = 8;

  /** The targets' total error at which iterations stop. */
  public static final int TOTAL_GOAL = 9;

  /** The same for their largest error. */
  public static final int LARGEST_GOAL = 10;

  /** The least error since mixing began afresh. */
  public static final int LEAST_ERROR = 11;

  /** A bound on how much rounding the points to float32 has changed any distance. */
  public static final int COARSENESS = 12;

  /** The error in a pair's slack that the tolerance can bear. */
  public static final int HARMLESS_DOUBT = 13;

  /** A factor below 1 that covers the rounding of a distance. */
  public static final int DISTANCE_SHRINK = 14;

  /** The same for raising it to the power. */
  public static final int COST_SHRINK = 15;

  /** 1 for the Manhattan distance, 0 for the Euclidean. */
  public static final int MANHATTAN = 16;

  /** The cost of the length that is 1, over the potentials' unit; a pair. */
  public static final int COST_SCALE = 17;

  /** ε/ρ of the sources, then of the targets; 0 for a side that is exact. */
  public static final int SOFTNESS = 19;

  /** Likewise the potentials' unit over ρ. */
  public static final int TILT = 21;

  /** Likewise the rule's offset in that unit; a pair for each. */
  public static final int OFFSET = 23;

  /** The weights of the earlier steps in the next shift. */
  public static final int COEFFICIENTS = 27;

  /** The products of the changes in the residual with each other. */
  public static final int GRAM = COEFFICIENTS + Anderson.DEPTH;

  /** From the device: the {@link Sinkhorn#COLUMNS} totals of the sources, then of the targets. */
  public static final int TOTALS = GRAM + Anderson.DEPTH * Anderson.DEPTH;

  /** The length of the array. */
  public static final int LENGTH = TOTALS + 2 * Sinkhorn.COLUMNS;

  private Numbers() {}
}
