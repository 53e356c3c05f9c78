package io.sinkslot.io.columns;

import io.sinkslot.io.BadFileException;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import io.sinkslot.io.source.ReadSettings.Purpose;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects the chosen columns and rows of a file, whatever its format. A reader of a stream puts
 * what it meets and then calls {@link #finish}; one that can go back calls {@link #fill}, which
 * holds only the rows that are wanted.
 */
public final class RowBuffer {
  /** The values that a reader should hand over at once: they stay in the processor's cache. */
  public static final int TILE_VALUES = 1 << 14;

  /** Hands some columns of all rows to the buffer. Other columns may come along. */
  public interface Scan {
    /** With {@code asText} the cells are wanted as they are spelled, though numbers will do. */
    void put(List<Column> columns, boolean asText) throws IOException;
  }

  private final Origin origin;
  private final List<Column> columns;
  private final ReadSettings settings;
  private final Selection selection;
  private final RowFacts facts;
  private final Sieve sieve;
  private final int dimension;
  private final int firstWeightSlot;
  private final Values coordinates;
  private final Values weights;

  /** A coordinate's place in a row, or the dimension for the weight, or -1. */
  private final int[] slotOfColumn;

  /** The rows of the file that were given no room. */
  private final BitSet absent = new BitSet();

  private int absentCount;
  private int @Nullable [] placeOfRow;
  private boolean takesTexts;
  private boolean takesNumbers = true;
  private boolean reserved;

  /** A buffer for the columns that the settings choose. */
  public RowBuffer(List<Column> columns, ReadSettings settings, Origin origin) {
    this.origin = origin;
    this.columns = columns;
    this.settings = settings;
    selection = Selection.of(columns, settings, origin);
    facts = new RowFacts(selection, columns.size(), origin);
    sieve = new Sieve(selection, facts, settings, origin);
    takesTexts = !selection.texts().isEmpty();
    dimension = selection.coordinates().size();
    firstWeightSlot = settings.purpose.isMass() ? 0 : dimension;
    coordinates = new Values(dimension, origin);
    weights = new Values(1, origin);
    slotOfColumn = new int[columns.size()];
    Arrays.fill(slotOfColumn, -1);
    int slot = 0;
    for (Column column : selection.used()) {
      slotOfColumn[column.position()] = slot++;
    }
  }

  /** The columns that are kept. */
  public Selection selection() {
    return selection;
  }

  /** Refuses at once a number of rows that could not be kept. */
  public void expect(long rows) {
    int width = selection.used().size();
    Limits.checkValues(origin, rows, width);
    Limits.requireHeap(origin, 0, 2 * rows * width * Double.BYTES);
  }

  /** Keeps a value if its column is chosen. After false, the caller must {@link #doubt} it. */
  public boolean put(long row, int column, double value) {
    if (takesTexts) {
      TextColumn texts = facts.at(column);
      if (texts != null) {
        texts.put((int) row, value);
      }
    }
    return putNumber(row, column, value);
  }

  /** Like {@link #put(long, int, double)}, for a reader that has put the cell's text already. */
  public boolean putNumber(long row, int column, double value) {
    int slot = slotOfColumn[column];
    long place = placeOf(row);
    if (slot < 0 || place < 0) {
      return true;
    }
    Values values = slot < dimension ? coordinates : weights;
    values.block(place)[values.start(place) + (slot < dimension ? slot : 0)] = value;
    return Double.isFinite(value)
        ? slot < firstWeightSlot || value >= 0
        : settings.purpose == Purpose.COSTS && value > 0;
  }

  /**
   * Keeps a rectangle of {@code rows} by {@code width} values, which lie row after row. In a {@link
   * Scan} for numbers, threads may put different columns at once.
   */
  public void put(long firstRow, int rows, int firstColumn, int width, double[] values) {
    for (int k = 0; k < width; k++) {
      int column = firstColumn + k;
      int slot = slotOfColumn[column];
      boolean plain = reserved && placeOfRow == null && slot < firstWeightSlot;
      if ((slot < 0 && !takesTexts) || (plain && copy(values, k, width, firstRow, rows, slot))) {
        continue;
      }
      for (int row = 0; row < rows; row++) {
        putOrDoubt(firstRow + row, column, values[row * width + k]);
      }
    }
  }

  /** Keeps a cell of text, "" if it is missing. In a {@link Scan} for numbers it must spell one. */
  public void putText(long row, int column, String text) {
    TextColumn texts = takesTexts ? facts.at(column) : null;
    if (texts != null) {
      texts.put((int) row, text);
    } else if (reserved && slotOfColumn[column] >= 0 && placeOf(row) >= 0) {
      double value = TextColumn.parse(text.strip());
      if (Double.isNaN(value) && !text.isEmpty()) {
        throw origin.fault(
            "row " + (row + 1) + ", " + columns.get(column).place(),
            Origin.quote(text) + " is not a number.");
      }
      putOrDoubt(row, column, value);
    }
  }

  /** Adds an entry of a sparse matrix in a {@link Scan} for numbers, whose cells begin as 0. */
  public void add(long row, int column, double value) {
    int slot = slotOfColumn[column];
    long place = placeOf(row);
    if (slot >= 0 && place >= 0) {
      double earlier =
          slot < dimension
              ? coordinates.block(0)[coordinates.start(place) + slot]
              : weights.block(0)[(int) place];
      putOrDoubt(row, column, earlier + value);
    }
  }

  /**
   * Refuses a value that {@link #put} did not take, and that stands in the given row, line or
   * vertex; unless only the whole file can show whether it does harm.
   */
  public void doubt(String place, long row, int column, double value) {
    sieve.doubt(place, row, columns.get(column), value, reserved || !takesTexts);
  }

  /** Whether a stream's row, whose texts were put, is wanted. If not, it takes no room. */
  public boolean admits(long row) {
    Limits.checkValues(origin, row + 1, 1);
    boolean wanted = facts.admits((int) row);
    if (!wanted) {
      leaveOut(row);
    }
    return wanted;
  }

  /** Gives a stream's next row no room. The later ones keep their numbers. */
  public void leaveOut(long row) {
    absent.set(Math.toIntExact(row));
    absentCount++;
  }

  /** Whether a {@link Scan} for numbers has a use for this row. */
  public boolean wantsRow(int row) {
    return placeOf(row) >= 0;
  }

  /** Whether a {@link Scan} for numbers has a use for this column. */
  public boolean wantsColumn(int column) {
    return slotOfColumn[column] >= 0;
  }

  /** Reads a file of so many rows: first the columns that choose rows, and then the numbers. */
  public Content fill(long rows, Scan scan) throws IOException {
    return fill(rows, "", scan);
  }

  /** Like {@link #fill(long, Scan)}, with advice for a file that is too large. */
  public Content fill(long rows, String advice, Scan scan) throws IOException {
    requireRows(rows);
    if (takesTexts) {
      Limits.checkValues(origin, rows, 1);
      Limits.requireHeap(origin, 0, rows * (selection.texts().size() + 1) * Long.BYTES);
      takesNumbers = false;
      scan.put(selection.texts(), true);
      takesNumbers = true;
      takesTexts = false;
      narrow((int) rows);
    }
    try {
      expect(rows - absentCount);
    } catch (BadFileException e) {
      throw advice.isEmpty() ? e : new BadFileException(e.getMessage() + " " + advice, e);
    }
    coordinates.reserve((int) rows - absentCount);
    weights.reserve(selection.weight() == null ? 0 : (int) rows - absentCount);
    reserved = true;
    scan.put(selection.used(), false);
    return finish(rows);
  }

  /** All that was put, which must be this many full rows. */
  public Content finish(long rows) {
    requireRows(rows);
    absent.clear((int) rows, Integer.MAX_VALUE);
    int held = (int) rows - absent.cardinality();
    Limits.checkValues(origin, held, selection.used().size());
    return sieve.sift(
        coordinates.take(held),
        selection.weight() == null ? null : weights.take(held),
        (int) rows,
        absent);
  }

  private void requireRows(long rows) {
    if (rows <= 0) {
      throw origin.fault("it holds no points.");
    }
  }

  private void narrow(int rows) {
    if (!selection.conditions().isEmpty()) {
      int[] places = new int[rows];
      for (int row = 0; row < rows; row++) {
        places[row] = admits(row) ? row - absentCount : -1;
      }
      if (absentCount == rows) {
        throw facts.noneAdmitted();
      }
      placeOfRow = places;
    }
  }

  private long placeOf(long row) {
    if (!takesNumbers) {
      return -1;
    }
    return placeOfRow == null ? row - absentCount : placeOfRow[(int) row];
  }

  private void putOrDoubt(long row, int column, double value) {
    if (!put(row, column, value)) {
      doubt("row " + (row + 1), row, column, value);
    }
  }

  /** The quick way for a coordinate; false at a value that needs a closer look. */
  private boolean copy(double[] values, int from, int step, long firstRow, int rows, int slot) {
    double[] target = coordinates.block(0);
    int width = dimension;
    int to = coordinates.start(firstRow) + slot;
    for (int row = 0; row < rows; row++) {
      double value = values[from + row * step];
      if (!Double.isFinite(value)) {
        return false;
      }
      target[to + row * width] = value;
    }
    return true;
  }
}
