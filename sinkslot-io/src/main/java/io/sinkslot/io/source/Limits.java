package io.sinkslot.io.source;

import io.sinkslot.io.BadFileException;

/** The sizes past which a file is refused. docs/files.md states them. */
public final class Limits {
  /** The numbers of one cloud, which is one Java array. */
  public static final long VALUES = 2_000_000_000L;

  public static final int COLUMNS = 200_000;
  public static final int ROW_BYTES = 16 << 20;
  public static final int HEADER_BYTES = 1 << 20;
  public static final long PIXELS = 250_000_000L;

  private static final long BLOCK_BYTES = 2_000_000_000L;

  /** Up to this size, compressed data may expand by any factor. */
  private static final long FREE_EXPANSION_BYTES = 256L << 20;

  /** Real numbers compress less than 20 times, and deflate at most 1,032 times. */
  private static final int EXPANSION_FACTOR = 200;

  private static final long MEGABYTE = 1 << 20;

  private Limits() {}

  /** Refuses more numbers than a cloud can have. */
  public static void checkValues(Origin origin, long rows, int width) {
    if (rows > VALUES / Math.max(1, width)) {
      throw origin.fault(
          rows + " rows of " + width + " are past the limit of " + VALUES + " numbers.");
    }
  }

  /** Refuses a number of columns that is past the limit, or negative. */
  public static void checkColumns(Origin origin, long columns) {
    if (columns < 0 || columns > COLUMNS) {
      throw origin.fault(
          "its header claims " + columns + " columns, past the limit of " + COLUMNS + ".");
    }
  }

  /** An array for one block of a file, if the limit and the heap allow it. */
  public static byte[] newBytes(Origin origin, long length) {
    if (length < 0 || length > BLOCK_BYTES) {
      throw origin.fault("a block claims " + length + " bytes, past the limit of 2 GB.");
    }
    if (length > MEGABYTE) {
      requireHeap(origin, 0, length);
    }
    return new byte[(int) length];
  }

  /** Refuses compressed data that grows as no real data does. */
  public static void checkExpansion(Origin origin, long compressed, long expanded) {
    if (expanded > FREE_EXPANSION_BYTES && expanded / EXPANSION_FACTOR > compressed) {
      throw origin.fault(
          "it expands more than "
              + EXPANSION_FACTOR
              + " times, to over "
              + FREE_EXPANSION_BYTES / MEGABYTE
              + " MB, which is past the limit. If the file is sound, unpack it first.");
    }
  }

  /**
   * Refuses a file unless the heap has room for {@code more} bytes beside those it {@code holds}.
   */
  public static void requireHeap(Origin origin, long holds, long more) {
    if (more > freeHeap()) {
      // What counts as used may be garbage.
      System.gc();
      if (more > freeHeap()) {
        throw outOfHeap(origin, holds + more);
      }
    }
  }

  /** The refusal of a file that needs at least this many bytes of heap. */
  public static BadFileException outOfHeap(Origin origin, long needed) {
    long heap = Runtime.getRuntime().maxMemory();
    long suggested = 2 * Math.max(needed, heap) / (1024 * MEGABYTE) + 1;
    return origin.fault(
        "reading it needs at least "
            + (needed / MEGABYTE + 1)
            + " MB of free memory, and the Java heap has "
            + heap / MEGABYTE
            + " MB in all. Give it more, such as JAVA_OPTS=-Xmx"
            + suggested
            + "g.");
  }

  private static long freeHeap() {
    Runtime runtime = Runtime.getRuntime();
    // A collector cannot fill its heap to the last byte.
    return runtime.maxMemory() / 10 * 9 - (runtime.totalMemory() - runtime.freeMemory());
  }
}
