package io.sinkslot.io.parquet;

import io.sinkslot.io.BadFileException;
import io.sinkslot.io.columns.Column;
import io.sinkslot.io.columns.Column.Kind;
import io.sinkslot.io.columns.Content;
import io.sinkslot.io.columns.RowBuffer;
import io.sinkslot.io.parquet.Leaf.Sort;
import io.sinkslot.io.source.ByteSource;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.RandomFile;
import io.sinkslot.io.source.ReadSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads a Parquet file, one point a row. A column of vectors is a column for each element. */
public final class ParquetReader {
  private final RandomFile file;
  private final Footer footer;
  private final Pages pages;
  private final List<String> index;
  private final Origin origin;
  private final List<Column> columns = new ArrayList<>();
  private final List<Field> fieldOfColumn = new ArrayList<>();

  private ParquetReader(RandomFile file, Origin origin) throws IOException {
    this.file = file;
    this.origin = origin;
    footer = new Footer(file, origin);
    pages = new Pages(file, origin);
    index = footer.index();
  }

  /** Reads the column of vectors, or else all columns of numbers, or what the settings choose. */
  public static Content read(ByteSource source, ReadSettings settings, Origin origin)
      throws IOException {
    try (RandomFile file = source.rest(0, origin)) {
      ParquetReader reader = new ParquetReader(file, origin);
      reader.listColumns(settings);
      RowBuffer buffer = new RowBuffer(reader.columns, settings, origin);
      // The footer is checked against itself before its count of rows is trusted.
      for (Column column : buffer.selection().used()) {
        reader.footer.chunks(reader.fieldOfColumn.get(column.position()).leaf());
      }
      return buffer.fill(
          reader.footer.rows(), (wanted, asText) -> reader.scan(wanted, asText, buffer));
    } catch (BadFileException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      throw new BadFileException(
          origin.name() + ": it is damaged: its pages do not fit its footer.", e);
    }
  }

  private void listColumns(ReadSettings settings) throws IOException {
    List<Leaf> vectors = defaultVectors();
    if (vectors.size() > 1 && settings.columns.isEmpty()) {
      throw origin.fault(
          "it has several columns of vectors. Choose among "
              + String.join(
                  ", ", vectors.stream().limit(20).map(v -> Origin.printable(v.name())).toList())
              + " with --columns.");
    }
    for (Leaf leaf : footer.leaves()) {
      boolean wanted = settings.columns.isEmpty() && vectors.contains(leaf);
      int width = isVector(leaf) && (wanted || mayBeMeant(leaf, settings)) ? length(leaf) : 0;
      Limits.checkColumns(origin, (long) columns.size() + Math.max(1, width));
      Field field = new Field(leaf, columns.size(), width);
      Kind kind = kind(leaf, vectors.isEmpty());
      for (int k = 0; k < Math.max(1, width); k++) {
        String name = width == 0 ? leaf.name() : Column.element(leaf.name(), k);
        columns.add(new Column(columns.size(), name, wanted && width > 0 ? Kind.COORDINATE : kind));
        fieldOfColumn.add(field);
      }
    }
  }

  /** Lists of whole numbers are more often tokens than positions, and so come last. */
  private List<Leaf> defaultVectors() {
    List<Leaf> vectors = footer.leaves().stream().filter(ParquetReader::isVector).toList();
    List<Leaf> real = vectors.stream().filter(leaf -> leaf.sort() == Sort.REAL).toList();
    boolean others = footer.leaves().stream().anyMatch(leaf -> kind(leaf, true) == Kind.COORDINATE);
    return real.isEmpty() && !others ? vectors : real;
  }

  private static boolean isVector(Leaf leaf) {
    return leaf.repeated() == 1 && leaf.isNumeric();
  }

  private Kind kind(Leaf leaf, boolean numbersAreCoordinates) {
    if (leaf.repeated() > 0) {
      return leaf.sort() == Sort.TEXT ? Kind.TEXT : Kind.ATTRIBUTE;
    }
    if (index.contains(leaf.name())
        || (leaf.sort() == Sort.WHOLE && Column.isIndexName(leaf.name()))) {
      return Kind.INDEX;
    }
    if (footer.rows() > 0 && footer.isEmpty(leaf)) {
      return Kind.EMPTY;
    }
    return switch (leaf.sort()) {
      case TEXT -> Kind.TEXT;
      case TIME -> Kind.TIME;
      case TRUTH -> Kind.ATTRIBUTE;
      case WHOLE, REAL -> numbersAreCoordinates ? Kind.COORDINATE : Kind.ATTRIBUTE;
    };
  }

  /** Only its first page tells a vector's length, which the numbers of later columns depend on. */
  private static boolean mayBeMeant(Leaf leaf, ReadSettings settings) {
    return Stream.of(
            settings.columns.stream(),
            Stream.ofNullable(settings.weightColumn),
            Stream.ofNullable(settings.labelColumn),
            settings.conditions.stream().map(ReadSettings.Condition::column))
        .flatMap(names -> names)
        .anyMatch(
            name ->
                name.matches("[\\d -]+") || Column.key(name).startsWith(Column.key(leaf.name())));
  }

  private int length(Leaf leaf) throws IOException {
    Cursor cursor = cursor(leaf, false);
    long length = 0;
    while (length == 0 && cursor.hasSlot()) {
      length = cursor.list(new double[0], 0, 0);
    }
    Limits.checkColumns(origin, length);
    return (int) length;
  }

  private void scan(List<Column> wanted, boolean asText, RowBuffer buffer) throws IOException {
    List<Field> singles = new ArrayList<>();
    for (int first :
        wanted.stream()
            .mapToInt(c -> fieldOfColumn.get(c.position()).first())
            .distinct()
            .toArray()) {
      Field field = fieldOfColumn.get(first);
      if (field.width() > 0) {
        readVectors(field, buffer);
      } else if (field.leaf().repeated() > 0) {
        throw origin.fault(
            columns.get(first).place() + " holds lists that are no vectors of numbers.");
      } else if (asText || !field.leaf().hasNumbers()) {
        Cursor cursor = cursor(field.leaf(), true);
        for (long row = 0; row < footer.rows(); row++) {
          buffer.putText(row, first, cursor.text());
        }
      } else {
        singles.add(field);
      }
    }
    new NumberColumns(file, footer, buffer, origin).read(singles);
  }

  private void readVectors(Field field, RowBuffer buffer) throws IOException {
    refuseSparse(field.leaf());
    Cursor cursor = cursor(field.leaf(), false);
    int width = field.width();
    int most = Math.max(8, RowBuffer.TILE_VALUES / width);
    double[] values = new double[most * width];
    for (long row = 0; row < footer.rows(); row += most) {
      int count = (int) Math.min(most, footer.rows() - row);
      for (int k = 0; k < count; k++) {
        long length = cursor.list(values, k * width, width);
        if (length == 0) {
          Arrays.fill(values, k * width, (k + 1) * width, Double.NaN);
        } else if (length != width) {
          throw origin.fault(
              "row " + (row + k + 1) + ", column " + Origin.printable(field.leaf().name()),
              "the vector has "
                  + Origin.count(length, "number")
                  + ", but the first has "
                  + width
                  + ". Choose other coordinates with --columns.");
        }
      }
      buffer.put(row, count, field.first(), width, values);
    }
    if (cursor.hasSlot()) {
      throw origin.fault(
          "its footer claims fewer rows than " + Origin.quote(field.leaf().name()) + " has.");
    }
  }

  /** Spark's vectors keep their values beside indices, which only the sparse ones have. */
  private void refuseSparse(Leaf values) throws IOException {
    String indices = values.name().replaceFirst("\\.values$", ".indices");
    for (Leaf leaf : footer.leaves()) {
      if (!leaf.equals(values)
          && leaf.name().equals(indices)
          && isVector(leaf)
          && length(leaf) > 0) {
        throw origin.fault(
            Origin.quote(values.name())
                + " holds sparse vectors. Save them as arrays, as Spark's vector_to_array does.");
      }
    }
  }

  private Cursor cursor(Leaf leaf, boolean asText) {
    return new Cursor(pages, leaf, origin).start(leaf, footer, asText);
  }
}
