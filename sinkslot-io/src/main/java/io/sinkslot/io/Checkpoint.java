package io.sinkslot.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.sinkslot.PointCloud;
import io.sinkslot.Solver;
import io.sinkslot.pairwise.PairResult;
import io.sinkslot.pairwise.SavedWork;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * A file that keeps the finished pairs of a comparison, so that a run that was killed can resume. A
 * killed process loses no finished pair, and a machine that loses power those of a few seconds. The
 * file is locked while it is open. Later versions of SinkSLOT will read it.
 *
 * <pre>{@code
 * try (Checkpoint checkpoint = Checkpoint.open(Path.of("matrix.checkpoint"))) {
 *   PairwiseMatrix matrix = Pairwise.of(solver).solve(clouds, checkpoint);
 *   Matrix.of(matrix.objectives()).write(Path.of("matrix.npy"));
 *   checkpoint.delete();
 * }
 * }</pre>
 */
public final class Checkpoint implements SavedWork, AutoCloseable {
  private static final long SYNC_NANOS = 5_000_000_000L;
  private static final int RECORDS_A_READ = 2048;

  /** Closing any handle of a file drops the process's lock on it, so none opens it twice. */
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final Path realFile;

  /** Unlike a channel, this survives an interrupt of the thread that writes. */
  private final RandomAccessFile handle;

  private long syncedAt = System.nanoTime();
  private long headerBytes = -1;
  private boolean closed;

  private Checkpoint(Path file, Path realFile, RandomAccessFile handle) {
    this.file = file;
    this.realFile = realFile;
    this.handle = handle;
  }

  /**
   * Opens a checkpoint, or creates an empty one.
   *
   * @throws BadFileException if the file cannot be written, is no checkpoint, or is in use; it is
   *     then left as it was
   */
  public static Checkpoint open(Path file) {
    AtomicFile.checkWritable(file, List.of());
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadFileException(file + ": a checkpoint must be an ordinary file.");
    }
    try {
      Path real =
          Files.exists(file)
              ? file.toRealPath()
              : file.toAbsolutePath().resolveSibling(".").toRealPath().resolve(file.getFileName());
      if (!OPEN.add(real)) {
        throw inUse(file);
      }
      try {
        return new Checkpoint(file, real, claim(file));
      } catch (IOException | RuntimeException e) {
        OPEN.remove(real);
        throw e;
      }
    } catch (IOException e) {
      throw new BadFileException(file + ": it cannot be opened: " + Reasons.of(e) + ".", e);
    }
  }

  private static RandomAccessFile claim(Path file) throws IOException {
    RandomAccessFile handle = new RandomAccessFile(file.toFile(), "rw");
    try {
      if (handle.getChannel().tryLock() == null) {
        throw inUse(file);
      }
      if (!beginsLike(handle, CheckpointHeader.SIGNATURE.getBytes(US_ASCII)) && !isWiped(handle)) {
        throw new BadFileException(
            file + ": it exists and is no checkpoint. Choose another name (--checkpoint).");
      }
      return handle;
    } catch (IOException | RuntimeException e) {
      handle.close();
      throw e;
    }
  }

  /**
   * Returns whether the file is what a crash leaves of a header: zeros where its first bytes should
   * be, and beside those and further zeros nothing but text.
   */
  private static boolean isWiped(RandomAccessFile handle) throws IOException {
    byte[] signature = CheckpointHeader.SIGNATURE.getBytes(US_ASCII);
    byte[] bytes = start(handle, signature.length);
    for (int at = 0; at < bytes.length; at++) {
      if (bytes[at] != 0 && bytes[at] != signature[at]) {
        return false;
      }
    }
    bytes = new byte[1 << 16];
    for (int count = handle.read(bytes); count > 0; count = handle.read(bytes)) {
      for (int at = 0; at < count; at++) {
        if (bytes[at] < ' ' && bytes[at] != 0 && bytes[at] != '\n') {
          return false;
        }
      }
    }
    return true;
  }

  private static BadFileException inUse(Path file) {
    return new BadFileException(file + ": another run is using this checkpoint.");
  }

  /** A file that ends early counts too: it was cut off while those bytes were written. */
  private static boolean beginsLike(RandomAccessFile handle, byte[] expected) throws IOException {
    byte[] start = start(handle, expected.length);
    return Arrays.equals(start, 0, start.length, expected, 0, start.length);
  }

  private static byte[] start(RandomAccessFile handle, int most) throws IOException {
    byte[] start = new byte[(int) Math.min(handle.length(), most)];
    handle.seek(0);
    handle.readFully(start);
    return start;
  }

  /**
   * {@inheritDoc}
   *
   * <p>A record that is damaged or cut off is passed over, so its pair is solved again. So is a
   * pair that did not converge, if the iteration limit is now higher.
   *
   * @throws BadFileException if the file belongs to another job that has not {@link #markEnded
   *     ended}; it is left as it was
   */
  @Override
  public void resume(Solver<?> solver, List<PointCloud> clouds, Consumer<PairResult> finished) {
    CheckpointHeader header = new CheckpointHeader(solver, clouds);
    try {
      byte[] fresh = header.bytes();
      boolean higherLimit = header.adoptLowerLimit(start(handle, fresh.length));
      byte[] expected = header.bytes();
      if (!beginsLike(handle, expected) && hasEnded()) {
        clear();
        expected = fresh;
      }
      if (!beginsLike(handle, expected)) {
        byte[] start = start(handle, expected.length + 64);
        throw new BadFileException(
            CheckpointHeader.isLost(start)
                ? file + ": its header was lost, as can happen in a crash. Discard it (--restart)."
                : file
                    + ": "
                    + header.difference(start)
                    + ". Repeat the earlier command to resume it, or discard it (--restart).");
      }
      if (handle.length() < expected.length) {
        handle.seek(0);
        handle.write(expected);
        handle.getFD().sync();
        AtomicFile.syncFolderOf(realFile);
      }
      headerBytes = expected.length;
      readRecords(
          clouds.size(),
          pair -> {
            if (pair.converged() || !higherLimit) {
              finished.accept(pair);
            }
          });
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private boolean hasEnded() throws IOException {
    byte[] last = new byte[CheckpointRecord.BYTES];
    if (handle.length() < last.length) {
      return false;
    }
    handle.seek(handle.length() - last.length);
    handle.readFully(last);
    return Arrays.equals(last, CheckpointRecord.endMark());
  }

  /** Leaves the position after the last whole record, where the next overwrites a cut one. */
  private void readRecords(int clouds, Consumer<PairResult> finished) throws IOException {
    byte[] bytes = new byte[RECORDS_A_READ * CheckpointRecord.BYTES];
    handle.seek(headerBytes);
    for (long left = records(); left > 0; left -= RECORDS_A_READ) {
      int length = (int) Math.min(left, RECORDS_A_READ) * CheckpointRecord.BYTES;
      handle.readFully(bytes, 0, length);
      for (int offset = 0; offset < length; offset += CheckpointRecord.BYTES) {
        CheckpointRecord.decode(bytes, offset, clouds).ifPresent(finished);
      }
    }
  }

  private long records() throws IOException {
    return (handle.length() - headerBytes) / CheckpointRecord.BYTES;
  }

  /**
   * {@inheritDoc}
   *
   * @throws UncheckedIOException if it cannot be written
   */
  @Override
  public void save(PairResult pair) {
    append(CheckpointRecord.encode(pair));
  }

  /**
   * Notes that the results are safe elsewhere, in place of {@link #delete} where some pairs were
   * refused or did not converge. The same job can then try those again, and another job replaces
   * the file without asking.
   *
   * @throws UncheckedIOException if it cannot be written
   */
  public void markEnded() {
    append(CheckpointRecord.endMark());
  }

  private void append(byte[] record) {
    if (headerBytes < 0) {
      throw new IllegalStateException("the checkpoint has not been resumed");
    }
    try {
      handle.write(record);
      if (System.nanoTime() - syncedAt > SYNC_NANOS) {
        handle.getFD().sync();
        syncedAt = System.nanoTime();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Discards all saved work, whatever job it belongs to. */
  public void clear() {
    try {
      handle.setLength(0);
      // Or a crash could leave old records under the header of the next job.
      handle.getFD().sync();
      headerBytes = -1;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Closes and removes the file. Call it once the results are safe elsewhere. */
  public void delete() {
    clear();
    close();
  }

  /** Releases the file, and removes it if no pair was ever saved in it. */
  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      boolean empty;
      try (handle) {
        empty = handle.length() <= Math.max(headerBytes, 0);
      }
      if (empty) {
        Files.deleteIfExists(realFile);
      }
    } catch (IOException e) {
      throw failure(e);
    } finally {
      OPEN.remove(realFile);
    }
  }

  private UncheckedIOException failure(IOException e) {
    String message = file + ": the checkpoint failed: " + Reasons.of(e) + ".";
    return new UncheckedIOException(message, new IOException(message, e));
  }
}
