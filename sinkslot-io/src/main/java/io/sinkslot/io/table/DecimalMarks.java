package io.sinkslot.io.table;

import io.sinkslot.io.columns.Column;
import io.sinkslot.io.source.Origin;
import org.jspecify.annotations.Nullable;

/** Watches that a table's numbers agree on their decimal mark, and leave no doubt about it. */
final class DecimalMarks {
  private record Sighting(String place, String cell) {}

  private final Origin origin;
  private @Nullable Sighting point;
  private @Nullable Sighting comma;
  private boolean commaIsCertain;

  DecimalMarks(Origin origin) {
    this.origin = origin;
  }

  void see(Shape shape, RowScanner row, Column column) {
    if (shape == Shape.POINT) {
      if (point == null) {
        point = sight(row, column, comma);
      }
    } else if (shape == Shape.COMMA || shape == Shape.COMMA_OR_THOUSANDS) {
      commaIsCertain |= shape == Shape.COMMA;
      if (comma == null) {
        comma = sight(row, column, point);
      }
    }
  }

  void finish(char delimiter) {
    if (comma == null || commaIsCertain) {
      return;
    }
    if (delimiter != ';') {
      throw origin.fault(
          comma.place,
          "the comma in "
              + comma.cell
              + " may mark decimals or thousands. Give --decimal comma or --decimal point.");
    }
    // Tables have semicolons because the comma is taken.
    origin.note(
        "the comma in "
            + comma.cell
            + " was read as a decimal mark; --decimal point makes it mark thousands.");
  }

  private Sighting sight(RowScanner row, Column column, @Nullable Sighting other) {
    Sighting here =
        new Sighting(
            "line " + row.line() + ", " + column.place(),
            Origin.quote(row.text(column.position())));
    if (other != null) {
      throw origin.fault(
          here.place,
          here.cell
              + " and "
              + other.cell
              + " ("
              + other.place
              + ") disagree on the decimal mark. If one mark groups thousands, name the other with"
              + " --decimal point or --decimal comma.");
    }
    return here;
  }
}
