package io.sinkslot.cli;

import io.sinkslot.PointCloud;
import io.sinkslot.cli.FormatOptions.Use;
import io.sinkslot.io.CloudFile;
import io.sinkslot.io.CloudReader;
import io.sinkslot.io.FileFormat;
import io.sinkslot.io.Matrix;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a command's clouds, with their weights, labels and features, or its matrix of costs. */
final class InputReader {
  /** Totals this close were meant to be equal, and were rounded when they were saved. */
  private static final double SAME_TOTAL = 1e-6;

  private final InputOptions options;
  private final FormatOptions format;
  private final @Nullable Path sourceWeights;
  private final @Nullable Path targetWeights;
  private boolean apart;

  /** A matrix of costs, and the weights of its rows and its columns where files gave them. */
  record Costs(
      Matrix matrix, double @Nullable [] sourceWeights, double @Nullable [] targetWeights) {}

  /** Two clouds, and the features of their points. */
  record Featured(List<Input> clouds, List<PointCloud> features) {}

  InputReader(InputOptions options) {
    this.options = options;
    format = options.format;
    sourceWeights = options.weights(FormatOptions.SOURCE);
    targetWeights = options.weights(FormatOptions.TARGET);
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
              .reader(InputOptions.side(k, 2), false)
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
    Path labelFile = labels == null ? null : InputOptions.asFile(labels);
    String labelColumn = labelFile == null ? labels : null;
    options.refuseConflicts(files);
    refuseTwoPipes(
        Stream.of(
                files.stream(),
                options.files().stream(),
                features.stream(),
                Stream.ofNullable(labelFile))
            .flatMap(paths -> paths));
    Consumer<String> notes = note -> err.println("sinkslot: " + note);
    List<CloudFile> clouds =
        clouds(files, options.readers(files.size(), labelColumn, labels != null));
    List<Use> uses = usesOfWeights();
    for (int k = 0; k < files.size(); k++) {
      uses.add(new Use(InputOptions.side(k, files.size()), clouds.get(k).format(), true));
    }
    uses.addAll(uses(FormatOptions.SOURCE, labelFile));
    for (int k = 0; k < features.size(); k++) {
      uses.addAll(uses(InputOptions.side(k, 2), features.get(k)));
    }
    format.refuseUnused(uses);

    List<Input> inputs = new ArrayList<>();
    Set<String> told = new HashSet<>();
    for (CloudFile file : clouds) {
      String side = InputOptions.side(inputs.size(), files.size());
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
    Places.check(clouds.get(0), options.called(), notes);
    return completed(inputs, err);
  }

  /** Gives the notes that concern the clouds together, and returns them. */
  List<Input> completed(List<Input> inputs, PrintWriter err) {
    if (!options.isGiven("--no-normalise")) {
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
      clouds.addAll(options.standardises() ? CloudFile.standardised(matched) : matched);
    }
    return clouds;
  }

  /** Reads a matrix of costs, which may be negative or +∞, and the files of weights for it. */
  Costs readCosts(Path file, PrintWriter err) {
    refuseTwoPipes(Stream.concat(Stream.of(file), options.files().stream()));
    if (options.standardises()) {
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

  private PointCloud ownCloud(CloudFile file) {
    return file.isWeighted() ? file.cloud() : unweighted(file.cloud());
  }

  /** Where totals count, a point that was given no weight weighs 1. */
  PointCloud unweighted(PointCloud cloud) {
    if (!options.isGiven("--no-normalise")) {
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

  private static void refuseTwoPipes(Stream<Path> files) {
    if (files.filter(Path.of("-")::equals).count() > 1) {
      throw new IllegalArgumentException(
          "standard input can be read only once, but - is given twice");
    }
  }

  /** Only the summaries of these commands name the columns; elsewhere a note has to. */
  private boolean printsSummary() {
    return List.of("solve", "distance", "transfer").contains(options.called().name())
        && !options.isGiven("--json");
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
