package io.sinkslot.io.table;

import io.sinkslot.io.columns.Column;
import io.sinkslot.io.source.Origin;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognises the rows of sums or means that a spreadsheet has below its data. */
final class TotalRows {
  private static final Set<String> SUMS =
      Set.of(
          "total",
          "totals",
          "sum",
          "sums",
          "subtotal",
          "grand total",
          "summe",
          "gesamt",
          "somme",
          "suma",
          "totale",
          "totaal",
          "summa");
  private static final Set<String> MEANS =
      Set.of("mean", "means", "average", "avg", "mittelwert", "moyenne");

  /** A sum of the rounded numbers that were saved differs from the rounded sum. */
  private static final double NAMED_TOLERANCE = 1e-2;

  private static final double UNNAMED_TOLERANCE = 1e-6;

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
  private final long[] terms;
  private long rows;
  private long latestLine;
  private long summaryLine;
  private boolean latestIsNamed;
  private boolean named;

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
    terms = new long[used.length];
  }

  /** Whether a row calls itself a sum or a mean, and is one. */
  boolean isSummary(RowScanner row) {
    named = false;
    if (Boolean.FALSE.equals(declared) || rows < 2 || !row.isWord(labelColumn, 12)) {
      return false;
    }
    String word = row.text(labelColumn).toLowerCase(Locale.ROOT).replace(":", "");
    boolean sum = SUMS.contains(word);
    if (!sum && !MEANS.contains(word)) {
      return false;
    }
    double[] none = new double[used.length];
    if (!(sum ? agrees(row, none, 1) || agrees(row, atSubtotal, 1) : agrees(row, none, rows))) {
      named = true;
      return false;
    }
    summaryLine = row.line();
    Arrays.setAll(atSubtotal, k -> sums[k] + latest[k]);
    origin.note(
        "left out line "
            + row.line()
            + ", "
            + Origin.quote(row.text(labelColumn))
            + ", which holds the "
            + (sum ? "sums" : "means")
            + " of the rows above; --no-total-row makes it a point.");
    return true;
  }

  /** Hears that a row of data begins. */
  void begin(long line) {
    rows++;
    latestLine = line;
    latestIsNamed = named;
  }

  /** Hears that row's value in the k-th used column. */
  void add(int k, double value) {
    sums[k] += latest[k];
    terms[k] += latest[k] == 0 ? 0 : 1;
    latest[k] = value;
  }

  /** Whether the last row of data is to be left out; refuses one that may or may not be sums. */
  boolean lastIsTotal() {
    if (declared != null) {
      return declared && latestLine > summaryLine;
    }
    long evidence = 0;
    boolean equal = true;
    for (int k = 0; k < used.length; k++) {
      equal &= isClose(latest[k], sums[k], UNNAMED_TOLERANCE);
      evidence += terms[k] >= 3 && sums[k] != 0 ? terms[k] : 0;
    }
    if (latestIsNamed || (equal && evidence >= CONVINCING_TERMS)) {
      throw origin.fault(
          latestLine,
          (equal
                  ? "the last row holds the sums of those above"
                  : "the last row is named like a total")
              + ". Give --total-row to leave it out, or --no-total-row if it is a point.");
    }
    return false;
  }

  private boolean agrees(RowScanner row, double[] base, long divisor) {
    int numbers = 0;
    for (int k = 0; k < used.length; k++) {
      if (row.parse(used[k].position(), parser).isNumber()) {
        double expected = (sums[k] + latest[k] - base[k]) / (double) divisor;
        if (!isClose(parser.value(), expected, NAMED_TOLERANCE)) {
          return false;
        }
        numbers++;
      }
    }
    return numbers > 0;
  }

  private static boolean isClose(double value, double expected, double tolerance) {
    // A sum that should be 0 is whatever rounding left of it.
    return Math.abs(value - expected) <= tolerance * Math.abs(value)
        || (value == 0 && Math.abs(expected) < 1e-12);
  }
}
