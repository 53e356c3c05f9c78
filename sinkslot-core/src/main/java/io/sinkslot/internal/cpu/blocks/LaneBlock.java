package io.sinkslot.internal.cpu.blocks;

import java.util.Arrays;

/**
 * A block of rows in float32, laid out so that each vector lane walks a row of its own (sliced
 * ELLPACK). Short rows then fill whole vectors, no sum crosses lanes, and so the bits do not depend
 * on the machine's vector width.
 *
 * <p>Rows are cut into segments, which are sorted by length and grouped into chunks of {@link
 * #LANES}. Entry k of a chunk's lane is at {@code chunkStart[chunk] + k * LANES + lane}. Padding
 * has a prior of 0 and a cost that no potential makes up for.
 *
 * @param rows the number of rows
 * @param chunkStart the first entry of each chunk, and the total at the end
 * @param laneRow each lane's row within the block; {@code rows} for a lane that is all padding
 * @param laneLength each lane's entries before its padding
 */
public record LaneBlock(
    int rows,
    int[] chunkStart,
    int[] laneRow,
    int[] laneLength,
    int[] columns,
    float[] prior,
    float[] costs) {
  public static final int LANES = 16;

  /** Bounds the padding that one long row causes, and the rounding of a float32 sum. */
  private static final int LONGEST_SEGMENT = 128;

  private static final float PADDING_COST = 1e30f;

  /** Lays out a block, given the cost of each of its entries. */
  public static LaneBlock of(RowBlock block, double[] entryCosts) {
    int rows = block.rows();
    int[] rowStart = block.rowStart();
    int[] next = new int[LONGEST_SEGMENT + 2];
    for (int row = 0; row < rows; row++) {
      for (int left = rowStart[row + 1] - rowStart[row]; left > 0; left -= LONGEST_SEGMENT) {
        next[LONGEST_SEGMENT - Math.min(left, LONGEST_SEGMENT) + 1]++;
      }
    }
    for (int rank = 1; rank < next.length; rank++) {
      next[rank] += next[rank - 1];
    }
    int chunks = (next[next.length - 1] + LANES - 1) / LANES;
    int[] laneRow = new int[chunks * LANES];
    int[] laneLength = new int[laneRow.length];
    int[] laneFirst = new int[laneRow.length];
    Arrays.fill(laneRow, rows);
    for (int row = 0; row < rows; row++) {
      for (int first = rowStart[row]; first < rowStart[row + 1]; first += LONGEST_SEGMENT) {
        int length = Math.min(rowStart[row + 1] - first, LONGEST_SEGMENT);
        int lane = next[LONGEST_SEGMENT - length]++;
        laneRow[lane] = row;
        laneLength[lane] = length;
        laneFirst[lane] = first;
      }
    }
    int[] chunkStart = new int[chunks + 1];
    for (int chunk = 0; chunk < chunks; chunk++) {
      chunkStart[chunk + 1] = chunkStart[chunk] + LANES * laneLength[chunk * LANES];
    }
    int slots = chunkStart[chunks];
    LaneBlock lanes =
        new LaneBlock(
            rows,
            chunkStart,
            laneRow,
            laneLength,
            new int[slots],
            new float[slots],
            new float[slots]);
    Arrays.fill(lanes.costs, PADDING_COST);
    for (int lane = 0; lane < laneRow.length; lane++) {
      lanes.fillLane(lane, laneFirst[lane], block, entryCosts);
    }
    return lanes;
  }

  private void fillLane(int lane, int first, RowBlock block, double[] entryCosts) {
    int[] blockColumns = block.columns();
    double[] blockValues = block.values();
    int slot = firstSlot(lane);
    for (int at = first, end = first + laneLength[lane]; at < end; at++, slot += LANES) {
      columns[slot] = blockColumns[at];
      prior[slot] = (float) blockValues[at];
      costs[slot] = (float) entryCosts[at];
    }
  }

  /** Returns where a lane's first entry is. */
  public int firstSlot(int lane) {
    return chunkStart[lane / LANES] + lane % LANES;
  }

  /** Returns the number of entries, padding included. */
  public int slots() {
    return columns.length;
  }
}
