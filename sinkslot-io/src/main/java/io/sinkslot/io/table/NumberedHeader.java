package io.sinkslot.io.table;

import io.sinkslot.io.source.Origin;
import java.util.List;

/** Recognises a header made of numbers, as pandas writes for columns without names: 0,1,2. */
final class NumberedHeader {
  /** From this many rows on, a difference in spelling between header and data is no accident. */
  private static final int CONVINCING_ROWS = 8;

  private static final String READ_AS_DATA =
      " was read as data; give --header if it names the columns.";

  private NumberedHeader() {}

  /** Whether the first of these rows names the columns. */
  static boolean heads(List<SampleRow> rows, Grid grid, Origin origin) {
    if (rows.size() < 2) {
      return false;
    }
    SampleRow first = rows.get(0);
    List<SampleRow> rest = rows.subList(1, rows.size());
    int numbered = numberedCells(first);
    if (first.shape(0) == Shape.EMPTY) {
      boolean index =
          rest.stream().allMatch(r -> r.shape(0) == Shape.WHOLE || r.shape(0) == Shape.TEXT);
      return grid.fits(first)
          && ((numbered > 0 && index) || (rest.size() > 1 && Grid.countsUp(rest)));
    }
    boolean standsOut = rest.stream().noneMatch(row -> hasWholeBelowNumber(first, row));
    boolean convincing = rest.size() >= CONVINCING_ROWS;
    String row = "line " + first.line() + ", " + first.quote() + ",";
    if (numbered == 0) {
      // Wavelengths or years may be names too.
      if (standsOut
          && convincing
          && first.shapes().stream().filter(Shape::isNumber).count() > 1
          && isWhole(first)) {
        origin.note(row + READ_AS_DATA);
      }
      return false;
    }
    if (!grid.fits(first)) {
      return first.width() == grid.width() - 1 && rest.size() > 1 && Grid.countsUp(rest);
    }
    if (standsOut && convincing && numbered > 1) {
      origin.note(
          row + " was read as the column names that pandas writes; --no-header makes it a point.");
      return true;
    }
    if (standsOut && (convincing || numbered > 1)) {
      throw origin.fault(
          first.line(),
          first.quote()
              + " may be data, or the column names that pandas writes. Give --no-header for data,"
              + " or --header for names.");
    }
    if (standsOut || numbered > 1) {
      origin.note(row + READ_AS_DATA);
    }
    return false;
  }

  /** How many numbers a row has if they are 0, 1, 2 and so on, and otherwise 0. */
  private static int numberedCells(SampleRow row) {
    int count = 0;
    for (int column = 0; column < row.width(); column++) {
      if (row.shape(column).isNumber() && !row.cell(column).equals(Integer.toString(count++))) {
        return 0;
      }
    }
    return count;
  }

  private static boolean isWhole(SampleRow row) {
    return row.shapes().stream().allMatch(shape -> shape == Shape.WHOLE || !shape.isNumber());
  }

  /** pandas writes every float with a point or an exponent, 1.0 too. */
  private static boolean hasWholeBelowNumber(SampleRow first, SampleRow row) {
    for (int column = 0; column < first.width(); column++) {
      if (first.shape(column).isNumber() && row.shape(column) == Shape.WHOLE) {
        return true;
      }
    }
    return false;
  }
}
