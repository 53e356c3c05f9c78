package io.sinkslot.internal.cpu.sparse;

import static io.sinkslot.internal.cpu.blocks.LaneBlock.LANES;

import io.sinkslot.internal.cpu.blocks.LaneBlock;
import io.sinkslot.internal.cpu.blocks.LaneMatrix;
import io.sinkslot.internal.geometry.CountingSort;

/**
 * A block of the float32 kernel. At a small ε most entries carry no mass; where that is so, it
 * keeps only the others, in lanes of their own, until the next absorption looks at all of them
 * again.
 */
final class KernelBlock {
  /** As a share of its row's weight: far below what float32 can add to that. */
  static final float LEAST_KEPT = 0x1p-28f;

  /** Packing costs about two products, so it must save a good part of each. */
  static final double MOST_KEPT_SHARE = 0.6;

  private final LaneBlock layout;
  private final float[] values;
  private int[] keptColumns = new int[0];
  private LaneMatrix matrix;

  KernelBlock(LaneBlock layout) {
    this.layout = layout;
    values = new float[layout.slots()];
    matrix = whole();
  }

  private LaneMatrix whole() {
    return new LaneMatrix(layout.chunkStart(), layout.laneRow(), layout.columns(), values);
  }

  LaneMatrix matrix() {
    return matrix;
  }

  boolean isPruned() {
    return matrix.slots() < layout.slots();
  }

  /** Takes new values for all slots, and each lane's count of those worth keeping. */
  void set(float[] all, float[] laneCounts) {
    int longest = layout.laneLength()[0];
    int[] next = countByLength(laneCounts, longest);
    CountingSort.accumulate(next);
    int[] order = longestFirst(laneCounts, longest, next);
    int[] chunkStart = chunkStarts(laneCounts, order);
    // Packing may write one step past the end.
    int needed = chunkStart[chunkStart.length - 1] + LANES;
    if (needed > MOST_KEPT_SHARE * values.length) {
      System.arraycopy(all, 0, values, 0, values.length);
      matrix = whole();
      return;
    }
    if (keptColumns.length < needed) {
      keptColumns = new int[needed];
    }
    matrix = new LaneMatrix(chunkStart, new int[layout.laneRow().length], keptColumns, values);
    packAll(all, order);
  }

  /** Returns the number of lanes that keep so many entries, the most first and one place late. */
  private int[] countByLength(float[] laneCounts, int longest) {
    int[] counts = new int[longest + 2];
    for (int lane = 0; lane < layout.laneRow().length; lane++) {
      counts[longest - (int) laneCounts[lane] + 1]++;
    }
    return counts;
  }

  private int[] longestFirst(float[] laneCounts, int longest, int[] next) {
    int[] order = new int[layout.laneRow().length];
    for (int lane = 0; lane < order.length; lane++) {
      order[next[longest - (int) laneCounts[lane]]++] = lane;
    }
    return order;
  }

  private static int[] chunkStarts(float[] laneCounts, int[] order) {
    int[] chunkStart = new int[order.length / LANES + 1];
    for (int chunk = 0; chunk < chunkStart.length - 1; chunk++) {
      chunkStart[chunk + 1] = chunkStart[chunk] + LANES * (int) laneCounts[order[chunk * LANES]];
    }
    return chunkStart;
  }

  /** In the order of the new lanes, which overwrites what a lane wrote past its chunk. */
  private void packAll(float[] all, int[] order) {
    for (int lane = 0; lane < order.length; lane++) {
      matrix.laneRow()[lane] = layout.laneRow()[order[lane]];
      pack(all, order[lane], matrix.firstSlot(lane), matrix.chunkStart()[lane / LANES + 1]);
    }
  }

  /** Writes every entry and moves on only past a kept one, since a branch would be a coin toss. */
  private void pack(float[] all, int lane, int first, int end) {
    int[] columns = layout.columns();
    int[] kept = keptColumns;
    float[] packed = values;
    int belowKept = Float.floatToRawIntBits(LEAST_KEPT) - 1;
    int slot = first;
    int from = layout.firstSlot(lane);
    for (int at = from, stop = from + LANES * layout.laneLength()[lane]; at < stop; at += LANES) {
      packed[slot] = all[at];
      kept[slot] = columns[at];
      slot += (belowKept - Float.floatToRawIntBits(all[at])) >> 31 & LANES;
    }
    for (; slot < end; slot += LANES) {
      packed[slot] = 0;
      kept[slot] = columns[from];
    }
  }
}
