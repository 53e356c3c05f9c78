package io.sinkslot.io.source;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What an input path means: a file, standard input, or with {@code data.npz/name} or {@code
 * data.h5ad/obsm/name} a part of a file.
 */
public record Location(Path file, @Nullable String array) {

  /** Takes a path apart. */
  public static Location of(Path path) {
    for (Path parent = path.getParent(); parent != null; parent = parent.getParent()) {
      if (Files.isRegularFile(parent) || isDash(parent)) {
        Path part = path.subpath(parent.getNameCount(), path.getNameCount());
        return new Location(parent, part.toString().replace(File.separatorChar, '/'));
      }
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
