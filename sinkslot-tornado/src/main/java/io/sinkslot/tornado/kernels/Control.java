package io.sinkslot.tornado.kernels;

/**
 * The cells of {@code control}, a small array of integers that goes to the device with every stage
 * and comes back after it. Sizes are read from it, since TornadoVM compiles scalar arguments in.
 */
public final class Control {
  /** The work-groups that have run with the grid that they expected; see {@link Launch}. */
  public static final int GROUPS_RUN = 0;

  /** The number of source points. */
  public static final int SOURCES = 1;

  /** The number of points in both clouds. It follows, so that adding a side finds its end. */
  public static final int NODES = 2;

  /** The number of coordinates of a point. */
  public static final int DIMENSION = 3;

  /** The number of slices in all batches. */
  public static final int SLICES = 4;

  /** The first slice of this batch. */
  public static final int FIRST_SLICE = 5;

  /** The number of slices in this batch. */
  public static final int BATCH = 6;

  /** The number of nodes times the slices in this batch. */
  public static final int KEYS = 7;

  /** The number of slots; see {@link Matching}. */
  public static final int SLOTS = 8;

  /** Where the latest keys and their order begin: at 0, or after as many values. */
  public static final int SORTED = 9;

  /** The length of the sorted runs that this launch merges. */
  public static final int RUN = 10;

  /** The distance between compared entries. */
  public static final int STRIDE = 11;

  /** A bound on the number of {@link Parts} of the staged rows. */
  public static final int STAGED_PARTS = 12;

  /** The number of parts of the sources' rows. */
  public static final int SOURCE_PARTS = 13;

  /** The number of parts of all rows. It follows, so that adding a side finds its end. */
  public static final int PARTS = 14;

  /** From the device: the entries in the sources' rows. */
  public static final int SOURCE_ENTRIES = 15;

  /** From the device: the entries in all rows. */
  public static final int ENTRIES = 16;

  /** What becomes of the shifts: {@link LogKernel#KEEP}, or one of its alternatives. */
  public static final int SHIFTS = 17;

  /** What is to be read: {@link PlanReading#NOTHING}, or one of its alternatives. */
  public static final int READING = 18;

  /** 1 while the targets' vectors are read, and otherwise 0. */
  public static final int SIDE = 19;

  /** 1 while iterations are wanted. At 0 the rest of a graph does nothing. */
  public static final int RUNNING = 20;

  /** The iterations that may still run. */
  public static final int ITERATIONS_LEFT = 21;

  /** 1 to mix the iterates, 0 for plain or over-relaxed ones. */
  public static final int MIXING = 22;

  /** The iterations since mixing began afresh. */
  public static final int MIXED = 23;

  /** 1 if the next iteration begins by taking back the last. */
  public static final int TAKE_BACK = 24;

  /** 1 if both clouds are one, and share a potential. */
  public static final int TWINS = 25;

  /** The strips of a source's row of all pairs; see {@link Tiles}. */
  public static final int SOURCE_STRIPS = 26;

  /** The same for a target. It follows, so that adding a side finds its count. */
  public static final int TARGET_STRIPS = 27;

  /** The length of each of the {@link Shortlists}. */
  public static final int LIST_LENGTH = 28;

  /** The first row of this pass over all pairs, counted within its cloud. */
  public static final int FIRST_ROW = 29;

  /** The most rows in that pass. */
  public static final int ROWS = 30;

  /** The length of the array. */
  public static final int LENGTH = 31;

  private Control() {}
}
