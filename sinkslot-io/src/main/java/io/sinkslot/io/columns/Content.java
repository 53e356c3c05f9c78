package io.sinkslot.io.columns;

import io.sinkslot.io.source.Origin;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The numbers that were read from a file, and where they came from. */
public final class Content {
  private final Origin origin;
  private final double[] values;
  private final double @Nullable [] weights;
  private final List<Column> leftOut;
  private final @Nullable Column weight;
  private List<Column> coordinates;

  Content(Origin origin, Selection selection, double[] values, double @Nullable [] weights) {
    this.origin = origin;
    this.values = values;
    this.weights = weights;
    this.coordinates = selection.coordinates();
    this.leftOut = selection.leftOut();
    this.weight = selection.weight();
  }

  /** The file. */
  public Origin origin() {
    return origin;
  }

  /** The coordinates, row after row; not a copy. */
  public double[] values() {
    return values;
  }

  /** The weights, where the file gave any; not a copy. */
  public double @Nullable [] weights() {
    return weights;
  }

  /** The columns of {@link #values}. */
  public List<Column> coordinates() {
    return coordinates;
  }

  /** The columns that are neither a coordinate nor the weight. */
  public List<Column> leftOut() {
    return leftOut;
  }

  /** One line on the part of each column. */
  public String summary() {
    List<String> reasons = leftOut.stream().limit(12).map(Column::leftOut).toList();
    int unnamed = leftOut.size() - reasons.size();
    return "coordinates "
        + (Column.anyNamed(coordinates) ? "" : "from columns ")
        + Column.list(coordinates)
        + (weight == null ? "" : "; weights from " + weight.place())
        + (reasons.isEmpty() ? "" : "; left out " + String.join(", ", reasons))
        + (unnamed == 0 ? "" : " and " + unnamed + " more");
  }

  /** Passes on the notes, for a file that gets no summary of its own. */
  public void reportTo(Consumer<String> listener) {
    origin.notes().forEach(listener);
    if (leftOut.stream().anyMatch(column -> column.kind() == Column.Kind.TEXT)) {
      listener.accept(origin.name() + ": " + summary());
    }
  }

  /** Makes coordinate {@code order.get(k)} the k-th. */
  void reorder(List<Integer> order) {
    int[] from = order.stream().mapToInt(Integer::intValue).toArray();
    double[] row = new double[from.length];
    for (int start = 0; start < values.length; start += row.length) {
      System.arraycopy(values, start, row, 0, row.length);
      for (int k = 0; k < row.length; k++) {
        values[start + k] = row[from[k]];
      }
    }
    coordinates = order.stream().map(coordinates::get).toList();
  }
}
