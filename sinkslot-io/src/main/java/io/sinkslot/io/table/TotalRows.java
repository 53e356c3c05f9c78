package io.sinkslot.io.table;

import io.sinkslot.io.BadFileException;
import io.sinkslot.io.columns.Column;
import io.sinkslot.io.source.Origin;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a spreadsheet's rows of sums, wherever they stand, and the rows of statistics at its
 * end. Those are read as points first, since "average" may as well be the name of a class.
 */
final class TotalRows {
  /** A sum of the rounded numbers that were saved differs from the rounded sum. */
  private static final double ROUNDED = 1e-2;

  /** For a single column without a label, which would come within 1% by chance. */
  private static final double EXACT = 1e-6;

  /** With fewer terms a sum is chance, as in a square's last corner. */
  private static final int CONVINCING_TERMS = 6;

  private final Column[] used;
  private final int labelColumn;
  private final NumberParser parser;
  private final @Nullable Boolean declared;
  private final Origin origin;

  /** The sums of all rows but the latest, which may be one of sums itself. */
  private final double[] sums;

  private final double[] latest;
  private final double[] atSubtotal;
  private final double[] first;
  private final long[] terms;
  private final Set<String> labelsSeen = new HashSet<>();
  private SummaryWord word = SummaryWord.NONE;
  private long added;
  private long firstLineIfSums;
  private long rowsOfSums;
  private String firstSums = "";
  private boolean afterSums;
  private long end;
  private final Tail tail = new Tail();

  /** The latest row, or the latest rows if all are named like statistics. */
  private static final class Tail {
    long start;
    long line;
    boolean named;
    boolean suspect;
    boolean proved;
    boolean wanted;
    @Nullable BadFileException fault;
  }

  /** Watches the used columns; {@code declared} is what the user said of the last row, or null. */
  TotalRows(
      List<Column> columns,
      Column[] used,
      NumberParser parser,
      @Nullable Boolean declared,
      Origin origin) {
    this.used = used;
    this.parser = parser;
    this.declared = declared;
    this.origin = origin;
    labelColumn =
        columns.stream()
            .filter(c -> c.kind() == Column.Kind.TEXT || c.kind() == Column.Kind.INDEX)
            .mapToInt(Column::position)
            .findFirst()
            .orElse(0);
    sums = new double[used.length];
    latest = new double[used.length];
    atSubtotal = new double[used.length];
    first = new double[used.length];
    terms = new long[used.length];
  }

  /** Whether the next row calls itself a sum, and is one. */
  boolean holdsSums(RowScanner row) {
    boolean labelled =
        !Boolean.FALSE.equals(declared) && row.isWord(labelColumn, SummaryWord.LONGEST);
    word = labelled ? SummaryWord.of(row.text(labelColumn)) : SummaryWord.NONE;
    if (!word.mayBeSums() || !(agrees(row, null, 1) || agrees(row, atSubtotal, 1))) {
      return false;
    }
    Arrays.setAll(atSubtotal, k -> sums[k] + latest[k]);
    afterSums = true;
    if (rowsOfSums++ == 0) {
      firstSums = "line " + row.line() + ", " + Origin.quote(row.text(labelColumn));
    }
    return true;
  }

  /** Hears that it is none, and has this number. If true, its fault is to be {@link #defer}red. */
  boolean begin(RowScanner row, long number) {
    boolean named =
        word != SummaryWord.NONE
            && word != SummaryWord.PERHAPS_SUMS
            && labelsSeen.add(row.text(labelColumn))
            && number >= 2;
    if (!named || !tail.named) {
      raiseDeferred();
      tail.start = end;
      tail.line = row.line();
      tail.proved = named && (afterSums || (word == SummaryWord.MEANS && agrees(row, null, added)));
      tail.suspect = false;
      tail.wanted = false;
    }
    tail.named = named;
    tail.suspect |= named && word != SummaryWord.OTHER_STATISTIC;
    if (number == 0 && word.mayBeSums()) {
      firstLineIfSums = row.line();
    }
    afterSums = false;
    end = number + 1;
    return named || Boolean.TRUE.equals(declared);
  }

  /** Keeps a row's fault until it is known whether that row is a point. */
  void defer(BadFileException fault) {
    tail.fault = tail.fault == null ? fault : tail.fault;
  }

  /** Hears that row's value in the k-th used column. */
  void add(int k, double value) {
    if (k == 0) {
      added++;
      tail.wanted = true;
    }
    if (end == 1) {
      first[k] = value;
    }
    sums[k] += latest[k];
    terms[k] += latest[k] == 0 ? 0 : 1;
    latest[k] = value;
  }

  /** The number of rows up to the last point. Refuses a row that may or may not be one. */
  long finish() {
    if (rowsOfSums > 0) {
      note(
          firstSums
              + ", which holds the sums of the rows above"
              + (rowsOfSums == 1 ? "" : ", and " + (rowsOfSums - 1) + " more like it"));
    }
    if (tail.proved) {
      note("the statistics of the rows above, from line " + tail.line + " on");
      return tail.start;
    }
    if (Boolean.TRUE.equals(declared) && !afterSums) {
      return tail.start;
    }
    boolean open = declared == null && tail.wanted && !afterSums;
    boolean equal = open && lastIsSum();
    if (equal || (open && tail.suspect)) {
      throw origin.fault(
          tail.line,
          (equal ? "the last row holds the sums of those above" : "this row is named like a total")
              + ". Give --total-row to leave it out, or --no-total-row if it is a point.");
    }
    raiseDeferred();
    if (firstLineIfSums > 0 && added > 2 && firstIsSum()) {
      throw origin.fault(
          firstLineIfSums,
          "this row holds the sums of those below. Delete it, or give --no-total-row if it is a point.");
    }
    return end;
  }

  private boolean lastIsSum() {
    long evidence = 0;
    int columns = 0;
    for (int k = 0; k < used.length; k++) {
      if (terms[k] >= 3 && sums[k] != 0) {
        evidence += terms[k];
        columns++;
      }
    }
    boolean equal = evidence >= CONVINCING_TERMS;
    for (int k = 0; k < used.length; k++) {
      equal &= isClose(latest[k], sums[k], columns > 1 ? ROUNDED : EXACT);
    }
    return equal;
  }

  private boolean firstIsSum() {
    boolean equal = true;
    for (int k = 0; k < used.length; k++) {
      equal &= isClose(first[k], sums[k] + latest[k] - first[k], ROUNDED);
    }
    return equal;
  }

  private boolean agrees(RowScanner row, double @Nullable [] base, long divisor) {
    int numbers = 0;
    for (int k = 0; k < used.length && added >= 2; k++) {
      if (row.parse(used[k].position(), parser).isNumber()) {
        double sum = sums[k] + latest[k] - (base == null ? 0 : base[k]);
        if (!isClose(parser.value(), sum / (double) divisor, ROUNDED)) {
          return false;
        }
        numbers++;
      }
    }
    return numbers > 0;
  }

  private void raiseDeferred() {
    if (tail.fault != null) {
      throw tail.fault;
    }
  }

  private void note(String rows) {
    origin.note("left out " + rows + "; --no-total-row makes every row a point.");
  }

  private static boolean isClose(double value, double expected, double tolerance) {
    // A sum that should be 0 is whatever rounding left of it.
    return Math.abs(value - expected) <= tolerance * Math.abs(value)
        || (value == 0 && Math.abs(expected) < 1e-12);
  }
}
