package io.sinkslot.io.table;

import io.sinkslot.io.source.Origin;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells what stands above a table's data: a title, the header, a row of units, a count of the rows.
 * A row that might be damaged data counts as data, so that it is reported and not passed over.
 */
final class Heading {
  private final List<SampleRow> rows;
  private final Grid grid;
  private final boolean blankSeparated;
  private final Origin origin;

  private int header = -1;
  private int firstData;
  private long declaredRows = -1;

  /** Reads the top of rows that are no comments; {@code hasHeader} is null unless the user said. */
  Heading(
      List<SampleRow> rows, Grid grid, char delimiter, @Nullable Boolean hasHeader, Origin origin) {
    this.rows = rows;
    this.grid = grid;
    this.blankSeparated = delimiter == RowScanner.BLANKS;
    this.origin = origin;
    if (hasHeader == null) {
      findHeader();
    } else if (hasHeader) {
      header = 0;
      SampleRow first = rows.get(0);
      if (grid.isClean(first)) {
        // The option reaches every file of a command, also one that it was not meant for.
        origin.note(
            "line "
                + first.line()
                + ", "
                + first.quote()
                + ", was read as column names, as --header says.");
      }
    }
    if (header >= 0) {
      firstData = header + 1;
      while (firstData < rows.size() - 1 && isWords(rows.get(firstData))) {
        firstData++;
      }
    } else {
      skipTitle();
      if (hasHeader == null && NumberedHeader.heads(data(), grid, origin)) {
        header = firstData++;
      }
    }
    noteSkipped();
  }

  /** The row of column names. */
  @Nullable SampleRow header() {
    return header < 0 ? null : rows.get(header);
  }

  /** The sampled rows of data. */
  List<SampleRow> data() {
    return rows.subList(firstData, rows.size());
  }

  /** The number of rows that the file's first line announces, or -1. */
  long declaredRows() {
    return declaredRows;
  }

  private void findHeader() {
    int clean = 0;
    while (clean < rows.size() && !grid.isClean(rows.get(clean))) {
      clean++;
    }
    if (hasCountLine() && clean == 2 && !namesEveryColumn(1)) {
      return;
    }
    int top = Math.min(clean, rows.size() - 1);
    for (int k = 0; k < top; k++) {
      SampleRow row = rows.get(k);
      if (row.hasNumber() && !row.has(Shape.TEXT) && !(k == 0 && hasCountLine())) {
        break;
      }
      if (namesEveryColumn(k)) {
        refuseTwoHeaders(k);
        header = k;
      } else if (isWords(row) && (header < 0 || !namesEveryColumn(header)) && mayBeHeader(k)) {
        header = k;
      }
    }
    if (header > 0 && hasCountLine()) {
      declaredRows = Long.parseLong(rows.get(0).cell(0));
    }
  }

  private void refuseTwoHeaders(int k) {
    if (header >= 0
        && rows.get(header).line() + 1 == rows.get(k).line()
        && namesEveryColumn(header)
        && (!blankSeparated || grid.filled() == 1)) {
      throw origin.fault(
          "line " + rows.get(k).line() + ", column 1",
          rows.get(k).quote()
              + " is no row of numbers, and the line above may be the header too. Give --skip-lines "
              + rows.get(header).line()
              + " if this line names the columns, or --header if the one above does.");
    }
  }

  /** Whether a row gives each column of numbers a name of its own. An index may go without. */
  private boolean namesEveryColumn(int k) {
    SampleRow row = rows.get(k);
    if (!isWords(row)
        || !(grid.fits(row) || grid.lacksIndexName(row, rows.subList(k + 1, rows.size())))) {
      return false;
    }
    int shift = grid.fits(row) ? 0 : 1;
    Set<String> names = new HashSet<>();
    for (int column = shift; column < grid.width(); column++) {
      String name = row.cell(column - shift);
      boolean unit = name.startsWith("[") || name.startsWith("(") || name.equals("-");
      if (grid.isNumeric(column) && (unit || !names.add(name) || (name.isEmpty() && column > 0))) {
        return false;
      }
    }
    return true;
  }

  /** Whether a row is more like a header, perhaps of the wrong width, than like a title. */
  private boolean mayBeHeader(int k) {
    SampleRow row = rows.get(k);
    if (blankSeparated) {
      return grid.fits(row);
    }
    boolean touchesData = rows.get(k + 1).hasNumber() && rows.get(k + 1).line() == row.line() + 1;
    return row.filled() > 1 && (grid.fits(row) || touchesData);
  }

  /** Whether a row has no number, and is not just a row whose numbers are all missing. */
  private boolean isWords(SampleRow row) {
    boolean words = false;
    for (int column = 0; column < row.width(); column++) {
      words |= row.shape(column) == Shape.TEXT && (grid.isNumeric(column) || !grid.fits(row));
    }
    return words && !row.hasNumber();
  }

  private void skipTitle() {
    if (hasCountLine()) {
      declaredRows = Long.parseLong(rows.get(0).cell(0));
      // The line after the count is free text in a molecule's .xyz file.
      SampleRow next = rows.get(1);
      boolean remark = next.line() == rows.get(0).line() + 1 && !grid.isClean(next);
      firstData = remark && next.has(Shape.TEXT) && rows.size() > 2 ? 2 : 1;
    }
    while (firstData < rows.size() - 1 && isTitle(rows.get(firstData))) {
      firstData++;
    }
  }

  private boolean isTitle(SampleRow row) {
    boolean numberedTitle =
        row.shape(0) == Shape.TEXT && grid.isNumeric(0) && row.filled() != grid.filled();
    return isWords(row) || numberedTitle;
  }

  private boolean hasCountLine() {
    SampleRow first = rows.get(0);
    return grid.filled() > 1
        && rows.size() > 1
        && first.width() == 1
        && first.cell(0).matches("\\d{1,18}");
  }

  private void noteSkipped() {
    SampleRow first = null;
    int skipped = 0;
    for (int k = declaredRows < 0 ? 0 : 1; k < firstData; k++) {
      if (k != header) {
        first = first == null ? rows.get(k) : first;
        skipped++;
      }
    }
    if (first != null) {
      origin.note(
          "skipped "
              + Origin.count(skipped, "line")
              + " of text above the numbers, from line "
              + first.line()
              + ": "
              + first.quote()
              + ".");
    }
  }
}
