package io.sinkslot.io.columns;

import io.sinkslot.io.source.Origin;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the columns that a user means by a name, a number or a range. */
final class ColumnFinder {
  private static final Pattern NUMBER_OR_RANGE = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");

  private final List<Column> columns;
  private final Origin origin;

  ColumnFinder(List<Column> columns, Origin origin) {
    this.columns = columns;
    this.origin = origin;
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
    List<Column> first = where(columns, c -> c.annotation() == annotationsFirst);
    List<Column> second = where(columns, c -> c.annotation() != annotationsFirst);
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
            + Column.list((first.isEmpty() ? second : first).stream().map(Column::inFull).toList())
            + "; numbers count from 1.");
  }

  private List<Column> byName(String wanted, List<Column> among) {
    String key = Column.key(wanted);
    List<Column> found = where(among, c -> c.name().equals(wanted));
    if (found.isEmpty()) {
      found = where(among, c -> Column.key(c.name()).equals(key));
    }
    if (found.isEmpty()) {
      // It takes the name that it was chosen by: a marker may be on another channel in each file.
      found =
          where(among, c -> !c.alias().isEmpty() && Column.key(c.alias()).equals(key)).stream()
              .map(Column::underAlias)
              .toList();
    }
    if (found.size() > 1) {
      throw origin.fault(
          found.get(0).place()
              + " and "
              + found.get(1).place()
              + " have the same name. Choose one by its number.");
    }
    return found.isEmpty() ? where(among, c -> c.isElementOf(key)) : found;
  }

  private static List<Column> where(List<Column> among, Predicate<Column> test) {
    return among.stream().filter(test).toList();
  }
}
