package io.sinkslot.io;

import io.sinkslot.io.anndata.AnnDataReader;
import io.sinkslot.io.columns.Content;
import io.sinkslot.io.fcs.FcsReader;
import io.sinkslot.io.image.ImageCloudReader;
import io.sinkslot.io.las.LasReader;
import io.sinkslot.io.numpy.NpyReader;
import io.sinkslot.io.numpy.NpzReader;
import io.sinkslot.io.obj.ObjReader;
import io.sinkslot.io.parquet.ParquetReader;
import io.sinkslot.io.pcd.PcdReader;
import io.sinkslot.io.ply.PlyReader;
import io.sinkslot.io.source.ByteSource;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Location;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import io.sinkslot.io.source.ReadSettings.Purpose;
import io.sinkslot.io.table.LabelReader;
import io.sinkslot.io.table.TableReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipException;
import javax.imageio.IIOException;

/** Hands a file to the reader of its format. A reader's libraries are loaded only when it runs. */
final class Formats {
  /** A file's numbers, and the format that they were in. */
  record Read(Content content, FileFormat format) {}

  private interface Reader<T> {
    T read(ByteSource source, FileFormat format, Origin origin) throws IOException;
  }

  private Formats() {}

  static FileFormat recognise(Path path) {
    return open(Location.of(path), (source, format, origin) -> format);
  }

  static Read readNumbers(Path path, ReadSettings settings) {
    Location location = Location.of(path);
    return open(
        location,
        (source, format, origin) ->
            new Read(prepared(source, format, location, settings, origin), format));
  }

  /** A label for each of a file's rows, or for each that was kept. */
  static List<String> readLabels(Path path, Rows rows, ReadSettings settings) {
    Location location = Location.of(path);
    return open(
        location,
        (source, format, origin) -> {
          if (format == FileFormat.TABLE) {
            return LabelReader.read(source, rows, settings, origin);
          }
          ReadSettings labelled = settings.copy();
          labelled.purpose = Purpose.LABELS;
          Content content = numbers(source, format, location, labelled, origin);
          List<String> labels = content.labels();
          if (labels.size() != rows.inFile() && labels.size() != rows.size()) {
            throw origin.fault("it is not one column of " + rows.inFile() + " labels.");
          }
          return labels;
        });
  }

  private static Content prepared(
      ByteSource source, FileFormat format, Location location, ReadSettings settings, Origin origin)
      throws IOException {
    if (settings.purpose != Purpose.POINTS) {
      return numbers(source, format, location, settings, origin);
    }
    Content content;
    if (settings.grid && format.holdsGrid()) {
      if (settings.weightColumn != null
          || settings.labelColumn != null
          || !settings.conditions.isEmpty()) {
        throw origin.fault("a grid has no column for --weight-column, --labels or --where.");
      }
      ReadSettings density = settings.copy();
      density.purpose = Purpose.DENSITY;
      content = numbers(source, format, location, density, origin).asGrid();
    } else {
      content = numbers(source, format, location, settings, origin);
    }
    if (settings.cofactor != null) {
      content.arcsinh(settings.cofactor);
    }
    return content;
  }

  private static Content numbers(
      ByteSource source, FileFormat format, Location location, ReadSettings general, Origin origin)
      throws IOException {
    ReadSettings settings = general.copy();
    if (location.array() != null) {
      if (!format.hasParts()) {
        throw origin.fault(
            location.file() + " is neither a folder nor a .npz, .h5ad or FCS file with parts.");
      }
      settings.array = location.array();
    }
    return switch (format) {
      case TABLE ->
          TableReader.read(source, plainName(location).endsWith(".xyz"), settings, origin);
      case NPY -> NpyReader.read(source.stream(), source.size(), settings, origin);
      case NPZ -> NpzReader.read(source, settings, origin);
      case PLY -> PlyReader.read(source, settings, origin);
      case PCD -> PcdReader.read(source, settings, origin);
      case OBJ -> ObjReader.read(source, settings, origin);
      case LAS -> LasReader.read(source, settings, origin);
      case FCS -> FcsReader.read(source, settings, origin);
      case H5AD -> AnnDataReader.read(source, settings, origin);
      case PARQUET -> ParquetReader.read(source, settings, origin);
      case IMAGE -> ImageCloudReader.read(source, settings, origin);
    };
  }

  private static String plainName(Location location) {
    String name = location.file().toString().toLowerCase(Locale.ROOT);
    return name.endsWith(".gz") ? name.substring(0, name.length() - ".gz".length()) : name;
  }

  private static <T> T open(Location location, Reader<T> reader) {
    Origin origin = new Origin(location.name());
    try (ByteSource source = ByteSource.open(location, origin)) {
      return reader.read(
          source, Signatures.recognise(source.signature(), plainName(location), origin), origin);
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
