package io.sinkslot.io;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.sinkslot.io.source.Location;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collection;

/**
 * Writes a file whole or not at all. The bytes go to a draft beside it, which takes its name once
 * it is on the disk, so a failure or an interrupt leaves an earlier file as it was. Links are
 * followed and permissions kept. A pipe or a device is written directly.
 */
public final class AtomicFile {
  private static final int MOST_LINKS = 40;

  /** Produces the bytes of a file. */
  @FunctionalInterface
  public interface Body {
    /** Writes all of them to a buffered stream, which it may close. */
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /**
   * Writes a file.
   *
   * @throws UncheckedIOException if that fails, with the file and the cause in its message
   */
  public static void write(Path file, Body body) {
    try {
      if (isSpecial(file)) {
        fill(file, body);
        return;
      }
      Path target = resolve(file);
      try (Draft draft = Draft.beside(target)) {
        PosixFileAttributeView earlier =
            Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (earlier != null && Files.exists(target)) {
          Files.setPosixFilePermissions(draft.path(), earlier.readAttributes().permissions());
        }
        fill(draft.path(), body);
        try (FileChannel channel = FileChannel.open(draft.path(), WRITE)) {
          channel.force(false);
        }
        Files.move(draft.path(), target, ATOMIC_MOVE);
      }
      syncFolderOf(target);
    } catch (IOException e) {
      String message = file + ": it was not written: " + Reasons.of(e) + ".";
      throw new UncheckedIOException(message, new IOException(message, e));
    }
  }

  /** A new name survives a loss of power only once its folder is on the disk. */
  static void syncFolderOf(Path realFile) {
    try (FileChannel folder = FileChannel.open(realFile.resolveSibling(""), READ)) {
      folder.force(true);
    } catch (IOException e) {
      // Windows and some network file systems cannot sync a folder. The file itself is written.
    }
  }

  /**
   * Refuses, before any work is done, a path that cannot be written or that is one of {@code
   * others}, the files that the same job reads or writes, under whatever name. Changes no file.
   *
   * @throws BadFileException with the cause
   */
  public static void checkWritable(Path file, Collection<Path> others) {
    try {
      if (Files.isDirectory(file)) {
        throw new BadFileException(file + ": it is a folder, so it cannot be written as a file.");
      }
      if (Files.exists(file) && !Files.isWritable(file)) {
        throw new BadFileException(file + ": it cannot be written: it is read-only.");
      }
      if (isSpecial(file)) {
        return;
      }
      Path target = resolve(file);
      for (Path other : others) {
        if (isSame(target, Location.of(other))) {
          throw new BadFileException(
              file
                  + ": writing it would replace "
                  + other
                  + ", which is also an input or another output. Choose another name.");
        }
      }
      // Only trying tells: permission bits know nothing of read-only disks, or of long names.
      Draft.beside(target).close();
      if (!Files.exists(target) && !Files.notExists(target)) {
        Files.size(target);
      }
    } catch (IOException e) {
      throw new BadFileException(file + ": it cannot be written: " + Reasons.of(e) + ".", e);
    }
  }

  private static void fill(Path path, Body body) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path, WRITE), 1 << 16)) {
      body.writeTo(out);
    }
  }

  private static boolean isSame(Path target, Location other) {
    Path file = other.isStandardInput() ? Path.of("/dev/stdin") : other.file();
    try {
      return Files.exists(target) ? Files.isSameFile(target, file) : target.equals(resolve(file));
    } catch (IOException e) {
      // The other file is out of reach, which is for its own reader or writer to report.
      return false;
    }
  }

  private static boolean isSpecial(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
  }

  /** The path without links. Its folder must exist; the file itself need not. */
  private static Path resolve(Path file) throws IOException {
    Path target = file.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MOST_LINKS) {
        throw new FileSystemException(file.toString(), null, "its links form a loop");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    Path folder = target.getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new FileSystemException(file.toString(), null, "there is no folder " + folder);
    }
    return folder.toRealPath().resolve(target.getFileName());
  }
}
