package io.sinkslot.io.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sinkslot.io.columns.Content;
import io.sinkslot.io.source.BlockInputStream;
import io.sinkslot.io.source.ByteSource;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Reads one array of a .npz archive, or the sparse matrix that SciPy saved in it. */
public final class NpzReader {
  private static final String SUFFIX = ".npy";

  private NpzReader() {}

  /** Reads the array that the settings name, or the only one. */
  public static Content read(ByteSource source, ReadSettings settings, Origin origin)
      throws IOException {
    Path file = source.file();
    try (ZipFile archive = new ZipFile(file.toFile(), ISO_8859_1)) {
      Members members = entry -> open(archive, entry, Files.size(file), origin);
      if (settings.array == null && SparseArchive.isSparse(archive)) {
        return new SparseArchive(archive, members, origin).read(settings);
      }
      ZipEntry entry = choose(archive, settings.array, origin);
      return NpyReader.read(members.open(entry), entry.getSize(), settings, origin);
    }
  }

  /** Opens an archive's members, which are closed with it. */
  interface Members {
    InputStream open(ZipEntry entry) throws IOException;
  }

  private static InputStream open(ZipFile archive, ZipEntry entry, long size, Origin origin)
      throws IOException {
    Limits.checkExpansion(origin, Math.min(entry.getCompressedSize(), size), entry.getSize());
    return new Verified(archive.getInputStream(entry), entry);
  }

  private static ZipEntry choose(ZipFile archive, @Nullable String wanted, Origin origin)
      throws ZipException {
    List<? extends ZipEntry> arrays;
    try {
      arrays = archive.stream().filter(entry -> entry.getName().endsWith(SUFFIX)).toList();
    } catch (IllegalArgumentException e) {
      throw new ZipException("an array's name is not UTF-8");
    }
    if (arrays.isEmpty()) {
      throw origin.fault(
          "this archive holds no .npy array. If it is a spreadsheet, save it as CSV.");
    }
    for (ZipEntry entry : arrays) {
      if (wanted == null
          ? arrays.size() == 1
          : name(entry).equals(wanted) || entry.getName().equals(wanted)) {
        return entry;
      }
    }
    List<String> names =
        arrays.stream().limit(20).map(entry -> Origin.printable(name(entry))).toList();
    throw origin.fault(
        (wanted == null ? "it holds several arrays" : "it has no array " + Origin.quote(wanted))
            + ". Name one of "
            + String.join(", ", names)
            + " with --array, or behind the file's name: FILE.npz/"
            + names.get(0)
            + ".");
  }

  private static String name(ZipEntry entry) {
    return entry.getName().substring(0, entry.getName().length() - SUFFIX.length());
  }

  /** ZipFile checks neither an entry's size nor its checksum. */
  private static final class Verified extends BlockInputStream {
    private final InputStream in;
    private final ZipEntry entry;
    private final CRC32 checksum = new CRC32();
    private long count;

    Verified(InputStream in, ZipEntry entry) {
      this.in = in;
      this.entry = entry;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int read = in.read(target, offset, length);
      if (read > 0) {
        checksum.update(target, offset, read);
        count += read;
      }
      boolean ended = read < 0 || count == entry.getSize();
      if (count > entry.getSize() || (ended && checksum.getValue() != entry.getCrc())) {
        throw new ZipException("an array does not match its size and checksum");
      }
      return read;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
