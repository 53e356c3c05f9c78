package io.sinkslot.tornado.graphs;

import io.sinkslot.BackendException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The version of TornadoVM in use. This class loads without it. */
public final class Sdk {
  private static final String TESTED = "5.2.0-jdk25";

  private Sdk() {}

  /** Returns the version that the SDK states for itself. */
  public static String version() {
    return release()
        .or(
            () ->
                ModuleLayer.boot()
                    .findModule("tornado.api")
                    .flatMap(module -> module.getDescriptor().rawVersion()))
        .orElse("of unknown version");
  }

  /** Returns whether this is the version that the project's tests run on. */
  public static boolean isTested() {
    return version().equals(TESTED);
  }

  /** Returns the error for an SDK that lacks a class or method which this module calls. */
  public static BackendException cannotLink(LinkageError error) {
    return new BackendException(
        "SinkSLOT cannot link with TornadoVM " + version() + " (" + error + "); " + remedy(),
        error);
  }

  /** Returns what to add to the message of a failure: nothing, on the tested version. */
  public static String advice() {
    return isTested() ? "" : "; TornadoVM " + version() + " is untested, so " + remedy();
  }

  private static String remedy() {
    return "install TornadoVM " + TESTED + " (see docs/gpu.md)";
  }

  private static Optional<String> release() {
    String home = System.getenv("TORNADOVM_HOME");
    if (home == null) {
      return Optional.empty();
    }
    try (Stream<String> lines = Files.lines(Path.of(home, "etc", "tornado.release"))) {
      return lines
          .filter(line -> line.startsWith("version="))
          .map(line -> line.substring(line.indexOf('=') + 1).strip())
          .findFirst();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
