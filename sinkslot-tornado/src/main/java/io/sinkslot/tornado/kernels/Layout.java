package io.sinkslot.tornado.kernels;

/** Where kernels find what changes between launches, in three small arrays. */
public final class Layout {
  /** In {@code shape}: the number of source points. */
  public static final int SOURCES = 0;

  /** In {@code shape}: the number of points in both clouds. */
  public static final int NODES = 1;

  /** In {@code shape}: the number of coordinates of a point. */
  public static final int DIMENSION = 2;

  /** In {@code shape}: the number of slices in all batches. */
  public static final int SLICES = 3;

  /** The length of {@code shape}, which is sent once with the clouds. */
  public static final int SHAPE_LENGTH = 4;

  /** In {@code step}: the first slice of this batch. */
  public static final int FIRST_SLICE = 0;

  /** In {@code step}: the number of slices in this batch. */
  public static final int BATCH = 1;

  /** In {@code step}: the number of values in a prefix sum. */
  public static final int SCAN_LENGTH = 2;

  /** In {@code step}: the length of the first sorted runs that this launch makes. */
  public static final int FIRST_RUN = 3;

  /** In {@code step}: the length of the last sorted runs that this launch makes. */
  public static final int LAST_RUN = 4;

  /** In {@code step}: the distance between compared keys. */
  public static final int STRIDE = 5;

  /** The length of {@code step}, which is sent with each launch that builds the support. */
  public static final int STEP_LENGTH = 6;

  /** In {@code scalars}: ε. */
  public static final int EPSILON = 0;

  /** In {@code scalars}: 1 / ε, or 0 to have the prior measured in place of the plan. */
  public static final int INVERSE_EPSILON = 1;

  /** In {@code scalars}: the power of the cost. */
  public static final int POWER = 2;

  /** The length of {@code scalars}. */
  public static final int SCALARS_LENGTH = 3;

  private Layout() {}
}
