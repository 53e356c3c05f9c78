package io.sinkslot.internal.policy.pairs;

import io.sinkslot.internal.policy.sinkhorn.LeapRoom;

/** Bounds on the heap that the parts of a solve take. */
public final class PairBytes {
  /** A piece of a 1D plan, while it waits to be merged. */
  private static final int BYTES_PER_PIECE = 13;

  private static final long MOST_PIECE_BYTES = 256L << 20;

  /** Masses, potentials, scalings and the buffers of a sort. */
  private static final int BYTES_PER_POINT = 200;

  /** With a support of a few dozen pairs for each point. */
  private static final int BYTES_PER_SUPPORTED_POINT = 2048;

  private PairBytes() {}

  /** Of a solve whose memory is linear in the points, whatever its settings. */
  public static long linear(int sourceSize, int targetSize, int dimension) {
    return ((long) sourceSize + targetSize) * (BYTES_PER_SUPPORTED_POINT + 48L * dimension);
  }

  /** Of a solve that stores the pairs that its slices match. */
  public static long sliced(
      int sourceSize, int targetSize, int dimension, int slices, long bytesPerEntry) {
    long points = (long) sourceSize + targetSize;
    return entries(sourceSize, targetSize, slices) * bytesPerEntry
        + Math.min(pieces(points, slices) * BYTES_PER_PIECE, MOST_PIECE_BYTES)
        + points * (BYTES_PER_POINT + 24L * dimension);
  }

  /** Of what such a solve adds if it leaps by Newton's method. */
  public static long leap(int sourceSize, int targetSize, int slices) {
    return LeapRoom.bytes((long) sourceSize + targetSize, entries(sourceSize, targetSize, slices));
  }

  private static long entries(int sourceSize, int targetSize, int slices) {
    return Math.min(pieces((long) sourceSize + targetSize, slices), (long) sourceSize * targetSize);
  }

  private static long pieces(long points, int slices) {
    return Math.min(points * slices, 1L << 50);
  }

  /** Of a prepared cloud with its order along so many directions. */
  public static long prepared(int size, int dimension, int orders) {
    return size * (4L * orders + 8L * dimension + 12) + 16L * orders;
  }
}
