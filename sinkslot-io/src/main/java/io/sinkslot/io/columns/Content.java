package io.sinkslot.io.columns;

import io.sinkslot.io.Rows;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The numbers that were read from a file, and where they came from. */
public final class Content {
  private final Origin origin;
  private final double[] values;
  private final double @Nullable [] weights;
  private final Selection selection;
  private final Rows rows;
  private final List<String> labels;
  private List<Column> coordinates;
  private boolean grid;

  Content(
      Origin origin,
      Selection selection,
      double[] values,
      double @Nullable [] weights,
      Rows rows,
      List<String> labels) {
    this.origin = origin;
    this.selection = selection;
    this.values = values;
    this.weights = weights;
    this.rows = rows;
    this.labels = labels;
    this.coordinates = selection.coordinates();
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
    return selection.leftOut();
  }

  /** The file's rows that were kept. */
  public Rows rows() {
    return rows;
  }

  /** The label of each row that was kept, if labels were asked for. */
  public List<String> labels() {
    return labels;
  }

  /** This matrix as a density: a point at (column, row) for each cell that is not missing. */
  public Content asGrid() {
    int width = coordinates.size();
    Limits.checkValues(origin, values.length, 2);
    Limits.requireHeap(origin, 0, 6L * values.length * Double.BYTES);
    int[] cells =
        IntStream.range(0, values.length).filter(cell -> Double.isFinite(values[cell])).toArray();
    double[] points = new double[2 * cells.length];
    double[] masses = new double[cells.length];
    for (int k = 0; k < cells.length; k++) {
      int row = cells[k] / width;
      points[2 * k] = cells[k] % width;
      points[2 * k + 1] = row;
      masses[k] = values[cells[k]];
    }
    if (cells.length < values.length) {
      origin.note("left out " + Origin.count(values.length - cells.length, "missing cell") + ".");
    }
    Content density =
        new Content(origin, selection, points, masses, Rows.of(values.length, cells), List.of());
    // Without names, they pair by position with the x and y of another cloud.
    density.coordinates = Column.coordinates(List.of("", ""));
    density.grid = true;
    return density;
  }

  /** Replaces each coordinate x by asinh(x / cofactor). */
  public void arcsinh(double cofactor) {
    for (int k = 0; k < values.length; k++) {
      double x = Math.abs(values[k] / cofactor);
      // The second form cannot overflow, and is exact to rounding from 2^28 on.
      double size =
          x < 0x1p28
              ? StrictMath.log1p(x + x * x / (1 + Math.sqrt(1 + x * x)))
              : StrictMath.log(x) + StrictMath.log(2);
      values[k] = Math.copySign(size, values[k]);
    }
  }

  /** One line on the part of each column. */
  public String summary() {
    List<Column> leftOut = leftOut();
    Column weight = selection.weight();
    Column label = selection.label();
    List<String> reasons = leftOut.stream().limit(12).map(Column::leftOut).toList();
    int unnamed = leftOut.size() - reasons.size();
    int width = selection.coordinates().size();
    return (grid
            ? "a grid of " + rows.inFile() / width + " rows and " + width + " columns"
            : "coordinates "
                + (Column.anyNamed(coordinates) ? "" : "from columns ")
                + Column.list(coordinates))
        + (rows.isWhole() || grid ? "" : "; " + rows.size() + " of " + rows.inFile() + " rows")
        + (label == null ? "" : "; labels from " + label.place())
        + (weight == null ? "" : "; weights from " + weight.place())
        + (reasons.isEmpty() ? "" : "; left out " + String.join(", ", reasons))
        + (unnamed == 0 ? "" : " and " + unnamed + " more");
  }

  /** Passes on the notes, for a file that gets no summary of its own. */
  public void reportTo(Consumer<String> listener) {
    origin.notes().forEach(listener);
    if (leftOut().stream().anyMatch(column -> column.kind() == Column.Kind.TEXT)) {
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
