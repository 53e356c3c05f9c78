package io.sinkslot.io;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a file that became a cloud's points, by which a result is joined back to the file.
 * Rows count from 0, without the header. Immutable.
 */
public final class Rows {
  private final int inFile;
  private final int @Nullable [] numbers;
  private final List<String> names;

  private Rows(int inFile, int @Nullable [] numbers, List<String> names) {
    this.inFile = inFile;
    this.numbers = numbers;
    this.names = names;
  }

  /** Every row of a file that has so many. */
  public static Rows all(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("The number of rows is negative: " + count + ".");
    }
    return new Rows(count, null, List.of());
  }

  /** These rows, in rising order, of a file that has {@code inFile}. */
  public static Rows of(int inFile, int[] numbers) {
    for (int k = 0; k < numbers.length; k++) {
      if (numbers[k] <= (k == 0 ? -1 : numbers[k - 1]) || numbers[k] >= inFile) {
        throw new IllegalArgumentException(
            "Row numbers must rise from 0 and stay below "
                + inFile
                + ", unlike "
                + numbers[k]
                + ".");
      }
    }
    return numbers.length == inFile ? all(inFile) : new Rows(inFile, numbers.clone(), List.of());
  }

  /** The same rows with a name for each point, or with none. */
  public Rows withNames(List<String> names) {
    if (!names.isEmpty() && names.size() != size()) {
      throw new IllegalArgumentException(
          "There are " + names.size() + " names for " + size() + " rows.");
    }
    return new Rows(inFile, numbers, List.copyOf(names));
  }

  /** The number of points. */
  public int size() {
    return numbers == null ? inFile : numbers.length;
  }

  /** The number of rows in the file, with those that were left out. */
  public int inFile() {
    return inFile;
  }

  /** Whether no row was left out. */
  public boolean isWhole() {
    return numbers == null;
  }

  /** The row of a point. */
  public int number(int point) {
    return numbers == null ? Objects.checkIndex(point, inFile) : numbers[point];
  }

  /**
   * Each point's name; none unless the file has them and {@link CloudReader#withRowNames} asked.
   */
  public List<String> names() {
    return names;
  }

  /** For each point its name, or else its row's number. */
  public List<String> namesOrNumbers() {
    return names.isEmpty()
        ? IntStream.range(0, size()).mapToObj(point -> Integer.toString(number(point))).toList()
        : names;
  }

  /** Turns {@code width} values a point into as many a row of the file, with NaN where left out. */
  public double[] spread(double[] values, int width) {
    if (values.length != (long) size() * width) {
      throw new IllegalArgumentException(
          values.length + " values are not " + width + " for each of " + size() + " points.");
    }
    double[] spread = new double[Math.multiplyExact(inFile, width)];
    Arrays.fill(spread, Double.NaN);
    for (int point = 0; point < size(); point++) {
      System.arraycopy(values, point * width, spread, number(point) * width, width);
    }
    return spread;
  }
}
