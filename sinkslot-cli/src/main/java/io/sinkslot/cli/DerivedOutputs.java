package io.sinkslot.cli;

import io.sinkslot.Solver;
import io.sinkslot.Transport;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Placeholder (owner: gradient) for --map, --gradient and --plot. Keep these signatures. */
final class DerivedOutputs {
  @Option(names = "--map", paramLabel = "FILE")
  private @Nullable Path map;

  /** Returns the files to be written, after refusing a format or a method that does not suit. */
  List<Path> files(Solver<?> solver) {
    return map == null ? List.of() : List.of(map);
  }

  /** Writes what was asked for; warnings go to err. */
  void write(Transport transport, PrintWriter err) throws IOException {}
}
