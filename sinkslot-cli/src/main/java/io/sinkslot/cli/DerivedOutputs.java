package io.sinkslot.cli;

import io.sinkslot.Transport;
import io.sinkslot.gradient.Gradient;
import io.sinkslot.gradient.TransportMap;
import io.sinkslot.io.Matrix;
import io.sinkslot.io.OutputKind;
import io.sinkslot.io.ResultFiles;
import io.sinkslot.io.Rows;
import io.sinkslot.io.picture.Picture;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The options that save what follows from a plan: its map, its gradient and its picture. */
final class DerivedOutputs extends OptionGroup {
  private final Flag<Path> map =
      add(
          Flag.ofFile(
              "--map",
              "Write where each source point goes, the mean of its targets: .npy or .csv."));

  private final Flag<Path> gradient =
      add(
          Flag.ofFile(
              "--gradient", "Write the objective's gradient in each source point: .npy or .csv."));

  private final Flag<Path> plot =
      add(Flag.of("--plot", "FILE.png", Path.class, "Draw the clouds and the plan."));

  /** Returns the files to be written, after refusing a name of an unknown format. */
  List<Path> files() {
    List<Path> files = new ArrayList<>();
    add(get(map), OutputKind.MATRIX, files);
    add(get(gradient), OutputKind.MATRIX, files);
    add(get(plot), OutputKind.PICTURE, files);
    return files;
  }

  /** Adds a file if it was asked for, after refusing a name that is not of its kind. */
  static void add(@Nullable Path file, OutputKind kind, List<Path> files) {
    if (file != null) {
      kind.endingOf(file);
      files.add(file);
    }
  }

  /** Writes what was asked for, by the rows of the source's file; warnings go to err. */
  void write(Transport transport, Rows sources, PrintWriter err) {
    int dimension = transport.source().dimension();
    for (Path file : paths(map)) {
      writeRows(file, TransportMap.toTarget(transport).images().coordinates(), dimension, sources);
    }
    for (Path file : paths(gradient)) {
      writeRows(file, Gradient.ofUnconverged(transport).sourcePoints(), dimension, sources);
      if (!transport.convergence().converged()) {
        err.println(
            "sinkslot: " + file + " only estimates the gradient, for the solve did not converge");
      }
    }
    for (Path file : paths(plot)) {
      Picture.of(transport).write(file);
    }
  }

  /** Writes one row a point; a CSV gets the header x0, x1, ... */
  static void writeRows(Path file, double[] values, int dimension, Rows rows) {
    List<String> names = IntStream.range(0, dimension).mapToObj(axis -> "x" + axis).toList();
    ResultFiles.writeRows(file, Matrix.of(values, dimension).withColumnNames(names), rows);
  }
}
