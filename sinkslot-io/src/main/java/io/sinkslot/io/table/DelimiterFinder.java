package io.sinkslot.io.table;

import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds what separates a table's cells: the character that leaves the most digits in numbers. */
final class DelimiterFinder {
  /** In order of precedence: a comma is last because it may also be a decimal mark. */
  private static final List<Character> MARKS = List.of('\t', ';', '|', ',');

  private static final Pattern GLUED = Pattern.compile("[\\d\"][ \t]++[-+.]?\\d");
  private static final Pattern PADDED_FRACTION = Pattern.compile("0\\d++");

  private DelimiterFinder() {}

  static char forNumbers(TableText text, ReadSettings settings, Origin origin) throws IOException {
    if (settings.delimiter != null) {
      return settings.delimiter;
    }
    char best = RowScanner.BLANKS;
    List<SampleRow> bestRows = List.of();
    long bestScore = 0;
    for (char mark : MARKS) {
      List<SampleRow> rows = text.mentions(mark) ? withoutComments(text.sample(mark)) : List.of();
      long score = digitsInNumbers(rows, 2);
      if (score > bestScore) {
        best = mark;
        bestRows = rows;
        bestScore = score;
      }
    }
    // Blanks also stand inside labels, so they win only where the best mark leaves numbers joined.
    if (hasGluedNumbers(bestRows)
        && digitsInNumbers(withoutComments(text.sample(RowScanner.BLANKS)), 1) > bestScore) {
      return RowScanner.BLANKS;
    }
    return best == ',' && isOneColumnWithCommas(bestRows, settings, origin) ? ';' : best;
  }

  /** Labels have no digits to go by: their delimiter is one that every row has equally often. */
  static char forLabels(TableText text, ReadSettings settings) throws IOException {
    if (settings.delimiter != null) {
      return settings.delimiter;
    }
    for (char mark : Stream.concat(MARKS.stream(), Stream.of(RowScanner.BLANKS)).toList()) {
      List<SampleRow> rows = lowerHalf(withoutComments(text.sample(mark)));
      if (!rows.isEmpty()
          && rows.get(0).width() > 1
          && rows.stream().allMatch(row -> row.width() == rows.get(0).width())
          && (mark != RowScanner.BLANKS || rows.get(0).quoted())) {
        return mark;
      }
    }
    return '\t';
  }

  /** The rows that are no comments; all rows where it is the labels that begin with a #. */
  static List<SampleRow> withoutComments(List<SampleRow> sample) {
    List<SampleRow> rows = sample.stream().filter(row -> !row.comment()).toList();
    if (rows.stream().anyMatch(SampleRow::hasNumber)) {
      return rows;
    }
    return sample.stream()
        .filter(row -> !row.comment() || (row.hasNumber() && row.cell(0).matches("#\\w+")))
        .toList();
  }

  /** Titles are at the top, so only the lower rows are evidence. */
  private static List<SampleRow> lowerHalf(List<SampleRow> rows) {
    return rows.subList(Math.max(0, (rows.size() - 1) / 2), rows.size());
  }

  private static long digitsInNumbers(List<SampleRow> rows, int fewestCells) {
    long digits = 0;
    for (SampleRow row : lowerHalf(rows)) {
      for (int column = 0; row.width() >= fewestCells && column < row.width(); column++) {
        String cell = row.shape(column).isNumber() ? row.cell(column) : "";
        for (int at = 0; at < cell.length(); at++) {
          digits += Character.isDigit(cell.charAt(at)) ? 1 : 0;
        }
      }
    }
    return digits;
  }

  private static boolean hasGluedNumbers(List<SampleRow> rows) {
    for (SampleRow row : lowerHalf(rows)) {
      for (int column = 0; column < row.width(); column++) {
        if (row.shape(column) == Shape.TEXT && GLUED.matcher(row.cell(column)).find()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether rows such as "12,5" are one number each, rather than two. */
  private static boolean isOneColumnWithCommas(
      List<SampleRow> rows, ReadSettings settings, Origin origin) {
    SampleRow header = null;
    SampleRow example = null;
    boolean paddedFraction = false;
    for (SampleRow row : rows) {
      if (!row.hasNumber()) {
        header = example == null ? row : header;
      } else if (row.quoted() || row.width() > 2 || row.shape(0) != Shape.WHOLE) {
        return false;
      } else if (row.width() == 2) {
        if (!row.cell(1).matches("\\d++([eE][+-]?\\d++)?")) {
          return false;
        }
        example = example == null ? row : example;
        paddedFraction |= PADDED_FRACTION.matcher(row.cell(1)).matches();
      }
    }
    if (example == null || (header != null && header.width() > 1)) {
      return false;
    }
    if (settings.decimalMark != null) {
      return settings.decimalMark == ',';
    }
    String spelled = Origin.quote(example.cell(0) + "," + example.cell(1));
    if (paddedFraction || settings.purpose == ReadSettings.Purpose.WEIGHTS) {
      origin.note(
          "rows such as " + spelled + " were read as one number; --delimiter comma makes two.");
      return true;
    }
    if (header != null) {
      throw origin.fault(
          example.line(),
          spelled
              + " may be one number or two. Give --decimal comma for one, or --delimiter comma for two.");
    }
    return false;
  }
}
