package io.sinkslot.io.table;

import io.sinkslot.io.columns.Column;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What a table's first rows say about all of it.
 *
 * @param fewestCells a row needs these cells; the columns after them are empty
 * @param headerLine the line of the header, or 0
 * @param firstLine the line of the first row of data
 * @param declaredRows the number of rows that the file announces, or -1
 */
record Layout(
    List<Column> columns, int fewestCells, long headerLine, long firstLine, long declaredRows) {

  /** What pandas and R call an index that was read back without a name. */
  private static final Pattern LOST_INDEX = Pattern.compile("unnamed: 0(\\.\\d+)?|\\.\\.\\.1");

  private static final Pattern INDEX_NAME =
      Pattern.compile("id|index|idx|row|row[._ ]?(id|names?)");

  static Layout of(List<SampleRow> sample, char delimiter, ReadSettings settings, Origin origin) {
    List<SampleRow> rows = DelimiterFinder.withoutComments(sample);
    Grid grid = new Grid(rows);
    Heading heading = new Heading(rows, grid, delimiter, settings.header, origin);
    List<SampleRow> data = heading.data();
    if (data.isEmpty()) {
      throw origin.fault("it holds no points below its header.");
    }
    SampleRow header = heading.header();
    List<String> names;
    if (header != null) {
      names = names(header, data, grid, origin);
    } else {
      names = settings.header == null ? commentedNames(sample, data.get(0), grid) : List.of();
    }
    List<SampleRow> fitting = data.stream().filter(grid::fits).toList();
    List<Column> columns = new ArrayList<>();
    for (int position = 0; position < grid.width(); position++) {
      String name = position < names.size() ? names.get(position) : "";
      Column.Kind kind = Grid.kindOf(position, fitting);
      if (kind != Column.Kind.EMPTY && !names.isEmpty() && isIndex(position, name, fitting)) {
        kind = Column.Kind.INDEX;
      }
      columns.add(new Column(position, name, kind));
    }
    if (columns.size() > 1
        && columns.get(0).kind() == Column.Kind.COORDINATE
        && settings.columns.isEmpty()
        && data.size() >= 10
        && Grid.countsUp(data)) {
      origin.note(
          columns.get(0).place()
              + " counts the rows but is a coordinate; --columns can leave it out.");
    }
    return new Layout(
        columns,
        grid.filled(),
        header == null ? 0 : header.line(),
        data.get(0).line(),
        heading.declaredRows());
  }

  private static List<String> names(
      SampleRow header, List<SampleRow> data, Grid grid, Origin origin) {
    if (!header.utf8()) {
      origin.note(
          "its header is not UTF-8 and was read as Windows-1252; --encoding names another code page.");
    }
    if (grid.fits(header)) {
      return header.cells();
    }
    if (!grid.lacksIndexName(header, data)) {
      SampleRow row = data.stream().filter(grid::fits).findFirst().orElse(data.get(0));
      throw origin.fault(
          "line " + row.line() + ", column " + (Math.min(header.width(), grid.width()) + 1),
          "the row has "
              + Origin.count(grid.width(), "cell")
              + ", but the header on line "
              + header.line()
              + " has "
              + header.width()
              + ". If that line is a title, give --skip-lines "
              + header.line()
              + ".");
    }
    List<String> names = new ArrayList<>(header.cells());
    names.add(0, "");
    return names;
  }

  /** NumPy's savetxt writes its header as a comment, right above the data. */
  private static List<String> commentedNames(List<SampleRow> sample, SampleRow first, Grid grid) {
    for (SampleRow row : sample) {
      if (row.comment() && row.line() + 1 == first.line() && !row.hasNumber()) {
        List<String> names = new ArrayList<>(row.cells());
        names.set(0, CommentMarks.strip(names.get(0)));
        if (names.get(0).isEmpty()) {
          names.remove(0);
        }
        boolean likeNames = names.stream().allMatch(name -> name.matches("\\p{L}[^:=]*"));
        return names.size() == grid.width() && likeNames ? names : List.of();
      }
    }
    return List.of();
  }

  private static boolean isIndex(int position, String name, List<SampleRow> rows) {
    String key = Column.key(name);
    if ((position == 0 && key.isEmpty()) || LOST_INDEX.matcher(key).matches()) {
      return true;
    }
    // "row" beside "column" is a coordinate, and then repeats.
    return (key.isEmpty() || INDEX_NAME.matcher(key).matches())
        && withoutTotals(position, rows).stream()
            .allMatch(row -> row.shape(position) == Shape.WHOLE)
        && (!key.equals("row") || (position == 0 && Grid.countsUp(withoutTotals(0, rows))));
  }

  /** A row of totals has a word in place of its number or, at the end, nothing. */
  private static List<SampleRow> withoutTotals(int position, List<SampleRow> rows) {
    boolean blankLast = rows.size() > 1 && rows.get(rows.size() - 1).shape(position) == Shape.EMPTY;
    return rows.subList(0, rows.size() - (blankLast ? 1 : 0)).stream()
        .filter(row -> SummaryWord.of(row.cell(position)) == SummaryWord.NONE)
        .toList();
  }
}
