package io.sinkslot.io.table;

import io.sinkslot.io.BadFileException;
import io.sinkslot.io.columns.Column;
import io.sinkslot.io.columns.Content;
import io.sinkslot.io.columns.RowBuffer;
import io.sinkslot.io.source.ByteSource;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import io.sinkslot.io.source.ReadSettings.Purpose;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;

/** Reads the numbers of a table in one pass, once its first rows have shown the layout. */
public final class TableReader {
  private final Origin origin;
  private final Layout layout;
  private final char delimiter;
  private final boolean chosenByUser;
  private final NumberParser parser;
  private final DecimalMarks marks;
  private final RowBuffer buffer;
  private final Column[] used;
  private final Column[] texts;
  private final Column[] emptySoFar;
  private final TotalRows totals;
  private final boolean dropMissing;
  private final boolean points;
  private final SkippedRows skipped = new SkippedRows();
  private int shortestLastCell = Integer.MAX_VALUE;
  private long rows;

  private TableReader(
      Layout layout, List<Column> columns, char delimiter, ReadSettings settings, Origin origin) {
    this.origin = origin;
    this.layout = layout;
    this.delimiter = delimiter;
    chosenByUser = !settings.columns.isEmpty();
    parser = NumberParser.of(settings);
    marks = new DecimalMarks(origin);
    buffer = new RowBuffer(columns, settings, origin);
    used = buffer.selection().used().toArray(Column[]::new);
    texts = buffer.selection().texts().toArray(Column[]::new);
    dropMissing = settings.dropMissing;
    points = settings.purpose == Purpose.POINTS || settings.purpose == Purpose.DENSITY;
    // Among weights and costs a sum is no surprise, unless the user says so.
    Boolean totalRow = (settings.totalRow == null && !points) ? Boolean.FALSE : settings.totalRow;
    totals = new TotalRows(columns, used, parser, totalRow, origin);
    emptySoFar =
        buffer.selection().leftOut().stream()
            .filter(column -> column.kind() == Column.Kind.EMPTY && !chosenByUser)
            .toArray(Column[]::new);
  }

  /** Reads a table; in an .xyz file the numbers after the third are colours or normals. */
  public static Content read(ByteSource source, boolean xyz, ReadSettings settings, Origin origin)
      throws IOException {
    TableText text = new TableText(source, settings, origin);
    char delimiter = DelimiterFinder.forNumbers(text, settings, origin);
    List<SampleRow> sample = text.sample(delimiter);
    RowScanner scanner = text.scanner(delimiter);
    if (DelimiterFinder.withoutComments(sample).stream().noneMatch(SampleRow::hasNumber)) {
      throw noNumbers(scanner, sample.size(), origin);
    }
    Layout layout = Layout.of(sample, delimiter, settings, origin);
    List<Column> columns = xyz ? positionsOnly(layout.columns()) : layout.columns();
    if (settings.purpose == Purpose.DENSITY || settings.purpose == Purpose.COSTS) {
      columns = withoutGaps(columns);
    }
    return new TableReader(layout, columns, delimiter, settings, origin).readRows(scanner);
  }

  private Content readRows(RowScanner row) throws IOException {
    while (row.next()) {
      boolean bareSeparators = row.isBlank() && row.cells() > 0;
      if (row.line() < (bareSeparators ? layout.headerLine() : layout.firstLine())) {
        continue;
      }
      if (bareSeparators && !(dropMissing && row.cells() == layout.columns().size())) {
        // Bare separators are also how pandas saves a row whose values are all missing.
        skipped.add(row.line());
        skipped.confirm();
      } else if (row.isBlank() && !bareSeparators) {
        // In a single column, an empty line is how a spreadsheet saves a missing value.
        if (layout.columns().size() == 1) {
          skipped.add(row.line());
        }
      } else if (row.isMarked() && isComment(row)) {
        skipped.add(row.line());
      } else if (totals.holdsSums(row)) {
        buffer.leaveOut(rows++);
      } else {
        readPoint(row);
        skipped.confirm();
      }
    }
    marks.finish(delimiter);
    skipped.report(origin);
    long kept = totals.finish();
    if (layout.declaredRows() >= 0
        && layout.declaredRows() != rows
        && layout.declaredRows() != kept) {
      throw origin.fault(
          "its first line has a single number, "
              + layout.declaredRows()
              + ", which is neither a full row nor the count of the "
              + Origin.count(rows, "row")
              + " below. Is the file cut off? If not, pass over that line with --skip-lines.");
    }
    return buffer.finish(kept);
  }

  private void readPoint(RowScanner row) {
    boolean doubtful = totals.begin(row, rows);
    try {
      readRow(row);
    } catch (BadFileException fault) {
      if (!doubtful) {
        throw fault;
      }
      totals.defer(fault);
    }
    rows++;
  }

  private void readRow(RowScanner row) {
    int width = layout.columns().size();
    if (row.cells() != width && (row.cells() < layout.fewestCells() || row.filledCells() > width)) {
      throw ragged(row);
    }
    if (texts.length == 0 || isWanted(row)) {
      readNumbers(row);
    }
    watchForCut(row);
  }

  private boolean isWanted(RowScanner row) {
    for (Column column : texts) {
      int cell = column.position();
      // Among names, NA may be North America.
      boolean missing =
          row.isEmpty(cell)
              || (column.kind() == Column.Kind.COORDINATE
                  && row.parse(cell, parser) == Shape.MISSING);
      buffer.putText(rows, cell, missing ? "" : row.text(cell));
    }
    return buffer.admits(rows);
  }

  private void readNumbers(RowScanner row) {
    for (int k = 0; k < used.length; k++) {
      Column column = used[k];
      Shape shape = row.parse(column.position(), parser);
      double value = Double.NaN;
      if (shape.isNumber()) {
        value = parser.value();
        marks.see(shape, row, column);
      } else if (shape == Shape.TEXT || !dropMissing) {
        throw notNumber(row, column, shape);
      }
      totals.add(k, shape.isNumber() ? value : 0);
      if (!buffer.putNumber(rows, column.position(), value)) {
        buffer.doubt("line " + row.line(), rows, column.position(), value);
      }
    }
    for (Column column : emptySoFar) {
      if (row.parse(column.position(), parser).isNumber()) {
        throw origin.fault(
            "line " + layout.firstLine() + ", " + column.place(),
            "the value is missing, though line " + row.line() + " has one." + remedies(false));
      }
    }
  }

  /** A table does not know its length, so a cut inside its last number can only be suspected. */
  private void watchForCut(RowScanner row) {
    int length = row.lastCellLength();
    if (length < shortestLastCell) {
      if (rows >= 10 && row.isUnterminated()) {
        origin.note(
            "line "
                + row.line()
                + " has no line end, and its last value is unusually short. Is the file cut off?");
      }
      shortestLastCell = length;
    }
  }

  /** "#N/A" is a missing value, and "#ff0000" may be the label of a row. */
  private boolean isComment(RowScanner row) {
    if (row.parse(0, parser) == Shape.MISSING) {
      return false;
    }
    Column.Kind first = layout.columns().get(0).kind();
    boolean labelled =
        (first == Column.Kind.TEXT || first == Column.Kind.INDEX)
            && row.cells() == layout.columns().size()
            && row.text(0).matches("#\\w.*");
    return !labelled || !row.parse(used[0].position(), parser).isNumber();
  }

  private BadFileException ragged(RowScanner row) {
    int width = layout.columns().size();
    return origin.fault(
        "line " + row.line() + ", column " + (Math.min(row.cells(), width) + 1),
        "the row has "
            + Origin.count(row.cells(), "cell")
            + " where the table has "
            + width
            + (row.cells() < width ? ". A value is missing, or the file is cut off." : ".")
            + (rows == 0 ? " If the line is a title, pass over it with --skip-lines." : ""));
  }

  private BadFileException notNumber(RowScanner row, Column column, Shape shape) {
    String problem =
        shape == Shape.EMPTY
            ? "the value is missing."
            : Origin.quote(row.text(column.position()))
                + (shape == Shape.MISSING
                    ? " is a missing or non-finite value."
                    : " is not a number.");
    return origin.fault(
        "line " + row.line() + ", " + column.place(),
        problem
            + (points && shape != Shape.TEXT ? " --drop-missing leaves such rows out." : "")
            + remedies(rows == 0 && shape != Shape.MISSING && column.name().isEmpty()));
  }

  private String remedies(boolean mayBeHeader) {
    return (chosenByUser || used.length == 1
            ? ""
            : " To leave the column out, choose the others with --columns.")
        + (mayBeHeader ? " If the line is no data, give --header or --skip-lines." : "");
  }

  private static BadFileException noNumbers(RowScanner scanner, int sampled, Origin origin)
      throws IOException {
    SampleRow last = null;
    // One row past the sample, which may have ended at a fault that the scanner can name.
    for (int seen = 0; seen <= sampled && scanner.next(); ) {
      if (!scanner.isBlank()) {
        last = SampleRow.of(scanner, new NumberParser(null));
        seen++;
      }
    }
    if (last == null) {
      return origin.fault("it is empty.");
    }
    return origin.fault(
        "line " + last.line() + ", column 1",
        "there is no row of numbers up to here: "
            + last.quote()
            + ". If the file has some, see --delimiter, --decimal and --skip-lines.");
  }

  /** In a matrix a cell's place counts, so an empty column between others holds missing values. */
  private static List<Column> withoutGaps(List<Column> columns) {
    IntSummaryStatistics span =
        columns.stream()
            .filter(column -> column.kind() == Column.Kind.COORDINATE)
            .mapToInt(Column::position)
            .summaryStatistics();
    return columns.stream()
        .map(
            column ->
                column.kind() == Column.Kind.EMPTY
                        && span.getMin() < column.position()
                        && column.position() < span.getMax()
                    ? new Column(column.position(), column.name(), Column.Kind.COORDINATE)
                    : column)
        .toList();
  }

  private static List<Column> positionsOnly(List<Column> columns) {
    List<Column> kept = new ArrayList<>();
    int positions = 0;
    for (Column column : columns) {
      boolean extra = column.kind() == Column.Kind.COORDINATE && ++positions > 3;
      kept.add(
          extra ? new Column(column.position(), column.name(), Column.Kind.ATTRIBUTE) : column);
    }
    return kept;
  }
}
