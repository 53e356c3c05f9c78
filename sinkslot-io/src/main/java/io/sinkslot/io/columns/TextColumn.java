package io.sinkslot.io.columns;

import io.sinkslot.io.source.Origin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A column whose cells are kept as text: labels, row names, or what rows are chosen by. */
public final class TextColumn {
  private static final int MOST_SHARED = 1 << 16;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");

  private final Column column;
  private final List<String> cells = new ArrayList<>();
  private final Map<String, String> shared = new HashMap<>();
  private final Map<Double, String> spelled = new HashMap<>();
  private final Map<String, Boolean> verdicts = new HashMap<>();
  private final List<String> wanted;

  /** A column in which a row needs one of the {@code wanted} values, if there are any. */
  TextColumn(Column column, List<String> wanted) {
    this.column = column;
    this.wanted = wanted;
  }

  /** A number as people write it: 3 and 0.1, also from single precision; "" for NaN. */
  public static String spell(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    if (value == Math.rint(value) && Math.abs(value) < 0x1p63) {
      return Long.toString((long) value);
    }
    return (float) value == value ? Float.toString((float) value) : Double.toString(value);
  }

  /** A truth as pandas writes it. */
  public static String spell(boolean truth) {
    return truth ? "True" : "False";
  }

  /** The number that a text spells, or NaN. */
  public static double parse(String text) {
    return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }

  Column column() {
    return column;
  }

  /** A row's text; "" where it has none. */
  String get(int row) {
    return row < cells.size() ? cells.get(row) : "";
  }

  void put(int row, double value) {
    set(row, remember(spelled, value, TextColumn::spell));
  }

  void put(int row, String text) {
    set(row, remember(shared, text, same -> same));
  }

  boolean admits(int row) {
    return wanted.isEmpty() || remember(verdicts, get(row), this::isWanted);
  }

  /** The condition, and some values that the column does have. */
  String describe() {
    List<String> present = cells.stream().distinct().limit(13).map(Origin::quote).toList();
    return column.label()
        + "="
        + String.join(" or ", wanted.stream().map(Origin::printable).toList())
        + " (it has "
        + String.join(", ", present.subList(0, Math.min(12, present.size())))
        + (present.size() > 12 ? " and more)" : ")");
  }

  /** Among numbers 10 is 10.0, but among names cluster "1.10" is not "1.1". */
  private boolean isWanted(String cell) {
    boolean truth = cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
    boolean numeric = column.kind() != Column.Kind.TEXT && !cell.matches("-?\\d{16,}");
    return wanted.stream()
        .anyMatch(
            value ->
                value.equals(cell)
                    || (truth && value.equalsIgnoreCase(cell))
                    || (numeric && parse(value) == parse(cell.replace(',', '.'))));
  }

  private void set(int row, String text) {
    while (cells.size() <= row) {
      cells.add("");
    }
    cells.set(row, text);
  }

  private static <K, V> V remember(Map<K, V> known, K key, Function<K, V> make) {
    V value = known.get(key);
    if (value == null) {
      value = make.apply(key);
      if (known.size() < MOST_SHARED) {
        known.put(key, value);
      }
    }
    return value;
  }
}
