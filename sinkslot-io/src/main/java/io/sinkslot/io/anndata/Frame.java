package io.sinkslot.io.anndata;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.sinkslot.io.columns.Column;
import io.sinkslot.io.columns.RowBuffer;
import io.sinkslot.io.columns.SparseMatrix;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One of AnnData's tables, such as obs, in the layout of any version. */
final class Frame {
  /**
   * A column.
   *
   * @param categories what its values are codes for, where -1 is missing
   * @param mask true where a value is missing
   */
  private record Series(
      StoredArray values, @Nullable StoredArray categories, @Nullable StoredArray mask) {
    StoredArray shown() {
      return categories == null ? values : categories;
    }
  }

  private final Hdf5 file;
  private final Node node;
  private final Map<String, StoredArray> fields;
  private final List<String> names;

  /** The table at a group or, before AnnData 0.7, in an array of records. */
  Frame(Hdf5 file, Node node) {
    this.file = file;
    this.node = node;
    fields = node instanceof Dataset records ? new StoredArray(file, records).fields() : Map.of();
    Set<String> all = new LinkedHashSet<>(fields.keySet());
    all.addAll(Hdf5.attribute(node, "_index"));
    all.addAll(Hdf5.attribute(node, "column-order"));
    names = List.copyOf(all);
    if (names.isEmpty()) {
      throw file.origin().fault(Origin.quote(node.getPath()) + " is no table of AnnData.");
    }
  }

  /** The columns' names. The first is the index. */
  List<String> names() {
    return names;
  }

  long rows() {
    return series(names.get(0)).values().checked().rows();
  }

  boolean isText(String name) {
    return series(name).shown().isText();
  }

  /** Whether a column holds quantities, and no categories, words or truths. */
  boolean isQuantity(String name) {
    Series series = series(name);
    return series.categories() == null && !series.values().isText() && !series.values().isTruth();
  }

  /** A column's cells, with "" for a missing one. */
  List<String> texts(String name) throws IOException {
    Series series = series(name);
    StoredArray categories = series.categories();
    List<String> texts;
    if (categories == null) {
      texts = new ArrayList<>(series.values().texts());
    } else {
      List<String> known = categories.texts();
      SparseMatrix.Sequence codes = series.values().sequence();
      texts = new ArrayList<>();
      while (texts.size() < codes.size()) {
        int code = code(codes.next(), known.size());
        texts.add(code < 0 ? "" : known.get(code));
      }
    }
    masked(series).stream().forEach(row -> texts.set(row, ""));
    return texts;
  }

  /** Hands a column of so many rows to a buffer. */
  void put(Column column, int rows, boolean asText, RowBuffer buffer) throws IOException {
    Series series = series(column.name());
    if (series.values().rows() != rows) {
      throw file.origin()
          .fault(column.place() + " has " + series.values().rows() + " rows, not " + rows + ".");
    }
    if (asText || series.shown().isText()) {
      List<String> texts = texts(column.name());
      for (int row = 0; row < rows; row++) {
        buffer.putText(row, column.position(), texts.get(row));
      }
      return;
    }
    double[] values = numbers(series.values());
    StoredArray categories = series.categories();
    if (categories != null) {
      double[] known = numbers(categories);
      Arrays.setAll(
          values,
          row -> code(values[row], known.length) < 0 ? Double.NaN : known[(int) values[row]]);
    }
    masked(series).stream().forEach(row -> values[row] = Double.NaN);
    buffer.put(0, rows, column.position(), 1, values);
  }

  private double[] numbers(StoredArray array) throws IOException {
    SparseMatrix.Sequence sequence = array.sequence();
    Limits.requireHeap(file.origin(), 0, sequence.size() * Double.BYTES);
    double[] values = new double[Math.toIntExact(sequence.size())];
    for (int k = 0; k < values.length; k++) {
      values[k] = sequence.next();
    }
    return values;
  }

  private BitSet masked(Series series) throws IOException {
    BitSet missing = new BitSet();
    StoredArray mask = series.mask();
    double[] flags = mask == null ? new double[0] : numbers(mask);
    for (int row = 0; row < flags.length; row++) {
      missing.set(row, flags[row] != 0);
    }
    return missing;
  }

  private int code(double value, int categories) {
    if (!(value >= -1 && value < categories)) {
      throw file.origin().fault("it is damaged: a code names no category.");
    }
    return (int) value;
  }

  private Series series(String name) {
    StoredArray field = fields.get(name);
    if (field != null) {
      return new Series(field, optional(file.root(), "uns/" + name + "_categories"), null);
    }
    if (file.find(node, name) instanceof Group group) {
      return file.find(group, "codes") == null
          ? new Series(file.array(group, "values"), null, optional(group, "mask"))
          : new Series(file.array(group, "codes"), file.array(group, "categories"), null);
    }
    return new Series(file.array(node, name), optional(node, "__categories/" + name), null);
  }

  private @Nullable StoredArray optional(Node from, String path) {
    return file.find(from, path) == null ? null : file.array(from, path);
  }
}
