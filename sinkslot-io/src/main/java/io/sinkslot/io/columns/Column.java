package io.sinkslot.io.columns;

import io.sinkslot.io.source.Origin;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * A column of a file.
 *
 * @param position its place, from 0
 * @param name its name, or "" for none
 * @param alias a second name, as an FCS channel has, or ""
 * @param annotation whether it lies beside the file's matrix and not in it, as AnnData's obs do
 */
public record Column(int position, String name, Kind kind, String alias, boolean annotation) {

  private static final Set<String> INDEX_NAMES =
      Set.of("id", "index", "idx", "__index_level_0__", "row_id", "rowid", "row_name", "row_names");

  /** A column of the file's matrix, with one name. */
  public Column(int position, String name, Kind kind) {
    this(position, name, kind, "", false);
  }

  /** What a column holds. Only the first kind is a coordinate without being asked for. */
  public enum Kind {
    COORDINATE("not chosen"),
    INDEX("row index"),
    TEXT("text"),
    EMPTY("empty"),
    TIME("time"),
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

  /** Whether a column of this name, if it holds whole numbers or text, tells rows apart. */
  public static boolean isIndexName(String name) {
    return INDEX_NAMES.contains(key(name));
  }

  /** The name of the k-th of the columns that a vector of numbers makes, from 0. */
  public static String element(String vector, int k) {
    return vector + "[" + k + "]";
  }

  /** The name of the vector that this is an element of, or "". */
  String vector() {
    int bracket = name.lastIndexOf('[');
    return bracket > 0 && name.substring(bracket).matches("\\[\\d+]")
        ? name.substring(0, bracket)
        : "";
  }

  boolean namesRows() {
    return kind == Kind.INDEX || (kind == Kind.TEXT && !annotation && isIndexName(name));
  }

  Column underAlias() {
    return new Column(position, alias, kind, "", annotation);
  }

  /** The column with both its names, for a list to choose from. */
  Column inFull() {
    return alias.isEmpty() || alias.equals(name)
        ? this
        : new Column(position, name + " (" + alias + ")", kind);
  }

  /** The column as --columns takes it: its name, or else its number. */
  public String label() {
    return name.isEmpty() ? Integer.toString(position + 1) : Origin.printable(name);
  }

  /** The column as a place in a message. */
  public String place() {
    if (annotation) {
      return "column " + label();
    }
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
