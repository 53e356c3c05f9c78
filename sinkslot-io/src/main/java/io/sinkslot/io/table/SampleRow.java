package io.sinkslot.io.table;

import io.sinkslot.io.source.Origin;
import java.util.ArrayList;
import java.util.List;

/**
 * One of a table's first rows, kept whole so that the layout can be worked out from it.
 *
 * @param filled the number of cells without the empty ones at the end
 * @param comment whether it begins with a comment's mark
 * @param quoted whether it begins with a quote
 */
record SampleRow(
    long line,
    List<String> cells,
    List<Shape> shapes,
    int filled,
    boolean comment,
    boolean quoted,
    boolean utf8) {

  static SampleRow of(RowScanner scanner, NumberParser parser) {
    List<String> cells = new ArrayList<>();
    List<Shape> shapes = new ArrayList<>();
    for (int cell = 0; cell < scanner.cells(); cell++) {
      cells.add(scanner.text(cell));
      shapes.add(scanner.parse(cell, parser));
    }
    boolean comment = scanner.isMarked() && shapes.get(0) != Shape.MISSING;
    return new SampleRow(
        scanner.line(),
        cells,
        shapes,
        scanner.filledCells(),
        comment,
        scanner.isFirstQuoted(),
        scanner.isUtf8());
  }

  int width() {
    return cells.size();
  }

  String cell(int column) {
    return column < width() ? cells.get(column) : "";
  }

  Shape shape(int column) {
    return column < width() ? shapes.get(column) : Shape.EMPTY;
  }

  boolean has(Shape shape) {
    return shapes.contains(shape);
  }

  boolean hasNumber() {
    for (Shape shape : shapes) {
      if (shape.isNumber()) {
        return true;
      }
    }
    return false;
  }

  /** The row in a message. */
  String quote() {
    return Origin.quote(String.join(" ", cells.subList(0, filled)));
  }
}
