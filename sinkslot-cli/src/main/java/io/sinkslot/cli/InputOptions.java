package io.sinkslot.cli;

import io.sinkslot.PointCloud;
import io.sinkslot.io.BadFileException;
import io.sinkslot.io.CloudFile;
import io.sinkslot.io.CloudReader;
import io.sinkslot.io.Matrix;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how clouds are read. */
final class InputOptions {
  /** Totals this close were meant to be equal, and were rounded when they were saved. */
  private static final double SAME_TOTAL = 1e-6;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--source-weights",
      paramLabel = "FILE",
      description = "One weight a source point (default: uniform). Each side is normalised to 1.")
  private @Nullable Path sourceWeights;

  @Option(
      names = "--target-weights",
      paramLabel = "FILE",
      description = "One weight a target point.")
  private @Nullable Path targetWeights;

  @Option(
      names = "--weight-column",
      paramLabel = "NAME",
      description = "The column of each cloud that holds its weights, by name or number.")
  private @Nullable String weightColumn;

  @Option(
      names = "--columns",
      paramLabel = "A,B,C",
      split = ",",
      hideParamSyntax = true,
      description =
          "The coordinates: names, numbers from 1, or ranges such as 2-8 (default: every column of numbers but an index).")
  private List<String> columns = new ArrayList<>();

  @Mixin private FormatOptions format;

  /**
   * A cloud that was read, and for the summary which columns it came from and which were left out.
   */
  record Input(Path file, PointCloud cloud, String description) {}

  /** Reads the files, with their columns matched; notes (such as unequal totals) go to err. */
  List<Input> read(List<Path> files, PrintWriter err) throws IOException {
    refuseConflicts(files);
    Consumer<String> notes = note -> err.println("sinkslot: " + note);
    CloudReader plain = format.reader();
    CloudReader reader = plain.withColumns(columns);
    if (weightColumn != null) {
      reader = reader.withWeightColumn(weightColumn);
    }
    List<Input> inputs = new ArrayList<>();
    Set<String> told = new HashSet<>();
    for (CloudFile file : reader.readMatched(files)) {
      file.notes().forEach(notes);
      if (!printsSummary()
          && columns.isEmpty()
          && !file.leftOut().isEmpty()
          && told.add(file.summary())) {
        notes.accept(file.name() + ": " + file.summary());
      }
      PointCloud cloud = file.cloud();
      String description = file.summary();
      Path weights = inputs.isEmpty() ? sourceWeights : targetWeights;
      if (weights != null) {
        cloud = cloud.withWeights(plain.readWeights(weights, cloud.size(), notes));
        description += "; weights from " + weights;
      }
      inputs.add(new Input(files.get(inputs.size()), cloud, description));
    }
    noteUnequalTotals(inputs, notes);
    err.flush();
    return inputs;
  }

  /** Returns the files that these options name, which no output may overwrite. */
  List<Path> files() {
    return Stream.of(sourceWeights, targetWeights).filter(Objects::nonNull).toList();
  }

  /** Reads a plain matrix, such as the directions. */
  static double[][] readMatrix(Path file) throws IOException {
    Consumer<String> notes = LoggerFactory.getLogger(InputOptions.class)::warn;
    Matrix matrix;
    try {
      matrix = CloudReader.defaults().readMatrix(file, notes);
    } catch (BadFileException doubt) {
      // --no-header does not reach this file, and a first row of "0,1" is a likely direction.
      if (!String.valueOf(doubt.getMessage()).contains("--no-header")) {
        throw doubt;
      }
      matrix = CloudReader.defaults().withHeader(false).readMatrix(file, notes);
    }
    return PointCloud.of(matrix.toRowMajor(), matrix.columns()).points();
  }

  private void refuseConflicts(List<Path> clouds) {
    if (!files().isEmpty() && weightColumn != null) {
      throw new IllegalArgumentException(
          "give either --weight-column or files of weights, not both");
    }
    if (!files().isEmpty() && clouds.size() != 2) {
      throw new IllegalArgumentException(
          "--source-weights and --target-weights are for two clouds; use --weight-column");
    }
    if (Stream.concat(clouds.stream(), files().stream()).filter(Path.of("-")::equals).count() > 1) {
      throw new IllegalArgumentException(
          "standard input can be read only once, but - is given twice");
    }
  }

  /** Only the summary of solve names the columns; elsewhere a note has to. */
  private boolean printsSummary() {
    return command.name().equals("solve")
        && !command.commandLine().getParseResult().hasMatchedOption("--json");
  }

  private static void noteUnequalTotals(List<Input> inputs, Consumer<String> notes) {
    for (Input other : inputs) {
      double first = inputs.get(0).cloud().totalWeight();
      double total = other.cloud().totalWeight();
      if (Math.abs(total - first) > SAME_TOTAL * Math.min(total, first)) {
        notes.accept(
            String.format(
                Locale.ROOT,
                "the weights total %.7g for %s and %.7g for %s; each side is normalised to 1",
                first,
                inputs.get(0).file(),
                total,
                other.file()));
        return;
      }
    }
  }
}
