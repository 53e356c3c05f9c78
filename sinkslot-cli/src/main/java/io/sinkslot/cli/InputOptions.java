package io.sinkslot.cli;

import io.sinkslot.PointCloud;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Placeholder (owner: io). Others call these signatures; keep them. */
final class InputOptions {
  @Option(names = "--weight-column", paramLabel = "NAME")
  private @Nullable String weightColumn;

  /**
   * A cloud that was read, and for the summary which columns it came from and which were left out.
   */
  record Input(Path file, PointCloud cloud, String description) {}

  /** Reads the files, with their columns matched; notes (such as unequal totals) go to err. */
  List<Input> read(List<Path> files, PrintWriter err) throws IOException {
    throw new UnsupportedOperationException(weightColumn);
  }

  /** Returns the files that these options name, which no output may overwrite. */
  List<Path> files() {
    return List.of();
  }

  /** Reads a plain matrix, such as the directions. */
  static double[][] readMatrix(Path file) throws IOException {
    throw new UnsupportedOperationException();
  }
}
