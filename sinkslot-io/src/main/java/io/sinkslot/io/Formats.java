package io.sinkslot.io;

import io.sinkslot.io.columns.Content;
import io.sinkslot.io.image.ImageCloudReader;
import io.sinkslot.io.numpy.NpyReader;
import io.sinkslot.io.numpy.NpzReader;
import io.sinkslot.io.ply.PlyReader;
import io.sinkslot.io.source.ByteSource;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Location;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import io.sinkslot.io.table.LabelReader;
import io.sinkslot.io.table.TableReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipException;
import javax.imageio.IIOException;

/** Hands a file to the reader that its first bytes call for, whatever its name says. */
final class Formats {
  private static final Map<String, String> FOREIGN =
      Map.of(
          "\u00d0\u00cf\u0011\u00e0", "an Excel workbook",
          "\u0089HDF", "HDF5",
          "PAR1", "Parquet",
          "ARROW1", "Arrow",
          "MATLAB 5", "a MATLAB file",
          "FCS3.", "FCS",
          "BZh91AY", "packed with bzip2",
          "\u00fd7zXZ", "packed with xz",
          "(\u00b5/\u00fd", "packed with zstd",
          "\u001f\u008b", "gzipped twice");

  private interface Reader<T> {
    T read(ByteSource source, Origin origin) throws IOException;
  }

  private Formats() {}

  static Content readNumbers(Path path, ReadSettings settings) {
    Location location = Location.of(path);
    return open(location, (source, origin) -> numbers(source, location, settings, origin));
  }

  static List<String> readLabels(Path path, int count, ReadSettings settings) {
    Location location = Location.of(path);
    return open(
        location,
        (source, origin) -> {
          if (!source.signature().startsWith(NpyReader.MAGIC) && !isArchive(source)) {
            return LabelReader.read(source, count, settings, origin);
          }
          Content content = numbers(source, location, settings, origin);
          if (content.coordinates().size() != 1 || content.values().length != count) {
            throw origin.fault("it is not one column of " + count + " labels.");
          }
          return Arrays.stream(content.values())
              .mapToObj(value -> Double.toString(value).replaceFirst("\\.0$", ""))
              .toList();
        });
  }

  private static Content numbers(
      ByteSource source, Location location, ReadSettings settings, Origin origin)
      throws IOException {
    String signature = source.signature();
    if (isArchive(source)) {
      ReadSettings named = settings.copy();
      named.array = location.array() == null ? settings.array : location.array();
      return NpzReader.read(source, named, origin);
    }
    if (location.array() != null) {
      throw origin.fault(location.file() + " is neither a folder nor a .npz archive.");
    }
    if (signature.startsWith(NpyReader.MAGIC)) {
      return NpyReader.read(source.stream(), source.size(), settings, origin);
    }
    if (signature.startsWith("ply\n") || signature.startsWith("ply\r")) {
      return PlyReader.read(source, settings, origin);
    }
    if (signature.startsWith("\u0089PNG")) {
      return ImageCloudReader.read(source, "png", settings, origin);
    }
    if (signature.startsWith("\u00ff\u00d8\u00ff")) {
      return ImageCloudReader.read(source, "jpeg", settings, origin);
    }
    for (Map.Entry<String, String> foreign : FOREIGN.entrySet()) {
      if (signature.startsWith(foreign.getKey())) {
        throw origin.fault(
            "it is " + foreign.getValue() + ", which is not read. Save it as CSV or .npy.");
      }
    }
    String name = location.file().toString().toLowerCase(Locale.ROOT);
    if (name.matches("(?s).*\\.(obj|off|stl)(\\.gz)?")) {
      // As a table, its faces and normals would pass for points.
      throw origin.fault("this format of mesh is not read. Save it as .ply.");
    }
    return TableReader.read(
        source, name.endsWith(".xyz") || name.endsWith(".xyz.gz"), settings, origin);
  }

  private static boolean isArchive(ByteSource source) {
    return source.signature().startsWith("PK\3\4") || source.signature().startsWith("PK\5\6");
  }

  private static <T> T open(Location location, Reader<T> reader) {
    Origin origin = new Origin(location.name());
    try (ByteSource source = ByteSource.open(location, origin)) {
      return reader.read(source, origin);
    } catch (EOFException e) {
      throw new BadFileException(origin.name() + ": it is cut off.", e);
    } catch (ZipException | IIOException e) {
      throw new BadFileException(
          origin.name() + ": it is cut off or damaged (" + e.getMessage() + ").", e);
    } catch (IOException e) {
      throw new BadFileException(origin.name() + ": it cannot be read: " + Reasons.of(e) + ".", e);
    } catch (OutOfMemoryError e) {
      // The estimates come first, but free memory may be in pieces, or another thread may take it.
      throw Limits.outOfHeap(origin, Runtime.getRuntime().maxMemory());
    }
  }
}
