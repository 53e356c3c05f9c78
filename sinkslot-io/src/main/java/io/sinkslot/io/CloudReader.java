package io.sinkslot.io;

import io.sinkslot.io.columns.Column;
import io.sinkslot.io.columns.ColumnMatcher;
import io.sinkslot.io.columns.Content;
import io.sinkslot.io.source.Location;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads clouds, matrices, weights and labels from tables of text, .npy, .npz, .ply, .xyz, PNG and
 * JPEG, gzipped or not.
 *
 * <pre>{@code
 * PointCloud cloud = CloudReader.defaults().withWeightColumn("mass").read(path).cloud();
 * }</pre>
 *
 * <p>A file's content decides its format. The path {@code -} is standard input, and {@code
 * data.npz/name} is an array in an archive. Every fault is a {@link BadFileException}; where its
 * message names an option such as {@code --skip-lines}, the method of that name does the same.
 * Readers are immutable and safe to share between threads.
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

  /** Reads this array of a .npz archive, unless the path names another. */
  public CloudReader withArray(String name) {
    return with(next -> next.array = name);
  }

  /** Reads images in this way; by default as {@link ImageMode#COLOURS}. */
  public CloudReader withImage(ImageMode mode) {
    return with(next -> next.imageMode = mode);
  }

  /** Reads a cloud, one point a row. */
  public CloudFile read(Path file) {
    return new CloudFile(Formats.readNumbers(file, settings));
  }

  /**
   * Reads clouds that are to be compared. Files that name the same coordinates in another order or
   * letter case are matched by name; different dimensions are refused.
   */
  public List<CloudFile> readMatched(List<Path> files) {
    if (files.stream().filter(file -> Location.of(file).isStandardInput()).count() > 1) {
      throw new BadFileException("Standard input can be read only once, but - is given twice.");
    }
    List<CloudFile> clouds = new ArrayList<>();
    ColumnMatcher matcher = new ColumnMatcher();
    for (Path file : files) {
      Content content = Formats.readNumbers(file, settings);
      matcher.match(content);
      clouds.add(new CloudFile(content));
    }
    return List.copyOf(clouds);
  }

  /** Reads the numbers that would be a cloud's coordinates. {@code notes} hears how. */
  public Matrix readMatrix(Path file, Consumer<String> notes) {
    Content content = Formats.readNumbers(file, settings);
    content.reportTo(notes);
    Matrix matrix = Matrix.of(content.values(), content.coordinates().size());
    return Column.anyNamed(content.coordinates())
        ? matrix.withColumnNames(content.coordinates().stream().map(Column::name).toList())
        : matrix;
  }

  /**
   * Reads one column, or one row, of {@code count} weights that are not negative and not all zero.
   * {@code notes} hears how.
   */
  public double[] readWeights(Path file, int count, Consumer<String> notes) {
    Content content = Formats.readNumbers(file, with(next -> next.onlyWeights = true).settings);
    double[] weights = content.values();
    int columns = content.coordinates().size();
    if (columns > 1 && columns < weights.length) {
      throw content
          .origin()
          .fault("weights are one column, but it has " + Column.list(content.coordinates()) + ".");
    }
    if (weights.length != count) {
      throw content
          .origin()
          .fault(
              "it has "
                  + Origin.count(weights.length, "weight")
                  + " for "
                  + Origin.count(count, "point")
                  + ".");
    }
    if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
      throw content.origin().fault("all its weights are zero.");
    }
    content.reportTo(notes);
    return weights;
  }

  /**
   * Reads {@code count} labels as text, from the only column beside an index or the one that {@link
   * #withColumns} names. One row more than that is taken for a header.
   */
  public List<String> readLabels(Path file, int count) {
    return Formats.readLabels(file, count, settings);
  }

  private CloudReader with(Consumer<ReadSettings> change) {
    ReadSettings next = settings.copy();
    change.accept(next);
    return new CloudReader(next);
  }
}
