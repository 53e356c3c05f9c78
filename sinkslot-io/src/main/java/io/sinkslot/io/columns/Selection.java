package io.sinkslot.io.columns;

import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import io.sinkslot.io.source.ReadSettings.Condition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The part that each column of a file plays.
 *
 * @param label the column of the rows' labels, if they were asked for
 * @param name the column of the rows' names, if they were asked for and there is one
 * @param conditions for some columns, the values of which a row must have one
 */
public record Selection(
    List<Column> coordinates,
    @Nullable Column weight,
    @Nullable Column label,
    @Nullable Column name,
    Map<Column, List<String>> conditions,
    List<Column> leftOut) {

  private static final Set<String> NO_POSITION =
      Set.of("weight", "weights", "mass", "label", "class", "cluster", "total");

  /** Takes the columns that the caller named, or else all that look like coordinates. */
  public static Selection of(List<Column> columns, ReadSettings settings, Origin origin) {
    ColumnFinder finder = new ColumnFinder(columns, origin);
    Column weight =
        settings.weightColumn == null ? null : finder.one(settings.weightColumn, "--weight-column");
    Column label =
        settings.labelColumn == null ? null : finder.one(settings.labelColumn, "--labels");
    Map<Column, List<String>> conditions = new LinkedHashMap<>();
    for (Condition condition : settings.conditions) {
      conditions
          .computeIfAbsent(finder.one(condition.column(), "--where"), none -> new ArrayList<>())
          .add(condition.value());
    }
    Set<Integer> taken = new HashSet<>();
    if (weight != null) {
      taken.add(weight.position());
    }
    List<Column> coordinates = new ArrayList<>();
    for (String wanted : settings.columns) {
      for (Column column : finder.coordinates(wanted)) {
        if (!taken.add(column.position())) {
          throw origin.fault(column.place() + " is chosen twice, as a coordinate or the weight.");
        }
        coordinates.add(column);
      }
    }
    conditions.keySet().forEach(column -> taken.add(column.position()));
    if (label != null) {
      taken.add(label.position());
    }
    List<String> unwanted = settings.unwantedColumns.stream().map(Column::key).toList();
    List<Column> leftOut = new ArrayList<>();
    for (Column column : columns) {
      if (!taken.contains(column.position()) && !column.annotation()) {
        boolean used =
            settings.columns.isEmpty()
                && column.kind() == Column.Kind.COORDINATE
                && (unwanted.isEmpty() || !unwanted.contains(Column.key(column.name())));
        (used ? coordinates : leftOut).add(column);
      }
    }
    if (settings.purpose == ReadSettings.Purpose.LABELS) {
      return ofLabels(coordinates, leftOut, origin);
    }
    if (coordinates.isEmpty()) {
      throw origin.fault(
          "no column is left to be a coordinate. Choose among "
              + Column.list(columns)
              + " with --columns.");
    }
    if (weight == null && settings.columns.isEmpty() && coordinates.size() > 1) {
      noteDoubtful(coordinates, origin);
    }
    Column name =
        settings.rowNames
            ? columns.stream().filter(Column::namesRows).findFirst().orElse(null)
            : null;
    return new Selection(coordinates, weight, label, name, conditions, leftOut);
  }

  private static Selection ofLabels(List<Column> chosen, List<Column> leftOut, Origin origin) {
    List<Column> candidates =
        chosen.isEmpty()
            ? leftOut.stream().filter(column -> column.kind() == Column.Kind.TEXT).toList()
            : chosen;
    if (candidates.size() != 1) {
      throw origin.fault("it is not one column of labels: it has " + Column.list(candidates) + ".");
    }
    return new Selection(List.of(), null, candidates.get(0), null, Map.of(), leftOut);
  }

  private static void noteDoubtful(List<Column> coordinates, Origin origin) {
    for (Column column : coordinates) {
      if (NO_POSITION.contains(Column.key(column.name()))) {
        origin.note(
            column.place()
                + " is a coordinate; see --weight-column and --columns if it should not be.");
      }
    }
  }

  /** The coordinates and then the weight, if there is one. */
  public List<Column> used() {
    List<Column> used = new ArrayList<>(coordinates);
    if (weight != null) {
      used.add(weight);
    }
    return used;
  }

  /** The columns that are kept as text. */
  public List<Column> texts() {
    Set<Column> texts = new LinkedHashSet<>(conditions.keySet());
    if (label != null) {
      texts.add(label);
    }
    if (name != null) {
      texts.add(name);
    }
    return List.copyOf(texts);
  }
}
