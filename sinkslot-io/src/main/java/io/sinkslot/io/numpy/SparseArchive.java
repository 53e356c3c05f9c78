package io.sinkslot.io.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sinkslot.io.columns.Column;
import io.sinkslot.io.columns.Content;
import io.sinkslot.io.columns.RowBuffer;
import io.sinkslot.io.columns.SparseMatrix;
import io.sinkslot.io.source.BinaryInput;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The archive that scipy.sparse.save_npz writes. */
final class SparseArchive implements SparseMatrix.Parts {
  private final ZipFile archive;
  private final NpzReader.Members members;
  private final Origin origin;

  SparseArchive(ZipFile archive, NpzReader.Members members, Origin origin) {
    this.archive = archive;
    this.members = members;
    this.origin = origin;
  }

  static boolean isSparse(ZipFile archive) {
    return Stream.of("format.npy", "shape.npy", "data.npy")
        .allMatch(name -> archive.getEntry(name) != null);
  }

  Content read(ReadSettings settings) throws IOException {
    if (settings.purpose == ReadSettings.Purpose.COSTS) {
      throw origin.fault("a sparse matrix does not say whether an absent cost is 0 or infinite.");
    }
    SparseMatrix.Sequence shape = open("shape");
    if (shape.size() != 2) {
      throw origin.fault("its sparse array is no matrix with a point a row.");
    }
    SparseMatrix matrix =
        new SparseMatrix(format(), (long) shape.next(), (long) shape.next(), this, origin);
    matrix.checkShape();
    RowBuffer buffer =
        new RowBuffer(
            Column.coordinates(Collections.nCopies(matrix.columns(), "")), settings, origin);
    return buffer.fill(
        matrix.rows(),
        "The matrix is sparse, but a cloud is dense: choose fewer coordinates with --columns.",
        (columns, asText) -> matrix.scan(columns, asText, buffer));
  }

  @Override
  public SparseMatrix.Sequence open(String name) throws IOException {
    InputStream in = member(name);
    NpyHeader header = NpyHeader.read(in, origin);
    if (header.columns() != 1) {
      throw origin.fault("its sparse matrix is damaged: its " + name + " is no vector.");
    }
    BinaryInput numbers = new BinaryInput(in, header.order());
    return new SparseMatrix.Sequence() {
      @Override
      public long size() {
        return header.rows();
      }

      @Override
      public double next() throws IOException {
        if (!numbers.has(header.type())) {
          throw new EOFException();
        }
        return numbers.next(header.type());
      }
    };
  }

  /** The three letters after the header, as bytes or, from some versions, in UTF-32. */
  private String format() throws IOException {
    String text = new String(member("format").readNBytes(1024), ISO_8859_1);
    return text.substring(text.lastIndexOf('\n') + 1).replace("\0", "");
  }

  private InputStream member(String name) throws IOException {
    ZipEntry entry = archive.getEntry(name + ".npy");
    if (entry == null) {
      throw origin.fault("its sparse matrix is damaged: it has no array " + name + ".");
    }
    return members.open(entry);
  }
}
