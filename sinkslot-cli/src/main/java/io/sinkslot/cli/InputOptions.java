package io.sinkslot.cli;

import io.sinkslot.io.CloudReader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options that say how clouds are read. */
final class InputOptions extends OptionGroup {
  private final Flag<Path> sourceWeights =
      add(
          Flag.ofFile(
              "--source-weights",
              "One weight a source point (default: uniform). Each side is normalised to 1, unless --no-normalise is given."));

  private final Flag<Path> targetWeights =
      add(Flag.ofFile("--target-weights", "One weight a target point."));

  private final Flag<Boolean> standardise =
      add(
          Flag.ofSwitch(
              List.of("--standardise", "--standardize"),
              "Divide each coordinate by its standard deviation in all clouds together."));

  final FormatOptions format = include(new FormatOptions());

  /** Returns what reads files as these options say. */
  InputReader reader() {
    return new InputReader(this);
  }

  /** Returns the file of a side's weights, if one is named. */
  @Nullable Path weights(String side) {
    return get(side.equals(FormatOptions.SOURCE) ? sourceWeights : targetWeights);
  }

  boolean standardises() {
    return isOn(standardise);
  }

  static String side(int file, int count) {
    if (count != 2) {
      return FormatOptions.EVERY;
    }
    return file == 0 ? FormatOptions.SOURCE : FormatOptions.TARGET;
  }

  /** Returns the file that the value of --labels names, or null if it names a column. */
  static @Nullable Path asFile(String labels) {
    try {
      Path path = Path.of(labels);
      boolean part = path.getNameCount() > 1 && Files.exists(path.getName(0));
      boolean file = Files.exists(path) && !Files.isDirectory(path);
      return file || part || path.isAbsolute() || labels.equals("-") ? path : null;
    } catch (InvalidPathException e) {
      return null;
    }
  }

  /** Returns the files that these options name, which no output may overwrite. */
  List<Path> files() {
    return Stream.concat(paths(sourceWeights).stream(), paths(targetWeights).stream()).toList();
  }

  List<CloudReader> readers(int count, @Nullable String labelColumn, boolean named) {
    // A column that chooses or labels the rows of one side is no coordinate of the other.
    List<String> unwanted = new ArrayList<>(Stream.ofNullable(labelColumn).toList());
    for (String side : List.of(FormatOptions.SOURCE, FormatOptions.TARGET)) {
      for (String condition : format.words(FileOption.WHERE, side)) {
        unwanted.add(FileOption.columnOf(condition));
      }
    }
    List<CloudReader> readers = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      String side = side(k, count);
      boolean partial =
          !format.words(FileOption.WHERE, side).isEmpty()
              || !format.words(FileOption.DROP_MISSING, side).isEmpty();
      CloudReader reader =
          format.reader(side, true).withoutColumns(unwanted).withRowNames(named || partial);
      readers.add(k == 0 && labelColumn != null ? reader.withLabelColumn(labelColumn) : reader);
    }
    return readers;
  }

  void refuseConflicts(List<Path> clouds) {
    if ((get(sourceWeights) != null
            && !format.words(FileOption.WEIGHT_COLUMN, FormatOptions.SOURCE).isEmpty())
        || (get(targetWeights) != null
            && !format.words(FileOption.WEIGHT_COLUMN, FormatOptions.TARGET).isEmpty())) {
      throw new IllegalArgumentException(
          "give either --weight-column or files of weights, not both");
    }
    if (clouds.size() != 2) {
      if (!files().isEmpty()) {
        throw new IllegalArgumentException(
            "--source-weights and --target-weights are for two clouds; use --weight-column");
      }
      format.refuseSides();
    }
  }
}
