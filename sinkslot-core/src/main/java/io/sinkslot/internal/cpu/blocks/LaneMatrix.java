package io.sinkslot.internal.cpu.blocks;

import static io.sinkslot.internal.cpu.blocks.LaneBlock.LANES;

/**
 * What a product reads of a block: values in the layout of a {@link LaneBlock}. The arrays of
 * entries may be longer than the last chunk needs.
 */
public record LaneMatrix(int[] chunkStart, int[] laneRow, int[] columns, float[] values) {
  /** Returns where a lane's first entry is. */
  public int firstSlot(int lane) {
    return chunkStart[lane / LANES] + lane % LANES;
  }

  /** Returns the number of entries, padding included. */
  public int slots() {
    return chunkStart[chunkStart.length - 1];
  }
}
