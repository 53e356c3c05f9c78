package io.sinkslot.io.columns;

import io.sinkslot.io.source.Origin;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A column of a file.
 *
 * @param position its place, from 0
 * @param name its name, or "" for none
 */
public record Column(int position, String name, Kind kind) {

  /** What a column holds. Only the first kind is a coordinate without being asked for. */
  public enum Kind {
    COORDINATE("not chosen"),
    INDEX("row index"),
    TEXT("text"),
    EMPTY("empty"),
    ATTRIBUTE("not a position");

    private final String whyLeftOut;

    Kind(String whyLeftOut) {
      this.whyLeftOut = whyLeftOut;
    }
  }

  /** Coordinates with these names. */
  public static List<Column> coordinates(List<String> names) {
    List<Column> columns = new ArrayList<>();
    for (String name : names) {
      columns.add(new Column(columns.size(), name, Kind.COORDINATE));
    }
    return columns;
  }

  /** Whether any of these columns has a name. */
  public static boolean anyNamed(List<Column> columns) {
    return columns.stream().anyMatch(column -> !column.name.isEmpty());
  }

  /** What is left of a name when letter case and Unicode spelling do not count. */
  public static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
  }

  /** The column as --columns takes it: its name, or else its number. */
  public String label() {
    return name.isEmpty() ? Integer.toString(position + 1) : Origin.printable(name);
  }

  /** The column as a place in a message. */
  public String place() {
    return "column " + (position + 1) + (name.isEmpty() ? "" : " (" + label() + ")");
  }

  /** The column with the reason why it is no coordinate. */
  public String leftOut() {
    return (name.isEmpty() ? place() : label()) + " (" + kind.whyLeftOut + ")";
  }

  /** Some columns in a message, cut short where they are many. */
  public static String list(List<Column> columns) {
    int shown = Math.min(columns.size(), 20);
    String labels =
        String.join(",", columns.subList(0, shown).stream().map(Column::label).toList());
    return shown == columns.size() ? labels : labels + " and " + (columns.size() - shown) + " more";
  }
}
