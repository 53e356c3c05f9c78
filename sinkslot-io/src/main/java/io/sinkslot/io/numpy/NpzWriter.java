package io.sinkslot.io.numpy;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a .npz archive. The same arrays give the same bytes. */
public final class NpzWriter implements Closeable {
  private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final ZipOutputStream zip;

  /** Starts an archive, which closes the stream when it is closed. */
  public NpzWriter(OutputStream out) {
    zip = new ZipOutputStream(out);
    // Masses and potentials hardly compress, and trying takes longer than the solve.
    zip.setLevel(Deflater.NO_COMPRESSION);
  }

  /** Starts the next array, and gives the stream for {@link NpyWriter} to write it to. */
  public OutputStream array(String name) throws IOException {
    ZipEntry entry = new ZipEntry(name + ".npy");
    entry.setTimeLocal(FIXED_TIME);
    zip.putNextEntry(entry);
    return zip;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
