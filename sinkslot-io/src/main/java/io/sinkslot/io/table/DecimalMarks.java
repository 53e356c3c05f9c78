package io.sinkslot.io.table;

import io.sinkslot.io.BadFileException;
import io.sinkslot.io.columns.Column;
import io.sinkslot.io.source.Origin;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Watches that a table's numbers agree on their decimal mark, and leave no doubt about it. */
final class DecimalMarks {
  private record Sighting(String place, String cell) {}

  private final Origin origin;
  private final BitSet columnsWithWholes = new BitSet();
  private final BitSet columnsWithPoints = new BitSet();
  private @Nullable Sighting point;
  private @Nullable Sighting comma;

  /** Whether some number had a mark that cannot be one between thousands. */
  private boolean certain;

  DecimalMarks(Origin origin) {
    this.origin = origin;
  }

  void see(Shape shape, RowScanner row, Column column) {
    if (shape == Shape.POINT || shape == Shape.POINT_OR_THOUSANDS) {
      if (point == null) {
        point = sight(row, column, comma);
      }
    } else if ((shape == Shape.COMMA || shape == Shape.COMMA_OR_THOUSANDS) && comma == null) {
      comma = sight(row, column, point);
    }
    if (!certain) {
      certain = shape == Shape.POINT || shape == Shape.COMMA;
      if (shape == Shape.WHOLE) {
        columnsWithWholes.set(column.position());
      } else if (shape == Shape.POINT_OR_THOUSANDS) {
        columnsWithPoints.set(column.position());
      }
    }
  }

  /** Semicolons hint at a country where the comma marks decimals and the point thousands. */
  void finish(char delimiter) {
    if (comma != null && !certain) {
      if (delimiter != ';') {
        throw doubt("comma", comma);
      }
      note("comma", comma, "point");
    } else if (point != null && !certain && delimiter != ',') {
      // A format with three decimals would have given them to the whole numbers too.
      if (columnsWithPoints.intersects(columnsWithWholes) && delimiter != RowScanner.BLANKS) {
        throw doubt("point", point);
      }
      if (delimiter == ';') {
        note("point", point, "comma");
      }
    }
  }

  private BadFileException doubt(String mark, Sighting first) {
    return origin.fault(
        first.place,
        "the "
            + mark
            + " in "
            + first.cell
            + " may mark decimals or thousands. Name the decimal mark with --decimal comma or --decimal point.");
  }

  private void note(String mark, Sighting first, String other) {
    origin.note(
        "the "
            + mark
            + " in "
            + first.cell
            + " was read as a decimal mark; with --decimal "
            + other
            + " it marks thousands.");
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
