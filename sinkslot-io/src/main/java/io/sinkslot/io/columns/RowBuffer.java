package io.sinkslot.io.columns;

import io.sinkslot.io.BadFileException;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Collects the chosen columns of a file. It grows by blocks as values arrive, so that nothing is
 * copied twice and a header's claim alone allocates nothing.
 */
public final class RowBuffer {
  /** Small enough for an ordinary allocation in the smallest G1 region. */
  private static final int BLOCK_VALUES = 1 << 15;

  private final Origin origin;
  private final List<Column> columns;
  private final Selection selection;
  private final int width;
  private final int[] slotOfColumn;
  private final int firstWeightSlot;
  private final int blockShift;
  private final List<double[]> blocks = new ArrayList<>();

  /** A buffer for the columns that the settings choose. */
  public RowBuffer(List<Column> columns, ReadSettings settings, Origin origin) {
    this(columns, Selection.of(columns, settings, origin), settings.onlyWeights, origin);
  }

  private RowBuffer(List<Column> columns, Selection selection, boolean onlyWeights, Origin origin) {
    this.origin = origin;
    this.columns = columns;
    this.selection = selection;
    List<Column> used = selection.used();
    width = used.size();
    slotOfColumn = new int[columns.size()];
    Arrays.fill(slotOfColumn, -1);
    for (int slot = 0; slot < width; slot++) {
      slotOfColumn[used.get(slot).position()] = slot;
    }
    firstWeightSlot = onlyWeights ? 0 : selection.coordinates().size();
    blockShift = 31 - Integer.numberOfLeadingZeros(Math.max(1, BLOCK_VALUES / width));
  }

  /** The columns that are kept. */
  public Selection selection() {
    return selection;
  }

  /** Refuses at once a number of rows that could not be kept. */
  public void expect(long rows) {
    checkCount(rows);
    Limits.requireHeap(origin, 0, 2 * rows * width * Double.BYTES);
  }

  /** Keeps a value if its column is chosen; false if that column cannot take it. */
  public boolean put(long row, int column, double value) {
    int slot = slotOfColumn[column];
    if (slot < 0) {
      return true;
    }
    int block = (int) (row >> blockShift);
    if (block == blocks.size()) {
      grow(row);
    }
    blocks.get(block)[((int) row & ((1 << blockShift) - 1)) * width + slot] = value;
    return Double.isFinite(value) && (slot < firstWeightSlot || value >= 0);
  }

  /** Why {@link #put} did not take a value, which stands in the given row, line or vertex. */
  public BadFileException refusal(String row, int column, double value) {
    return origin.fault(
        row + ", " + columns.get(column).place(),
        Double.isFinite(value)
            ? "the weight " + value + " is negative."
            : value + " is not a finite number.");
  }

  /** All that was put, which must be this many full rows. */
  public Content finish(long rows) {
    if (rows == 0) {
      throw origin.fault("it holds no points.");
    }
    checkCount(rows);
    int dimension = selection.coordinates().size();
    double[] values = new double[(int) rows * dimension];
    double[] weights = dimension < width ? new double[(int) rows] : null;
    for (int first = 0; first < rows; first += 1 << blockShift) {
      double[] block = blocks.get(first >> blockShift);
      int count = (int) Math.min(1L << blockShift, rows - first);
      if (weights == null) {
        System.arraycopy(block, 0, values, first * width, count * width);
      } else {
        for (int row = 0; row < count; row++) {
          System.arraycopy(block, row * width, values, (first + row) * dimension, dimension);
          weights[first + row] = block[row * width + dimension];
        }
      }
    }
    blocks.clear();
    return new Content(origin, selection, values, weights);
  }

  private void grow(long row) {
    checkCount(row + 1);
    int size = width << blockShift;
    long held = (long) blocks.size() * size * Double.BYTES;
    // finish() needs as much again.
    Limits.requireHeap(origin, held, held + 2L * size * Double.BYTES);
    blocks.add(new double[size]);
  }

  private void checkCount(long rows) {
    if (rows > Limits.VALUES / width) {
      throw origin.fault(
          rows + " rows of " + width + " are past the limit of " + Limits.VALUES + " numbers.");
    }
  }
}
