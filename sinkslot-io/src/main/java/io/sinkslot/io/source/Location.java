package io.sinkslot.io.source;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What an input path means: a file, standard input, or with {@code data.npz/name} an array inside a
 * file.
 */
public record Location(Path file, @Nullable String array) {

  /** Takes a path apart. */
  public static Location of(Path path) {
    Path parent = path.getParent();
    if (parent != null && (Files.isRegularFile(parent) || isDash(parent))) {
      return new Location(parent, String.valueOf(path.getFileName()));
    }
    return new Location(path, null);
  }

  /** Whether the bytes come from standard input. */
  public boolean isStandardInput() {
    return isDash(file);
  }

  /** The name that messages use. */
  public String name() {
    return (isStandardInput() ? "standard input" : file) + (array == null ? "" : "/" + array);
  }

  private static boolean isDash(Path path) {
    return path.toString().equals("-");
  }
}
