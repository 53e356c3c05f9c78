package io.sinkslot.io;

import io.sinkslot.PointCloud;
import io.sinkslot.io.columns.Column;
import io.sinkslot.io.columns.Content;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;

/** A cloud, with the account of how its file was read. Immutable. */
public final class CloudFile {
  private final String name;
  private final PointCloud cloud;
  private final List<String> columnNames;
  private final List<String> coordinates;
  private final List<Column> leftOut;
  private final List<String> notes;
  private final String summary;
  private final FileFormat format;
  private final Rows rows;
  private final List<String> labels;
  private final boolean weighted;

  CloudFile(Content content, FileFormat format) {
    Origin origin = content.origin();
    int dimension = content.coordinates().size();
    double[] weights = content.weights();
    try {
      PointCloud points = PointCloud.of(content.values(), dimension);
      cloud = weights == null ? points : points.withWeights(weights);
    } catch (IllegalArgumentException e) {
      throw new BadFileException(origin.name() + ": " + e.getMessage(), e);
    } catch (OutOfMemoryError e) {
      // The room for this copy was counted, but a collector may not have it in one piece.
      throw Limits.outOfHeap(origin, 2L * content.values().length * Double.BYTES);
    }
    name = origin.name();
    columnNames =
        Column.anyNamed(content.coordinates())
            ? content.coordinates().stream().map(Column::name).toList()
            : List.of();
    coordinates = content.coordinates().stream().map(Column::label).toList();
    leftOut = content.leftOut();
    notes = origin.notes();
    summary = content.summary();
    this.format = format;
    rows = content.rows();
    labels = content.labels();
    weighted = weights != null;
  }

  private CloudFile(CloudFile file, PointCloud cloud) {
    this.cloud = cloud;
    name = file.name;
    columnNames = file.columnNames;
    coordinates = file.coordinates;
    leftOut = file.leftOut;
    notes = file.notes;
    summary = file.summary + "; standardised";
    format = file.format;
    rows = file.rows;
    labels = file.labels;
    weighted = file.weighted;
  }

  /**
   * The same clouds with each coordinate divided by its standard deviation over all their points
   * together, whatever their weights. A coordinate that is constant stays as it is.
   *
   * @throws IllegalArgumentException if their dimensions differ
   */
  public static List<CloudFile> standardised(List<CloudFile> files) {
    if (files.isEmpty()) {
      return files;
    }
    double[] deviations = Deviations.of(files.stream().map(CloudFile::cloud).toList());
    List<CloudFile> scaled = new ArrayList<>();
    for (CloudFile file : files) {
      double[] values = file.cloud.coordinates();
      for (int k = 0; k < values.length; k++) {
        double deviation = deviations[k % deviations.length];
        values[k] /= deviation == 0 ? 1 : deviation;
      }
      scaled.add(new CloudFile(file, file.cloud.withCoordinates(values)));
    }
    return List.copyOf(scaled);
  }

  /** The format that the file was found to have. */
  public FileFormat format() {
    return format;
  }

  /** The rows of the file that the points came from; for a grid, its cells row by row. */
  public Rows rows() {
    return rows;
  }

  /**
   * The points that stand in the same rows as the points of another file, without weights: their
   * features, for example. This file has a row for each row of the other, or one for each point.
   *
   * @throws BadFileException if it has neither, or one of those rows was left out
   */
  public PointCloud pointsAt(Rows wanted) {
    boolean byRow = rows.inFile() == wanted.inFile();
    if (!byRow && rows.inFile() != wanted.size()) {
      throw new BadFileException(
          name
              + ": it has "
              + Origin.count(rows.inFile(), "row")
              + " for a cloud of "
              + wanted.inFile()
              + ".");
    }
    int dimension = cloud.dimension();
    double[] values = new double[wanted.size() * dimension];
    for (int point = 0, own = 0; point < wanted.size(); point++) {
      int row = byRow ? wanted.number(point) : point;
      while (own < rows.size() - 1 && rows.number(own) < row) {
        own++;
      }
      if (rows.number(own) != row) {
        throw new BadFileException(name + ", row " + (row + 1) + ": a value is missing.");
      }
      for (int axis = 0; axis < dimension; axis++) {
        values[point * dimension + axis] = cloud.coordinate(own, axis);
      }
    }
    return PointCloud.of(values, dimension);
  }

  /** Each point's label; none unless {@link CloudReader#withLabelColumn} named their column. */
  public List<String> labels() {
    return labels;
  }

  /** Whether the file gave weights, whose total is then {@link PointCloud#totalWeight()}. */
  public boolean isWeighted() {
    return weighted;
  }

  /** The file's name, as messages give it. */
  public String name() {
    return name;
  }

  /** The points, in the file's order, with the file's weights if it gave any. */
  public PointCloud cloud() {
    return cloud;
  }

  /** The name of each coordinate; no names at all if the file has none. */
  public List<String> columnNames() {
    return columnNames;
  }

  /** The columns that became coordinates, each by its name or else its number from 1. */
  public List<String> coordinates() {
    return coordinates;
  }

  /** The columns that were left out, each with the reason: {@code "species (text)"}. */
  public List<String> leftOut() {
    // A sparse matrix may have millions, of which most callers ask only whether there are any.
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return leftOut.get(index).leftOut();
      }

      @Override
      public int size() {
        return leftOut.size();
      }
    };
  }

  /** What a user should be told: lines that were passed over, and choices that were made. */
  public List<String> notes() {
    return notes;
  }

  /** One line for people on which columns became coordinates and weights, and which did not. */
  public String summary() {
    return summary;
  }
}
