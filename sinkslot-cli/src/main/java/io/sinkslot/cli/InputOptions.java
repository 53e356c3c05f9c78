package io.sinkslot.cli;

import io.sinkslot.PointCloud;
import io.sinkslot.cli.FormatOptions.Use;
import io.sinkslot.io.BadFileException;
import io.sinkslot.io.CloudFile;
import io.sinkslot.io.CloudReader;
import io.sinkslot.io.FileFormat;
import io.sinkslot.io.Matrix;
import io.sinkslot.io.Rows;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how clouds are read. */
final class InputOptions {
  /** Totals this close were meant to be equal, and were rounded when they were saved. */
  private static final double SAME_TOTAL = 1e-6;

  private CommandSpec command = CommandSpec.create();
  private FormatOptions format = new FormatOptions(command);
  private boolean apart;

  @Option(
      names = "--source-weights",
      paramLabel = "FILE",
      description =
          "One weight a source point (default: uniform). Each side is normalised to 1, unless --no-normalise is given.")
  private @Nullable Path sourceWeights;

  @Option(
      names = "--target-weights",
      paramLabel = "FILE",
      description = "One weight a target point.")
  private @Nullable Path targetWeights;

  @Option(
      names = {"--standardise", "--standardize"},
      description = "Divide each coordinate by its standard deviation in all clouds together.")
  private boolean standardise;

  /**
   * A cloud that was read.
   *
   * @param description for the summary, which columns it came from and which were left out
   * @param rows the rows of the file that its points are
   * @param labels each point's label, if they were asked for
   */
  record Input(Path file, PointCloud cloud, String description, Rows rows, List<String> labels) {
    /** Returns the file's name, and the description. */
    String summary() {
      return file + (description.isEmpty() ? "" : "; " + description);
    }
  }

  /** A matrix of costs, and the weights of its rows and its columns where files gave them. */
  record Costs(
      Matrix matrix, double @Nullable [] sourceWeights, double @Nullable [] targetWeights) {}

  /** Two clouds, and the features of their points. */
  record Featured(List<Input> clouds, List<PointCloud> features) {}

  @Spec(Spec.Target.MIXEE)
  void joinCommand(CommandSpec mixee) {
    command = mixee;
    format = new FormatOptions(mixee);
    FormatOptions.addTo(mixee);
  }

  /** From now on each cloud has a space of its own: no columns are matched, nor scaled together. */
  void readApart() {
    apart = true;
  }

  /** Reads the files, with their columns matched; notes (such as unequal totals) go to err. */
  List<Input> read(List<Path> files, PrintWriter err) throws IOException {
    return readLabelled(files, null, err);
  }

  /**
   * Like {@link #read}, with the first cloud's labels: from the file of that name if there is one,
   * and otherwise from that column. Rows then keep their names.
   */
  List<Input> readLabelled(List<Path> files, @Nullable String labels, PrintWriter err) {
    return read(files, labels, List.of(), err);
  }

  /**
   * Like {@link #read} for two clouds, each with a file of features in these columns (none means
   * all). The features' columns are matched, and their rows chosen as the clouds' were.
   */
  Featured readFeatured(
      List<Path> files, List<Path> features, List<String> columns, PrintWriter err) {
    List<Input> inputs = read(files, null, features, err);
    List<CloudReader> readers = new ArrayList<>();
    for (int k = 0; k < 2; k++) {
      // A row that the cloud has lost may lack its features too.
      readers.add(
          format
              .reader(side(k, 2), false)
              .withColumns(columns)
              .withDropMissing(!inputs.get(k).rows().isWhole()));
    }
    List<PointCloud> points = new ArrayList<>();
    for (CloudFile file : CloudReader.readMatched(features, readers)) {
      file.notes().forEach(note -> err.println("sinkslot: " + note));
      if (columns.isEmpty() && !file.leftOut().isEmpty()) {
        err.println("sinkslot: " + file.name() + ": " + file.summary());
      }
      points.add(file.pointsAt(inputs.get(points.size()).rows()));
    }
    err.flush();
    return new Featured(inputs, points);
  }

  private List<Input> read(
      List<Path> files, @Nullable String labels, List<Path> features, PrintWriter err) {
    Path labelFile = labels == null ? null : asFile(labels);
    String labelColumn = labelFile == null ? labels : null;
    refuseConflicts(files);
    refuseTwoPipes(
        Stream.of(files.stream(), files().stream(), features.stream(), Stream.ofNullable(labelFile))
            .flatMap(paths -> paths));
    Consumer<String> notes = note -> err.println("sinkslot: " + note);
    List<CloudFile> clouds = clouds(files, readers(files.size(), labelColumn, labels != null));
    List<Use> uses = usesOfWeights();
    for (int k = 0; k < files.size(); k++) {
      uses.add(new Use(side(k, files.size()), clouds.get(k).format(), true));
    }
    uses.addAll(uses(FormatOptions.SOURCE, labelFile));
    for (int k = 0; k < features.size(); k++) {
      uses.addAll(uses(side(k, 2), features.get(k)));
    }
    format.refuseUnused(uses);

    List<Input> inputs = new ArrayList<>();
    Set<String> told = new HashSet<>();
    for (CloudFile file : clouds) {
      String side = side(inputs.size(), files.size());
      file.notes().forEach(notes);
      if (!printsSummary()
          && format.words(FileOption.COLUMNS, side).isEmpty()
          && !file.leftOut().isEmpty()
          && told.add(file.summary())) {
        notes.accept(file.name() + ": " + file.summary());
      }
      Path weights = inputs.isEmpty() ? sourceWeights : targetWeights;
      CloudReader plain = format.reader(side, false);
      inputs.add(
          new Input(
              files.get(inputs.size()),
              weights == null
                  ? ownCloud(file)
                  : file.cloud().withWeights(plain.readWeights(weights, file.rows(), notes)),
              file.summary() + (weights == null ? "" : "; weights from " + weights),
              file.rows(),
              inputs.isEmpty() && labelFile != null
                  ? plain.readLabels(labelFile, file.rows())
                  : file.labels()));
    }
    Places.check(clouds.get(0), command.findOption("--cost"), notes);
    return completed(inputs, err);
  }

  /** Gives the notes that concern the clouds together, and returns them. */
  List<Input> completed(List<Input> inputs, PrintWriter err) {
    if (!isGiven("--no-normalise")) {
      noteUnequalTotals(inputs, note -> err.println("sinkslot: " + note));
    }
    err.flush();
    return inputs;
  }

  private List<CloudFile> clouds(List<Path> files, List<CloudReader> readers) {
    List<CloudFile> clouds = new ArrayList<>();
    int together = apart ? 1 : files.size();
    for (int k = 0; k < files.size(); k += together) {
      List<CloudFile> matched =
          CloudReader.readMatched(files.subList(k, k + together), readers.subList(k, k + together));
      clouds.addAll(standardise ? CloudFile.standardised(matched) : matched);
    }
    return clouds;
  }

  /** Reads a matrix of costs, which may be negative or +∞, and the files of weights for it. */
  Costs readCosts(Path file, PrintWriter err) {
    refuseTwoPipes(Stream.concat(Stream.of(file), files().stream()));
    if (standardise) {
      throw new IllegalArgumentException("--standardise applies to none of the files");
    }
    List<Use> uses = usesOfWeights();
    uses.addAll(uses(FormatOptions.EVERY, file));
    format.refuseUnused(uses);
    Consumer<String> notes = note -> err.println("sinkslot: " + note);
    Matrix matrix = format.reader(FormatOptions.EVERY, false).readCosts(file, notes);
    Costs costs =
        new Costs(
            matrix,
            sourceWeights == null
                ? null
                : format
                    .reader(FormatOptions.SOURCE, false)
                    .readWeights(sourceWeights, matrix.rows(), notes),
            targetWeights == null
                ? null
                : format
                    .reader(FormatOptions.TARGET, false)
                    .readWeights(targetWeights, matrix.columns(), notes));
    err.flush();
    return costs;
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

  private List<CloudReader> readers(int count, @Nullable String labelColumn, boolean named) {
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

  private static String side(int file, int count) {
    if (count != 2) {
      return FormatOptions.EVERY;
    }
    return file == 0 ? FormatOptions.SOURCE : FormatOptions.TARGET;
  }

  private PointCloud ownCloud(CloudFile file) {
    return file.isWeighted() ? file.cloud() : unweighted(file.cloud());
  }

  /** Where totals count, a point that was given no weight weighs 1. */
  PointCloud unweighted(PointCloud cloud) {
    if (!isGiven("--no-normalise")) {
      return cloud;
    }
    double[] ones = new double[cloud.size()];
    Arrays.fill(ones, 1);
    return cloud.withWeights(ones);
  }

  private List<Use> usesOfWeights() {
    List<Use> uses = new ArrayList<>(uses(FormatOptions.SOURCE, sourceWeights));
    uses.addAll(uses(FormatOptions.TARGET, targetWeights));
    return uses;
  }

  /** A pipe cannot be looked into before it is read, and so may be of any format. */
  private static List<Use> uses(String side, @Nullable Path file) {
    if (file == null) {
      return List.of();
    }
    boolean pipe = file.startsWith("-") || (Files.exists(file) && !Files.isRegularFile(file));
    return (pipe ? Stream.of(FileFormat.values()) : Stream.of(FileFormat.of(file)))
        .map(found -> new Use(side, found, false))
        .toList();
  }

  private void refuseConflicts(List<Path> clouds) {
    if ((sourceWeights != null
            && !format.words(FileOption.WEIGHT_COLUMN, FormatOptions.SOURCE).isEmpty())
        || (targetWeights != null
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

  private static void refuseTwoPipes(Stream<Path> files) {
    if (files.filter(Path.of("-")::equals).count() > 1) {
      throw new IllegalArgumentException(
          "standard input can be read only once, but - is given twice");
    }
  }

  /** Only the summaries of these commands name the columns; elsewhere a note has to. */
  private boolean printsSummary() {
    return List.of("solve", "distance", "transfer").contains(command.name()) && !isGiven("--json");
  }

  private boolean isGiven(String option) {
    return command.commandLine().getParseResult().hasMatchedOption(option);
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
