package io.sinkslot.cli;

import io.sinkslot.PointCloud;
import io.sinkslot.Transport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Placeholder (owner: io). Others call these signatures; keep them. */
final class OutputOptions {
  @Option(names = "--plan", paramLabel = "FILE")
  private @Nullable Path plan;

  /** Returns the files to be written, after refusing a name of an unknown format. */
  List<Path> files() {
    return plan == null ? List.of() : List.of(plan);
  }

  /** Refuses an output that is unwritable, is named twice, or is also an input. */
  static void check(List<Path> outputs, List<Path> inputs) throws IOException {}

  /** Writes what was asked for. The plan may be any {@link io.sinkslot.Plan}, also a dense one. */
  void write(Transport transport) throws IOException {}

  /** Writes a CSV with the columns x0, x1, ... and weight. */
  static void writeCloud(Path file, PointCloud cloud) throws IOException {
    throw new UnsupportedOperationException();
  }
}
