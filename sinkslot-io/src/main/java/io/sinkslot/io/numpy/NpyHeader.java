package io.sinkslot.io.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.NumberType;
import io.sinkslot.io.source.Origin;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of a .npy file that holds a vector or a matrix. A vector is one column.
 *
 * @param bytes the header's own length
 */
record NpyHeader(
    NumberType type, ByteOrder order, boolean fortranOrder, long rows, int columns, int bytes) {

  static final String MAGIC = "\u0093NUMPY";

  private static final Map<String, NumberType> TYPES =
      Map.ofEntries(
          Map.entry("b1", NumberType.UINT8),
          Map.entry("i1", NumberType.INT8),
          Map.entry("u1", NumberType.UINT8),
          Map.entry("i2", NumberType.INT16),
          Map.entry("u2", NumberType.UINT16),
          Map.entry("i4", NumberType.INT32),
          Map.entry("u4", NumberType.UINT32),
          Map.entry("i8", NumberType.INT64),
          Map.entry("u8", NumberType.UINT64),
          Map.entry("f2", NumberType.FLOAT16),
          Map.entry("f4", NumberType.FLOAT32),
          Map.entry("f8", NumberType.FLOAT64),
          Map.entry("f12", NumberType.EXTENDED96),
          Map.entry("f16", NumberType.EXTENDED128));

  /** Python 2 wrote an L behind a long integer. */
  private static final Pattern SHAPE =
      Pattern.compile("\\(\\s*+(\\d{1,18})L?\\s*+,\\s*+(?:(\\d{1,18})L?\\s*+,?\\s*+)?\\)");

  static NpyHeader read(InputStream in, Origin origin) throws IOException {
    byte[] start = take(in, MAGIC.length() + 2, origin);
    if (!new String(start, ISO_8859_1).startsWith(MAGIC)) {
      throw origin.fault("this is not a .npy array.");
    }
    int version = start[MAGIC.length()] & 0xff;
    if (version < 1 || version > 3) {
      throw origin.fault("its .npy format has version " + version + "; versions 1 to 3 are read.");
    }
    byte[] lengthBytes = take(in, version == 1 ? 2 : 4, origin);
    long length =
        ByteBuffer.wrap(Arrays.copyOf(lengthBytes, 8)).order(ByteOrder.LITTLE_ENDIAN).getLong();
    if (length > Limits.HEADER_BYTES) {
      throw origin.fault(
          "its header claims " + length + " bytes, past the limit of " + Limits.HEADER_BYTES + ".");
    }
    String text = new String(take(in, (int) length, origin), ISO_8859_1);
    return parse(text, start.length + lengthBytes.length + (int) length, origin);
  }

  private static NpyHeader parse(String text, int bytes, Origin origin) {
    String dtype = field(text, "descr", "\\[|'[^']*+'|\"[^\"]*+\"", origin).replaceAll("['\"]", "");
    NumberType type = TYPES.get(dtype.replaceFirst("^[<>|=]", ""));
    if (type == null) {
      throw origin.fault(
          (dtype.equals("[") ? "its dtype has named fields" : "its dtype is " + Origin.quote(dtype))
              + ", but only plain arrays of real numbers are read. Save it as float64.");
    }
    String shape = field(text, "shape", "\\([^)]*+\\)", origin);
    Matcher sizes = SHAPE.matcher(shape);
    if (!sizes.matches()) {
      throw origin.fault(
          "its shape is "
              + Origin.printable(shape)
              + ", but a cloud's is (points, dimension) or (points,).");
    }
    long rows = Long.parseLong(sizes.group(1));
    long columns = sizes.group(2) == null ? 1 : Long.parseLong(sizes.group(2));
    if (columns > Limits.COLUMNS) {
      throw origin.fault(
          "its header claims "
              + columns
              + " columns, past the limit of "
              + Limits.COLUMNS
              + ". A row is one point: is it transposed?");
    }
    return new NpyHeader(
        type,
        dtype.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        field(text, "fortran_order", "True|False", origin).equals("True"),
        rows,
        (int) columns,
        bytes);
  }

  private static String field(String text, String key, String value, Origin origin) {
    Matcher matcher =
        Pattern.compile("['\"]" + key + "['\"]\\s*+:\\s*+(" + value + ")").matcher(text);
    if (!matcher.find()) {
      throw origin.fault("its header is damaged: it gives no " + key + ".");
    }
    return matcher.group(1);
  }

  private static byte[] take(InputStream in, int count, Origin origin) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw origin.fault("it is cut off inside its header.");
    }
    return bytes;
  }
}
