package io.sinkslot.internal.cpu.blocks;

import io.sinkslot.internal.geometry.CountingSort;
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
    int[] next = countSegments(block.rowStart());
    CountingSort.accumulate(next);
    int laneCount = (next[next.length - 1] + LANES - 1) / LANES * LANES;
    int[] laneRow = new int[laneCount];
    int[] laneLength = new int[laneCount];
    int[] laneFirst = new int[laneCount];
    Arrays.fill(laneRow, block.rows());
    dealSegments(block.rowStart(), next, laneRow, laneLength, laneFirst);
    int[] chunkStart = chunkStarts(laneLength);
    int slots = chunkStart[chunkStart.length - 1];
    LaneBlock lanes =
        new LaneBlock(
            block.rows(),
            chunkStart,
            laneRow,
            laneLength,
            new int[slots],
            new float[slots],
            new float[slots]);
    Arrays.fill(lanes.costs, PADDING_COST);
    lanes.fillLanes(laneFirst, block, entryCosts);
    return lanes;
  }

  /** Returns the number of segments of each length, the longest first and one place late. */
  private static int[] countSegments(int[] rowStart) {
    int[] counts = new int[LONGEST_SEGMENT + 2];
    for (int row = 0; row < rowStart.length - 1; row++) {
      int length = rowStart[row + 1] - rowStart[row];
      int rest = length % LONGEST_SEGMENT;
      counts[1] += length / LONGEST_SEGMENT;
      counts[LONGEST_SEGMENT - rest + 1] += Integer.signum(rest);
    }
    return counts;
  }

  private static void dealSegments(
      int[] rowStart, int[] next, int[] laneRow, int[] laneLength, int[] laneFirst) {
    int row = 0;
    for (int first = 0; first < rowStart[rowStart.length - 1]; ) {
      int length = Math.min(rowStart[row + 1] - first, LONGEST_SEGMENT);
      if (length > 0) {
        int lane = next[LONGEST_SEGMENT - length]++;
        laneRow[lane] = row;
        laneLength[lane] = length;
        laneFirst[lane] = first;
        first += length;
      } else {
        row++;
      }
    }
  }

  private static int[] chunkStarts(int[] laneLength) {
    int[] chunkStart = new int[laneLength.length / LANES + 1];
    for (int chunk = 1; chunk < chunkStart.length; chunk++) {
      chunkStart[chunk] = chunkStart[chunk - 1] + LANES * laneLength[(chunk - 1) * LANES];
    }
    return chunkStart;
  }

  private void fillLanes(int[] laneFirst, RowBlock block, double[] entryCosts) {
    for (int lane = 0; lane < laneRow.length; lane++) {
      fillLane(lane, laneFirst[lane], block, entryCosts);
    }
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
