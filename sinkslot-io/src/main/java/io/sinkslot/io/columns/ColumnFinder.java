package io.sinkslot.io.columns;

import io.sinkslot.io.source.Origin;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the columns that a user means by a name, a number or a range. */
final class ColumnFinder {
  private static final Pattern NUMBER_OR_RANGE = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");

  private final List<Column> columns;
  private final Names matrix;
  private final Names annotations;
  private final Origin origin;

  ColumnFinder(List<Column> columns, Origin origin) {
    this.columns = columns;
    this.origin = origin;
    matrix = new Names(columns, false);
    annotations = new Names(columns, true);
  }

  /** The one column for an option. Annotations come first: a gene may have the same name. */
  Column one(String wanted, String option) {
    List<Column> found = find(wanted, true);
    if (found.size() > 1) {
      throw origin.fault(option + " takes one column, not a range.");
    }
    return columns.get(found.get(0).position());
  }

  /** The columns for one entry of --columns. */
  List<Column> coordinates(String wanted) {
    return find(wanted, false);
  }

  /** A name comes before a number, since pandas names its columns 0, 1, 2. */
  private List<Column> find(String wanted, boolean annotationsFirst) {
    Names first = annotationsFirst ? annotations : matrix;
    Names second = annotationsFirst ? matrix : annotations;
    List<Column> found = byName(wanted, first);
    found = found.isEmpty() ? byName(wanted, second) : found;
    if (!found.isEmpty()) {
      return found;
    }
    Matcher range = NUMBER_OR_RANGE.matcher(wanted.strip());
    if (range.matches()) {
      int from = Integer.parseInt(range.group(1));
      int to = range.group(2) == null ? from : Integer.parseInt(range.group(2));
      if (1 <= from && from <= to && to <= columns.size() && !columns.get(to - 1).annotation()) {
        return columns.subList(from - 1, to);
      }
    }
    throw origin.fault(
        "there is no column "
            + Origin.quote(wanted)
            + ". The columns are "
            + Column.list(
                (first.columns.isEmpty() ? second : first)
                    .columns.stream().map(Column::inFull).toList())
            + "; numbers count from 1.");
  }

  private List<Column> byName(String wanted, Names among) {
    String key = Column.key(wanted);
    List<Column> found = among.having(Spelling.EXACT, wanted);
    found = found.isEmpty() ? among.having(Spelling.LOOSE, key) : found;
    if (found.isEmpty()) {
      // It takes the name that it was chosen by: a marker may be on another channel in each file.
      found = among.having(Spelling.ALIAS, key).stream().map(Column::underAlias).toList();
    }
    if (found.size() > 1) {
      throw origin.fault(
          found.get(0).place()
              + " and "
              + found.get(1).place()
              + " have the same name. Choose one by its number.");
    }
    return found.isEmpty() ? among.having(Spelling.VECTOR, key) : found;
  }

  private enum Spelling {
    EXACT,
    LOOSE,
    ALIAS,
    VECTOR;

    String of(Column column) {
      return switch (this) {
        case EXACT -> column.name();
        case LOOSE -> Column.key(column.name());
        case ALIAS -> Column.key(column.alias());
        case VECTOR -> Column.key(column.vector());
      };
    }
  }

  /** Columns with indexes that are made on demand: thousands of genes may be chosen by name. */
  private static final class Names {
    private final List<Column> columns;
    private final Map<Spelling, Map<String, List<Column>>> indexes = new EnumMap<>(Spelling.class);

    Names(List<Column> all, boolean annotations) {
      columns = all.stream().filter(column -> column.annotation() == annotations).toList();
    }

    List<Column> having(Spelling spelling, String name) {
      return indexes.computeIfAbsent(spelling, this::index).getOrDefault(name, List.of());
    }

    private Map<String, List<Column>> index(Spelling spelling) {
      return columns.stream()
          .filter(column -> !spelling.of(column).isEmpty())
          .collect(
              Collectors.groupingBy(
                  spelling::of, Collectors.toCollection(() -> new ArrayList<>(1))));
    }
  }
}
