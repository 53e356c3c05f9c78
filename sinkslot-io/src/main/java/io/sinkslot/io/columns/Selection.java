package io.sinkslot.io.columns;

import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The part that each column of a file plays: a coordinate, the weight, or none. */
public record Selection(List<Column> coordinates, @Nullable Column weight, List<Column> leftOut) {

  private static final Set<String> NO_POSITION =
      Set.of("weight", "weights", "mass", "label", "class", "cluster");
  private static final Pattern NUMBER_OR_RANGE = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");

  /** Takes the columns that the caller named, or else all that look like coordinates. */
  public static Selection of(List<Column> columns, ReadSettings settings, Origin origin) {
    Column weight = null;
    if (settings.weightColumn != null) {
      List<Column> found = find(settings.weightColumn, columns, origin);
      if (found.size() > 1) {
        throw origin.fault("--weight-column takes one column, not a range.");
      }
      weight = found.get(0);
    }
    Set<Integer> taken = new HashSet<>();
    if (weight != null) {
      taken.add(weight.position());
    }
    List<Column> coordinates = new ArrayList<>();
    for (String wanted : settings.columns) {
      for (Column column : find(wanted, columns, origin)) {
        if (!taken.add(column.position())) {
          throw origin.fault(column.place() + " is chosen twice, as a coordinate or the weight.");
        }
        coordinates.add(column);
      }
    }
    List<Column> leftOut = new ArrayList<>();
    for (Column column : columns) {
      if (!taken.contains(column.position())) {
        boolean used = settings.columns.isEmpty() && column.kind() == Column.Kind.COORDINATE;
        (used ? coordinates : leftOut).add(column);
      }
    }
    if (coordinates.isEmpty()) {
      throw origin.fault(
          "no column is left to be a coordinate. Choose among "
              + Column.list(columns)
              + " with --columns.");
    }
    if (weight == null && settings.columns.isEmpty() && coordinates.size() > 1) {
      coordinates.stream()
          .filter(column -> NO_POSITION.contains(Column.key(column.name())))
          .forEach(
              column ->
                  origin.note(
                      column.place()
                          + " is a coordinate; see --weight-column and --columns if it should not be."));
    }
    return new Selection(coordinates, weight, leftOut);
  }

  /** A name comes before a number, since pandas names its columns 0, 1, 2. */
  private static List<Column> find(String wanted, List<Column> columns, Origin origin) {
    List<Column> found = columns.stream().filter(c -> c.name().equals(wanted)).toList();
    if (found.isEmpty()) {
      String key = Column.key(wanted);
      found = columns.stream().filter(c -> Column.key(c.name()).equals(key)).toList();
    }
    if (found.size() > 1) {
      throw origin.fault(
          found.get(0).place()
              + " and "
              + found.get(1).place()
              + " have the same name. Choose one by its number.");
    }
    if (!found.isEmpty()) {
      return found;
    }
    Matcher range = NUMBER_OR_RANGE.matcher(wanted.strip());
    if (range.matches()) {
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
      if (1 <= first && first <= last && last <= columns.size()) {
        return columns.subList(first - 1, last);
      }
    }
    throw origin.fault(
        "there is no column "
            + Origin.quote(wanted)
            + ". The columns are "
            + Column.list(columns)
            + "; numbers count from 1.");
  }

  /** The coordinates and then the weight, if there is one. */
  public List<Column> used() {
    List<Column> used = new ArrayList<>(coordinates);
    if (weight != null) {
      used.add(weight);
    }
    return used;
  }
}
