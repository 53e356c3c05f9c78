package io.sinkslot.io.columns;

import io.sinkslot.io.BadFileException;
import io.sinkslot.io.Rows;
import io.sinkslot.io.source.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a file's rows beside their numbers: which are wanted, their labels and names.
 */
final class RowFacts {
  private final Selection selection;
  private final Origin origin;
  private final @Nullable TextColumn[] byPosition;
  private final List<TextColumn> all = new ArrayList<>();

  RowFacts(Selection selection, int columns, Origin origin) {
    this.selection = selection;
    this.origin = origin;
    byPosition = new TextColumn[columns];
    for (Column column : selection.texts()) {
      TextColumn texts =
          new TextColumn(column, selection.conditions().getOrDefault(column, List.of()));
      byPosition[column.position()] = texts;
      all.add(texts);
    }
  }

  /** The keeper of a column's texts, if they are kept. */
  @Nullable TextColumn at(int column) {
    return byPosition[column];
  }

  /** Whether a row meets every condition. */
  boolean admits(int row) {
    for (int k = 0; k < all.size(); k++) {
      if (!all.get(k).admits(row)) {
        return false;
      }
    }
    return true;
  }

  boolean lacksLabel(int row) {
    TextColumn labels = of(selection.label());
    return labels != null && labels.get(row).isEmpty();
  }

  /** The texts of a column in these rows; none without a column. */
  List<String> pick(@Nullable Column column, Rows rows) {
    TextColumn texts = of(column);
    return texts == null
        ? List.of()
        : IntStream.range(0, rows.size()).mapToObj(k -> texts.get(rows.number(k))).toList();
  }

  BadFileException noneAdmitted() {
    return origin.fault(
        "no row has "
            + all.stream()
                .filter(texts -> selection.conditions().containsKey(texts.column()))
                .map(TextColumn::describe)
                .collect(Collectors.joining(" and "))
            + ".");
  }

  private @Nullable TextColumn of(@Nullable Column column) {
    return column == null ? null : byPosition[column.position()];
  }
}
