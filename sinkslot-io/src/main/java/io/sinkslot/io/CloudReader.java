package io.sinkslot.io;

import io.sinkslot.io.columns.Column;
import io.sinkslot.io.columns.ColumnMatcher;
import io.sinkslot.io.columns.Content;
import io.sinkslot.io.source.Location;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import io.sinkslot.io.source.ReadSettings.Condition;
import io.sinkslot.io.source.ReadSettings.Purpose;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Reads clouds, matrices, weights and labels from files of every {@link FileFormat}.
 *
 * <pre>{@code
 * PointCloud cloud = CloudReader.defaults().withWeightColumn("mass").read(path).cloud();
 * }</pre>
 *
 * <p>A file's content decides its format. The path {@code -} is standard input, and {@code
 * data.npz/name} or {@code data.h5ad/obsm/X_pca} is a part of a file. A setting for one format has
 * no effect on another. Every fault is a {@link BadFileException}; where its message names an
 * option such as {@code --skip-lines}, the method of that name does the same. Readers are immutable
 * and safe to share between threads.
 */
public final class CloudReader {
  private static final CloudReader DEFAULTS = new CloudReader(new ReadSettings());

  private final ReadSettings settings;

  private CloudReader(ReadSettings settings) {
    this.settings = settings;
  }

  /** The reader that works everything out from the file. */
  public static CloudReader defaults() {
    return DEFAULTS;
  }

  /** Takes these coordinates: names, numbers from 1, or ranges such as "2-8". None means all. */
  public CloudReader withColumns(List<String> columns) {
    return with(next -> next.columns = List.copyOf(columns));
  }

  /** Takes the weights from the column of this name or number. */
  public CloudReader withWeightColumn(String column) {
    return with(next -> next.weightColumn = column);
  }

  /** Leaves out the columns of these names, where a file has them and no others are chosen. */
  public CloudReader withoutColumns(List<String> names) {
    return with(next -> next.unwantedColumns = List.copyOf(names));
  }

  /** Keeps the column of this name or number as text, for {@link CloudFile#labels()}. */
  public CloudReader withLabelColumn(String column) {
    return with(next -> next.labelColumn = column);
  }

  /** Says whether to keep the names in a file's index, for {@link Rows#names()}. */
  public CloudReader withRowNames(boolean keep) {
    return with(next -> next.rowNames = keep);
  }

  /**
   * Keeps only the rows that have this value in this column, which is then no coordinate unless it
   * is chosen. Calls add up: a row needs one of the values given for each column.
   */
  public CloudReader withWhere(String column, String value) {
    List<Condition> conditions = new ArrayList<>(settings.conditions);
    conditions.add(new Condition(column, value));
    return with(next -> next.conditions = List.copyOf(conditions));
  }

  /**
   * Says whether to leave out, with a note, the rows in which a coordinate, the weight or the label
   * is missing or not finite. Otherwise they are refused.
   */
  public CloudReader withDropMissing(boolean drop) {
    return with(next -> next.dropMissing = drop);
  }

  /**
   * Says whether a table, an array or an image's brightness is a density: each cell a point at
   * (column, row), both from 0, with its value for a weight.
   */
  public CloudReader withGrid(boolean grid) {
    return with(next -> next.grid = grid);
  }

  /** Replaces every coordinate x by asinh(x / cofactor). */
  public CloudReader withArcsinh(double cofactor) {
    if (!(cofactor > 0 && Double.isFinite(cofactor))) {
      throw new IllegalArgumentException(
          "The cofactor of --arcsinh must be positive and finite, not " + cofactor + ".");
    }
    return with(next -> next.cofactor = cofactor);
  }

  /**
   * Says whether to take all channels of an FCS file as they are stored. Otherwise $PnE and $PnG
   * are undone, and the time channel is left out.
   */
  public CloudReader withRaw(boolean raw) {
    return with(next -> next.raw = raw);
  }

  /** Says whether to undo the spillover that an FCS file's matrix describes. */
  public CloudReader withCompensate(boolean compensate) {
    return with(next -> next.compensate = compensate);
  }

  /** Says whether a table's last row holds sums, and is no point. */
  public CloudReader withTotalRow(boolean totalRow) {
    return with(next -> next.totalRow = totalRow);
  }

  /** Splits a table's rows at this ASCII character. A space stands for any run of blanks. */
  public CloudReader withDelimiter(char delimiter) {
    if (delimiter > '~'
        || Character.isLetterOrDigit(delimiter)
        || "\"#.+-\r\n".indexOf(delimiter) >= 0) {
      throw new IllegalArgumentException(
          Origin.quote("" + delimiter) + " cannot separate numbers.");
    }
    return with(next -> next.delimiter = delimiter);
  }

  /** Takes '.' or ',' for the decimal mark, and the other for a mark between thousands. */
  public CloudReader withDecimal(char mark) {
    if (mark != '.' && mark != ',') {
      throw new IllegalArgumentException(
          "The decimal mark is a point or a comma, not " + mark + ".");
    }
    return with(next -> next.decimalMark = mark);
  }

  /**
   * Decodes tables that have no byte-order mark in this encoding. Only names and labels need it.
   */
  public CloudReader withEncoding(Charset encoding) {
    return with(next -> next.encoding = encoding);
  }

  /** Says whether a table's first row names its columns. */
  public CloudReader withHeader(boolean header) {
    return with(next -> next.header = header);
  }

  /** Passes over the first lines of a table. */
  public CloudReader withSkipLines(int lines) {
    if (lines < 0) {
      throw new IllegalArgumentException("The number of lines to skip is negative: " + lines + ".");
    }
    return with(next -> next.skippedLines = lines);
  }

  /**
   * Reads this part of a file, unless the path names another: an array of a .npz archive, a matrix
   * of an AnnData file such as "obsm/X_pca", or an FCS file's data set by its number from 1.
   */
  public CloudReader withArray(String name) {
    return with(next -> next.array = name);
  }

  /** Reads images in this way; by default as {@link ImageMode#COLOURS}. */
  public CloudReader withImage(ImageMode mode) {
    return with(next -> next.imageMode = mode);
  }

  /** Reads a cloud, one point a row. */
  public CloudFile read(Path file) {
    return readMatched(List.of(file)).get(0);
  }

  /**
   * Reads clouds that are to be compared. Files that name the same coordinates in another order or
   * letter case are matched by name; different dimensions are refused.
   */
  public List<CloudFile> readMatched(List<Path> files) {
    return readMatched(files, Collections.nCopies(files.size(), this));
  }

  /**
   * Like {@link #readMatched(List)}, with a reader for each file. Where two readers choose
   * different columns, these pair in the order in which they were chosen.
   */
  public static List<CloudFile> readMatched(List<Path> files, List<CloudReader> readers) {
    if (readers.size() != files.size()) {
      throw new IllegalArgumentException(
          "There are " + readers.size() + " readers for " + files.size() + " files.");
    }
    if (files.stream().filter(file -> Location.of(file).isStandardInput()).count() > 1) {
      throw new BadFileException("Standard input can be read only once, but - is given twice.");
    }
    List<CloudFile> clouds = new ArrayList<>();
    ColumnMatcher matcher = new ColumnMatcher();
    for (int k = 0; k < files.size(); k++) {
      List<String> first = readers.get(0).settings.columns;
      ReadSettings own = readers.get(k).settings;
      Formats.Read read = Formats.readNumbers(files.get(k), own);
      matcher.match(
          read.content(), !first.isEmpty() && !own.columns.isEmpty() && !own.columns.equals(first));
      clouds.add(new CloudFile(read.content(), read.format()));
    }
    return List.copyOf(clouds);
  }

  /** Reads the numbers that would be a cloud's coordinates. {@code notes} hears how. */
  public Matrix readMatrix(Path file, Consumer<String> notes) {
    Content content = Formats.readNumbers(file, settings).content();
    content.reportTo(notes);
    Matrix matrix = Matrix.of(content.values(), content.coordinates().size());
    return Column.anyNamed(content.coordinates())
        ? matrix.withColumnNames(content.coordinates().stream().map(Column::name).toList())
        : matrix;
  }

  /** Like {@link #readMatrix} for costs, among which +∞ ({@code inf}) is a value. */
  public Matrix readCosts(Path file, Consumer<String> notes) {
    return with(next -> {
          next.purpose = Purpose.COSTS;
          next.dropMissing = false;
          next.conditions = List.of();
        })
        .readMatrix(file, notes);
  }

  /**
   * Reads one column, or one row, of {@code count} weights that are not negative and not all zero.
   * {@code notes} hears how.
   */
  public double[] readWeights(Path file, int count, Consumer<String> notes) {
    return readWeights(file, Rows.all(count), notes);
  }

  /**
   * Like {@link #readWeights(Path, int, Consumer)}, for the points of a cloud that may lack some of
   * its file's rows. The file of weights has one for each of those rows, or one for each point.
   */
  public double[] readWeights(Path file, Rows rows, Consumer<String> notes) {
    ReadSettings masses = settings.copy();
    masses.purpose = Purpose.WEIGHTS;
    masses.dropMissing = !rows.isWhole();
    Content content = Formats.readNumbers(file, masses).content();
    Origin origin = content.origin();
    double[] all = content.values();
    int columns = content.coordinates().size();
    if (columns > 1 && columns < all.length) {
      throw origin.fault(
          "weights are one column, but it has " + Column.list(content.coordinates()) + ".");
    }
    if (all.length != rows.inFile() && all.length != rows.size()) {
      throw origin.fault(
          "it has "
              + Origin.count(all.length, "weight")
              + " for "
              + Origin.count(rows.inFile(), rows.isWhole() ? "point" : "row")
              + ".");
    }
    double[] weights = new double[rows.size()];
    for (int point = 0; point < weights.length; point++) {
      int row = all.length == weights.length ? point : rows.number(point);
      weights[point] = all[row];
      if (!Double.isFinite(all[row])) {
        throw origin.fault("row " + (row + 1), "the weight is missing or not finite.");
      }
    }
    if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
      throw origin.fault("all its weights are zero.");
    }
    content.reportTo(notes);
    return weights;
  }

  /**
   * Reads {@code count} labels as text, from the only column beside an index or the one that {@link
   * #withColumns} names. One row more than that is taken for a header.
   */
  public List<String> readLabels(Path file, int count) {
    return readLabels(file, Rows.all(count));
  }

  /**
   * Like {@link #readLabels(Path, int)}, for the points of a cloud that may lack some of its file's
   * rows. The file of labels has one for each of those rows, or one for each point.
   */
  public List<String> readLabels(Path file, Rows rows) {
    List<String> all = Formats.readLabels(file, rows, settings);
    return all.size() == rows.size()
        ? all
        : IntStream.range(0, rows.size()).mapToObj(point -> all.get(rows.number(point))).toList();
  }

  private CloudReader with(Consumer<ReadSettings> change) {
    ReadSettings next = settings.copy();
    change.accept(next);
    return new CloudReader(next);
  }
}
