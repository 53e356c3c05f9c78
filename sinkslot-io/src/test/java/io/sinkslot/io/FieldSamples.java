package io.sinkslot.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.airlift.compress.zstd.ZstdCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/** Builds the files of cytometry, scanning and data frames from their formats' definitions. */
final class FieldSamples {
  /** The rows of each file in the resources. */
  static final int ROWS = 40;

  private FieldSamples() {}

  /** A file that its field's own library wrote, by formats/make.py. */
  static byte[] resource(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(FieldSamples.class.getResourceAsStream("/formats/" + name))) {
      return in.readAllBytes();
    }
  }

  /** Some columns of the matrix that those files hold, in the rows that pass a test. */
  static double[] expected(IntPredicate rows, int... columns) {
    return IntStream.range(0, ROWS)
        .filter(rows)
        .boxed()
        .flatMapToDouble(
            i -> Arrays.stream(columns).mapToDouble(j -> ((7 * i + 3 * j) % 11 - 3) / 4.0))
        .toArray();
  }

  static byte[] littleEndian(double... values) {
    ByteBuffer data =
        ByteBuffer.allocate(values.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    data.asDoubleBuffer().put(values);
    return data.array();
  }

  /** An FCS data set with these keywords, whose events begin at byte 600. */
  static byte[] fcs(String version, String keywords, byte[] events) {
    int last = 599 + events.length;
    String text = "/$MODE/L/$BEGINDATA/600/$ENDDATA/" + last + "/" + keywords;
    String header =
        "FCS%s    %8d%8d%8d%8d%8d%8d".formatted(version, 58, 57 + text.length(), 600, last, 0, 0);
    return FileFixture.join("%-600s".formatted(header + text).getBytes(ISO_8859_1), events);
  }

  static byte[] fcs(double... xyz) {
    StringBuilder keywords =
        new StringBuilder("$DATATYPE/D/$BYTEORD/4,3,2,1/$PAR/3/$TOT/" + xyz.length / 3 + "/");
    for (int k = 1; k <= 3; k++) {
      keywords.append("$P#N/FL#/$P#B/64/$P#E/0,0/$P#R/1024/$P#G/1/".replace("#", "" + k));
    }
    return fcs("3.1", keywords.toString(), Samples.bigEndian(xyz));
  }

  /** Points with two bytes of padding and a pair of shorts between y and z. */
  static byte[] pcd(String storage, double... xyz) {
    int count = xyz.length / 3;
    String header =
        """
        VERSION 0.7
        FIELDS x y _ pair z
        SIZE 8 8 1 2 8
        TYPE F F U I F
        COUNT 1 1 2 2 1
        WIDTH %d
        HEIGHT 1
        POINTS %d
        DATA %s
        """
            .formatted(count, count, storage);
    StringBuilder text = new StringBuilder();
    ByteBuffer body = ByteBuffer.allocate(30 * count).order(ByteOrder.LITTLE_ENDIAN);
    boolean byField = storage.endsWith("compressed");
    for (int k = 0; k < count; k++) {
      text.append(xyz[3 * k] + " " + xyz[3 * k + 1] + " -7 9 " + xyz[3 * k + 2] + "\n");
      body.putDouble(byField ? 8 * k : 30 * k, xyz[3 * k]);
      body.putDouble(byField ? 8 * count + 8 * k : 30 * k + 8, xyz[3 * k + 1]);
      body.putInt(byField ? 18 * count + 4 * k : 30 * k + 18, 9 << 16 | (-7 & 0xffff));
      body.putDouble(byField ? 22 * count + 8 * k : 30 * k + 22, xyz[3 * k + 2]);
    }
    byte[] data = byField ? lzf(body.array()) : body.array();
    return FileFixture.join(
        header.getBytes(ISO_8859_1),
        storage.equals("ascii") ? text.toString().getBytes(ISO_8859_1) : data);
  }

  /** LZF made of literal runs alone, behind its two sizes. */
  private static byte[] lzf(byte[] bytes) {
    int length = bytes.length + bytes.length / 30;
    ByteBuffer packed = ByteBuffer.allocate(8 + length).order(ByteOrder.LITTLE_ENDIAN);
    packed.putInt(length).putInt(bytes.length);
    for (int at = 0; at < bytes.length; at += 30) {
      packed.put((byte) 29).put(bytes, at, 30);
    }
    return packed.array();
  }

  static byte[] obj(double... xyz) {
    StringBuilder text = new StringBuilder("# a mesh\nmtllib \"a.mtl\no thing\n");
    for (int k = 0; k < xyz.length; k += 3) {
      text.append("v " + xyz[k] + " " + xyz[k + 1] + " " + xyz[k + 2] + "\nvn 0 0 1\n");
    }
    return (text + "f 1//1 -1//1 1//1\n").getBytes(ISO_8859_1);
  }

  /** LAS 1.4 with point format 6, a scale of a half and an offset of 10. */
  static byte[] las(int... xyz) {
    ByteBuffer file = ByteBuffer.allocate(375 + 10 * xyz.length).order(ByteOrder.LITTLE_ENDIAN);
    file.put("LASF".getBytes(ISO_8859_1)).put(24, (byte) 1).put(25, (byte) 4);
    file.putShort(94, (short) 375).putInt(96, 375).put(104, (byte) 6).putShort(105, (short) 30);
    file.putLong(247, xyz.length / 3);
    for (int k = 0; k < xyz.length; k++) {
      file.putDouble(131 + k % 3 * 8, 0.5).putDouble(155 + k % 3 * 8, 10);
      file.putInt(375 + k / 3 * 30 + k % 3 * 4, xyz[k]);
    }
    return file.array();
  }

  /** SciPy's archive of a matrix with three columns, all of whose entries are stored. */
  static byte[] sparse(double... xyz) throws IOException {
    return sparse(
        "csr",
        Map.of(
            "shape",
            new double[] {(double) xyz.length / 3, 3},
            "data",
            xyz,
            "indices",
            IntStream.range(0, xyz.length).mapToDouble(k -> k % 3).toArray(),
            "indptr",
            IntStream.rangeClosed(0, xyz.length / 3).mapToDouble(k -> 3.0 * k).toArray()));
  }

  static byte[] sparse(String format, Map<String, double[]> arrays) throws IOException {
    Map<String, byte[]> members = new HashMap<>();
    arrays.forEach(
        (name, values) ->
            members.put(name + ".npy", Samples.npy("(" + values.length + ",)", values)));
    members.put("format.npy", Samples.npy(1, "|S3", false, "()", format.getBytes(ISO_8859_1)));
    return Samples.zip(members);
  }

  static byte[] parquet(double... xyz) throws IOException {
    return parquet(xyz, xyz.length / 3, xyz.length / 3 * Double.BYTES);
  }

  /** Three columns of one page each, with what the file claims of its rows and its pages' size. */
  static byte[] parquet(double[] xyz, long rows, int pageBytes) throws IOException {
    return parquet(xyz, 3, rows, pageBytes);
  }

  static byte[] parquet(double[] values, int width, long rows, int pageBytes) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes("PAR1".getBytes(ISO_8859_1));
    List<SchemaElement> schema =
        new ArrayList<>(List.of(new SchemaElement("table").setNum_children(width)));
    List<ColumnChunk> chunks = new ArrayList<>();
    for (int axis = 0; axis < width; axis++) {
      int k = axis;
      byte[] plain =
          littleEndian(
              IntStream.range(0, values.length / width)
                  .mapToDouble(i -> values[width * i + k])
                  .toArray());
      byte[] packed = new byte[new ZstdCompressor().maxCompressedLength(plain.length)];
      int length = new ZstdCompressor().compress(plain, 0, plain.length, packed, 0, packed.length);
      schema.add(
          new SchemaElement("c" + axis)
              .setType(Type.DOUBLE)
              .setRepetition_type(FieldRepetitionType.REQUIRED));
      ColumnMetaData chunk =
          new ColumnMetaData(
              Type.DOUBLE,
              List.of(Encoding.PLAIN),
              List.of("c" + axis),
              CompressionCodec.ZSTD,
              rows,
              plain.length,
              length,
              file.size());
      chunks.add(new ColumnChunk(0).setMeta_data(chunk));
      Util.writePageHeader(
          new PageHeader(PageType.DATA_PAGE, pageBytes, length)
              .setData_page_header(
                  new DataPageHeader(
                      values.length / width, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
          file);
      file.write(packed, 0, length);
    }
    int footer = file.size();
    Util.writeFileMetaData(
        new FileMetaData(1, schema, rows, List.of(new RowGroup(chunks, 0, rows))), file);
    file.writeBytes(
        ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(file.size() - footer).array());
    file.writeBytes("PAR1".getBytes(ISO_8859_1));
    return file.toByteArray();
  }
}
