package io.sinkslot.io.table;

import io.sinkslot.io.columns.Column;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The form that most rows of a sample share: how many cells, and which of them hold numbers. */
final class Grid {
  /**
   * A number with a currency, a percent sign, brackets or a sign behind: no label, and no value.
   */
  private static final Pattern DRESSED_NUMBER =
      Pattern.compile("[-+(\\[\\p{Sc} ]*+\\d[\\d., ]*+[-)\\]%\\p{Sc} ]*+");

  private final int width;
  private final int filled;
  private final Column.Kind[] kinds;

  /** The grid of some rows, of which at least one has a number. */
  Grid(List<SampleRow> sample) {
    width = commonestWidth(sample);
    List<SampleRow> rows =
        sample.stream().filter(row -> row.width() == width && row.hasNumber()).toList();
    filled = rows.stream().mapToInt(SampleRow::filled).max().orElse(width);
    kinds = new Column.Kind[width];
    for (int column = 0; column < width; column++) {
      kinds[column] = kindOf(column, rows);
    }
  }

  int width() {
    return width;
  }

  /** The width without the columns at the end that are always empty. */
  int filled() {
    return filled;
  }

  boolean isNumeric(int column) {
    return column < width && kinds[column] == Column.Kind.COORDINATE;
  }

  /** Whether a row has the table's width, give or take empty cells at its end. */
  boolean fits(SampleRow row) {
    return row.width() >= filled && row.filled() <= width;
  }

  /** Whether a row fits and has a number wherever one belongs. */
  boolean isClean(SampleRow row) {
    for (int column = 0; column < width; column++) {
      if (isNumeric(column) && !row.shape(column).isNumber()) {
        return false;
      }
    }
    return fits(row) && row.hasNumber();
  }

  /** Whether a header is one name short because, as in R's write.table, the row names have none. */
  boolean lacksIndexName(SampleRow header, List<SampleRow> below) {
    return header.width() == width - 1
        && (below.get(0).quoted() || !isNumeric(0) || (below.size() > 2 && countsUp(below)));
  }

  /** A column is text only if most of it is, so that a damaged number is reported, not left out. */
  static Column.Kind kindOf(int column, List<SampleRow> rows) {
    int numbers = 0;
    int texts = 0;
    boolean missing = false;
    for (SampleRow row : rows) {
      Shape shape = row.shape(column);
      if (shape == Shape.TEXT && !isDressedNumber(row.cell(column))) {
        texts++;
      } else if (shape == Shape.MISSING) {
        missing = true;
      } else if (shape != Shape.EMPTY) {
        numbers++;
      }
    }
    if (texts > numbers) {
      return Column.Kind.TEXT;
    }
    return numbers > 0 || missing ? Column.Kind.COORDINATE : Column.Kind.EMPTY;
  }

  /** Whether the first cells of these rows count up by one, from 0 or 1. */
  static boolean countsUp(List<SampleRow> rows) {
    int first = !rows.isEmpty() && rows.get(0).cell(0).equals("0") ? 0 : 1;
    for (int k = 0; k < rows.size(); k++) {
      if (!rows.get(k).cell(0).equals(Integer.toString(first + k))) {
        return false;
      }
    }
    return !rows.isEmpty();
  }

  private static boolean isDressedNumber(String cell) {
    // A second point makes it a date, a version or an address.
    return DRESSED_NUMBER.matcher(cell).matches() && !cell.matches("\\d+(\\.\\d+){2,9}");
  }

  /** Rows of text only break ties, in favour of the width that the header has. */
  private static int commonestWidth(List<SampleRow> sample) {
    Map<Integer, Integer> votes = new LinkedHashMap<>();
    for (SampleRow row : sample) {
      if (row.hasNumber()) {
        // A count or a title with a number in it is more likely than a table of it alone.
        votes.merge(row.width(), row.width() == 1 || row.has(Shape.TEXT) ? 3 : 4, Integer::sum);
      }
    }
    sample.stream()
        .filter(row -> !row.hasNumber())
        .map(SampleRow::width)
        .distinct()
        .forEach(width -> votes.computeIfPresent(width, (same, count) -> count + 2));
    return votes.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
  }
}
