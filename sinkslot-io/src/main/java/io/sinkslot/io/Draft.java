package io.sinkslot.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/** A hidden file that is deleted when it is closed, or when the JVM is interrupted before that. */
final class Draft implements Closeable {
  private final Path path;
  private final Thread cleaner = new Thread(this::deleteQuietly, "sinkslot-draft");

  private Draft(Path path) {
    this.path = path;
  }

  /** A new, empty draft. Files.createTempFile would ignore the umask, and hide it from others. */
  static Draft beside(Path target) throws IOException {
    String name = ".sinkslot-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part";
    Draft draft = new Draft(Files.createFile(target.resolveSibling(name)));
    unlessExiting(() -> Runtime.getRuntime().addShutdownHook(draft.cleaner));
    return draft;
  }

  Path path() {
    return path;
  }

  @Override
  public void close() throws IOException {
    unlessExiting(() -> Runtime.getRuntime().removeShutdownHook(cleaner));
    Files.deleteIfExists(path);
  }

  private void deleteQuietly() {
    try {
      Files.deleteIfExists(path);
    } catch (IOException ignored) {
      // The JVM is exiting, and nobody is left to tell.
    }
  }

  private static void unlessExiting(Runnable change) {
    try {
      change.run();
    } catch (IllegalStateException ignored) {
      // A caller may well save its work from a shutdown hook of its own.
    }
  }
}
