package io.sinkslot.io.anndata;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.sinkslot.io.BadFileException;
import io.sinkslot.io.columns.Column;
import io.sinkslot.io.columns.Content;
import io.sinkslot.io.columns.RowBuffer;
import io.sinkslot.io.columns.SparseMatrix;
import io.sinkslot.io.source.ByteSource;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.RandomFile;
import io.sinkslot.io.source.ReadSettings;
import io.sinkslot.io.source.Unpacker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/** Reads a matrix of an AnnData file, one point a cell, beside the columns of its table obs. */
public final class AnnDataReader {
  private static final String TOO_LARGE =
      "Or read less: an embedding such as FILE.h5ad/obsm/X_pca, some genes with --columns, or some cells with --where.";

  /** Hands columns of a matrix to a buffer. */
  private interface Cells {
    void put(List<Column> columns, boolean asText, RowBuffer buffer) throws IOException;
  }

  private record Part(long rows, List<Column> columns, Cells cells) {}

  private final Hdf5 file;
  private final Origin origin;
  private final String path;

  private AnnDataReader(Hdf5 file, String path) {
    this.file = file;
    this.path = path;
    origin = file.origin();
  }

  /** Reads X, or the part that the settings name. */
  public static Content read(ByteSource source, ReadSettings settings, Origin origin)
      throws IOException {
    try (RandomFile bytes = source.rest(0, origin);
        HdfFile root = new HdfFile(source.file())) {
      bytes.require(
          0, root.getHdfBackingStorage().getSuperblock().getEndOfFileAddress(), "its data");
      Hdf5 file = new Hdf5(root, bytes, new Unpacker(origin), origin);
      return new AnnDataReader(file, settings.array == null ? "X" : settings.array).read(settings);
    } catch (BadFileException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      // jHDF answers damage with any unchecked exception, and a loop of headers with recursion.
      boolean external = false;
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        external |= String.valueOf(cause.getMessage()).contains("External Data Files");
      }
      throw new BadFileException(
          origin.name()
              + (external
                  ? ": an array is kept in another file, which is never opened."
                  : ": it is cut off or damaged, or uses a feature of HDF5 that is not read, such as an array made of other files."),
          e);
    }
  }

  private Content read(ReadSettings settings) throws IOException {
    Part part = part();
    int width = part.columns().size();
    List<Column> columns = new ArrayList<>(part.columns());
    Node table = file.find(file.root(), "obs");
    boolean ofCells = path.matches("X|(layers|obsm)/.+|raw[./]X");
    Frame obs = table == null || !ofCells ? null : new Frame(file, table);
    if (obs != null) {
      if (obs.rows() != part.rows()) {
        throw origin.fault(
            "its matrix has " + part.rows() + " rows, but its obs has " + obs.rows() + ".");
      }
      for (String name : obs.names()) {
        // A column is opened only if it is asked for.
        boolean text =
            settings.conditions.stream().anyMatch(c -> c.column().equalsIgnoreCase(name))
                && obs.isText(name);
        Column.Kind kind = text ? Column.Kind.TEXT : Column.Kind.ATTRIBUTE;
        columns.add(
            new Column(
                columns.size(),
                name,
                columns.size() == width ? Column.Kind.INDEX : kind,
                "",
                true));
      }
    }
    RowBuffer buffer = new RowBuffer(columns, settings, origin);
    return buffer.fill(
        part.rows(),
        TOO_LARGE,
        (wanted, asText) -> {
          List<Column> own = wanted.stream().filter(column -> !column.annotation()).toList();
          if (!own.isEmpty()) {
            part.cells().put(own, asText, buffer);
          }
          for (Column column : wanted) {
            if (obs != null && column.annotation()) {
              obs.put(column, (int) part.rows(), asText, buffer);
            }
          }
        });
  }

  private Part part() throws IOException {
    Node obs = path.startsWith("obs/") ? file.find(file.root(), "obs") : null;
    if (obs != null) {
      return oneColumn(new Frame(file, obs), path.substring("obs/".length()));
    }
    Node node = file.find(file.root(), path);
    int slash = path.lastIndexOf('/');
    if (node == null
        && slash > 0
        && file.find(file.root(), path.substring(0, slash)) instanceof Dataset records) {
      StoredArray field = new StoredArray(file, records).fields().get(path.substring(slash + 1));
      if (field != null) {
        return dense(field);
      }
    }
    if (node == null) {
      throw noSuchPart();
    }
    if (node instanceof Dataset dataset) {
      StoredArray array = new StoredArray(file, dataset);
      return array.fields().isEmpty() ? dense(array) : table(new Frame(file, node));
    }
    if (!Hdf5.attribute(node, "_index").isEmpty()) {
      return table(new Frame(file, node));
    }
    return sparse(node);
  }

  private Part dense(StoredArray array) throws IOException {
    int width = array.checked().columns();
    return new Part(
        array.rows(),
        namedColumns(width),
        (columns, asText, buffer) -> {
          BitSet wanted = new BitSet();
          columns.forEach(column -> wanted.set(column.position()));
          // Rows of many genes come a few at a time, so that a column is not one value long.
          double[] values = new double[Math.max(RowBuffer.TILE_VALUES, 8 * width)];
          array.forget();
          for (long row = 0; row < array.rows(); ) {
            int count = array.read(row, values, wanted);
            buffer.put(row, count, 0, width, values);
            row += count;
          }
        });
  }

  private Part sparse(Node group) throws IOException {
    boolean old = Hdf5.attribute(group, "shape").isEmpty();
    List<String> shape = Hdf5.attribute(group, old ? "h5sparse_shape" : "shape");
    if (shape.size() != 2) {
      throw noSuchPart();
    }
    String format =
        String.join("", Hdf5.attribute(group, old ? "h5sparse_format" : "encoding-type"));
    SparseMatrix matrix =
        new SparseMatrix(
            format.replace("_matrix", ""),
            Long.parseLong(shape.get(0)),
            Long.parseLong(shape.get(1)),
            name -> file.array(group, name).sequence(),
            origin);
    matrix.checkShape();
    return new Part(matrix.rows(), namedColumns(matrix.columns()), matrix::scan);
  }

  private Part table(Frame frame) {
    List<Column> columns = new ArrayList<>();
    for (String name : frame.names()) {
      Column.Kind kind = frame.isText(name) ? Column.Kind.TEXT : Column.Kind.ATTRIBUTE;
      kind = frame.isQuantity(name) ? Column.Kind.COORDINATE : kind;
      columns.add(new Column(columns.size(), name, columns.isEmpty() ? Column.Kind.INDEX : kind));
    }
    return table(frame, columns);
  }

  /** A column of obs on its own, as a file of labels or weights. */
  private Part oneColumn(Frame frame, String name) {
    if (!frame.names().contains(name)) {
      throw origin.fault(
          "its obs has only " + Column.list(Column.coordinates(frame.names())) + ".");
    }
    return table(frame, Column.coordinates(List.of(name)));
  }

  private static Part table(Frame frame, List<Column> columns) {
    long rows = frame.rows();
    return new Part(
        rows,
        columns,
        (wanted, asText, buffer) -> {
          for (Column column : wanted) {
            frame.put(column, (int) rows, asText, buffer);
          }
        });
  }

  /** The genes' names for X and its layers; an embedding's columns have only numbers. */
  private List<Column> namedColumns(int width) throws IOException {
    boolean ofGenes = path.matches("(raw[./])?X|layers/.+");
    Node table = ofGenes ? file.find(file.root(), path.replaceFirst("X$|layers/.+", "var")) : null;
    if (table == null) {
      return Column.coordinates(Collections.nCopies(width, ""));
    }
    Frame genes = new Frame(file, table);
    if (genes.rows() != width) {
      throw origin.fault(
          "its matrix has " + width + " columns, but its var has " + genes.rows() + ".");
    }
    return Column.coordinates(genes.texts(genes.names().get(0)));
  }

  private BadFileException noSuchPart() {
    List<String> parts = new ArrayList<>();
    List<String> top = Hdf5.members(file.root());
    for (String name : List.of("X", "obsm", "layers")) {
      Node node = name.equals("X") ? null : file.find(file.root(), name);
      Collection<String> inner =
          node instanceof Dataset records
              ? new StoredArray(file, records).fields().keySet()
              : Hdf5.members(node);
      inner.forEach(member -> parts.add(name + "/" + member));
      if (name.equals("X") && top.contains(name)) {
        parts.add(name);
      }
    }
    if (!top.contains("obs")) {
      parts.addAll(top);
    }
    String choice =
        String.join(", ", parts.stream().distinct().limit(20).map(Origin::printable).toList());
    return origin.fault(
        "it has no matrix "
            + Origin.quote(path)
            + (parts.isEmpty()
                ? ", and none in obsm or layers."
                : ". Name one of " + choice + " behind the file's name, or with --array."));
  }
}
