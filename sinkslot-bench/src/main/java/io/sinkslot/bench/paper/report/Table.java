package io.sinkslot.bench.paper.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Rows of text under a heading. */
public final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  public Table(List<String> heading) {
    rows.add(List.copyOf(heading));
    rows.add(Collections.nCopies(heading.size(), "---"));
  }

  public void add(List<String> cells) {
    rows.add(List.copyOf(cells));
  }

  /** Returns a value to three digits. */
  public static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  public static String time(double seconds) {
    return seconds < 1 ? number(seconds * 1e3) + " ms" : number(seconds) + " s";
  }

  public static String megabytes(long bytes) {
    return number((double) bytes / 1e6) + " MB";
  }

  String markdown() {
    return String.join(
        "\n", rows.stream().map(row -> "| " + String.join(" | ", row) + " |").toList());
  }
}
