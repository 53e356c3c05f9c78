package io.sinkslot.internal.cpu.slice;

import io.sinkslot.internal.geometry.CountingSort;
import java.util.Arrays;

/** The pieces of one slice, grouped by block of source points, so that a block merges in cache. */
final class BucketedPieces {
  static final int BYTES_PER_PIECE = 13;

  final int[] blockStart;
  final byte[] localRows;
  final int[] targets;
  final long[] masses;

  BucketedPieces(int blocks, int capacity) {
    blockStart = new int[blocks + 2];
    localRows = new byte[capacity];
    targets = new int[capacity];
    masses = new long[capacity];
  }

  void fill(LinePlan line, int blockShift) {
    Arrays.fill(blockStart, 0);
    count(line.sources(), line.pieces(), blockShift);
    CountingSort.accumulate(blockStart);
    deal(line, blockShift);
  }

  private void count(int[] sources, int pieces, int blockShift) {
    for (int piece = 0; piece < pieces; piece++) {
      blockStart[(sources[piece] >> blockShift) + 2]++;
    }
  }

  private void deal(LinePlan line, int blockShift) {
    int[] sources = line.sources();
    int[] lineTargets = line.targets();
    long[] lineMasses = line.masses();
    int pieces = line.pieces();
    // The cursor of block b is slot b + 1, which so ends as the start of block b + 1.
    int rowMask = (1 << blockShift) - 1;
    for (int piece = 0; piece < pieces; piece++) {
      int at = blockStart[(sources[piece] >> blockShift) + 1]++;
      localRows[at] = (byte) (sources[piece] & rowMask);
      targets[at] = lineTargets[piece];
      masses[at] = lineMasses[piece];
    }
  }
}
