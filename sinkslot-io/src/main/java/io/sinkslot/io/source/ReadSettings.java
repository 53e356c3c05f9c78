package io.sinkslot.io.source;

import io.sinkslot.io.ImageMode;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the caller said about a file; null stands for "find out". A reader changes only a fresh
 * {@link #copy()}, before it publishes it.
 */
public final class ReadSettings implements Cloneable {
  /** What a file's numbers stand for, which decides the values that they may take. */
  public enum Purpose {
    POINTS,
    WEIGHTS,
    /** A weight for each cell of a matrix. */
    DENSITY,
    /** Any real number, or positive infinity. */
    COSTS,
    /** The one column that would be a coordinate, as text. */
    LABELS;

    /** Whether no value may be negative. */
    public boolean isMass() {
      return this == WEIGHTS || this == DENSITY;
    }
  }

  /** A row is wanted if it has this value in this column. */
  public record Condition(String column, String value) {}

  public Purpose purpose = Purpose.POINTS;
  public List<String> columns = List.of();
  public List<String> unwantedColumns = List.of();
  public @Nullable String weightColumn;
  public @Nullable String labelColumn;
  public List<Condition> conditions = List.of();
  public boolean dropMissing;
  public boolean rowNames;
  public boolean grid;
  public @Nullable Double cofactor;

  public @Nullable Character delimiter;
  public @Nullable Character decimalMark;
  public @Nullable Charset encoding;
  public @Nullable Boolean header;
  public @Nullable Boolean totalRow;
  public int skippedLines;
  public @Nullable String array;
  public ImageMode imageMode = ImageMode.COLOURS;
  public boolean raw;
  public boolean compensate;

  /** The same settings, free to change. */
  public ReadSettings copy() {
    try {
      return (ReadSettings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
