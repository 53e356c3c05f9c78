package io.sinkslot.io.las;

import io.sinkslot.io.columns.Column;
import io.sinkslot.io.columns.Content;
import io.sinkslot.io.columns.Records;
import io.sinkslot.io.columns.Records.Field;
import io.sinkslot.io.source.ByteSource;
import io.sinkslot.io.source.NumberType;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.RandomFile;
import io.sinkslot.io.source.ReadSettings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Reads the points of a LAS or LAZ file. The columns have the names that laspy gives them. */
public final class LasReader {
  /** For each point format: its bytes, and the offsets of its time, colour and infrared, or 0. */
  private static final int[][] FORMATS = {
    {20, 0, 0, 0},
    {28, 20, 0, 0},
    {26, 0, 20, 0},
    {34, 20, 28, 0},
    {57, 20, 0, 0},
    {63, 20, 28, 0},
    {30, 22, 0, 0},
    {36, 22, 30, 0},
    {38, 22, 30, 36},
    {59, 22, 0, 0},
    {67, 22, 30, 36}
  };

  private static final int FIRST_EXTENDED_FORMAT = 6;
  private static final int DESCRIPTOR_BYTES = 192;

  /** The types of extra bytes, from number 1; then come their pairs and their triples. */
  private static final List<NumberType> EXTRA_TYPES =
      List.of(
          NumberType.UINT8,
          NumberType.INT8,
          NumberType.UINT16,
          NumberType.INT16,
          NumberType.UINT32,
          NumberType.INT32,
          NumberType.UINT64,
          NumberType.INT64,
          NumberType.FLOAT32,
          NumberType.FLOAT64);

  private final Records records;

  private LasReader(Origin origin) {
    records = new Records(ByteOrder.LITTLE_ENDIAN, origin);
  }

  /** Reads x, y and z with their scale and offset, or the fields that the settings choose. */
  public static Content read(ByteSource source, ReadSettings settings, Origin origin)
      throws IOException {
    try (RandomFile file = source.rest(0, origin)) {
      LasHeader header = new LasHeader(file, origin);
      int format = header.pointFormat();
      int size = header.pointBytes();
      if (format >= FORMATS.length || size < FORMATS[format][0]) {
        throw origin.fault("LAS has no point format " + format + " of " + size + " bytes.");
      }
      LasReader reader = new LasReader(origin);
      for (int axis = 0; axis < 3; axis++) {
        Field position =
            Field.of(NumberType.INT32, 4 * axis).scaled(header.scale(axis), header.offset(axis));
        reader.records.add("xyz".substring(axis, axis + 1), "", Column.Kind.COORDINATE, position);
      }
      reader.addAttributes(format);
      // laszip4j 0.20 gives wrong values for the extra bytes of the older formats.
      if (!header.isPacked() || format >= FIRST_EXTENDED_FORMAT) {
        reader.addExtras(header.record("LASF_Spec", 4), FORMATS[format][0], size);
      }
      if (!header.isPacked()) {
        header.checkRoom();
        return reader.records.read(file, header.pointStart(), header.points(), size, settings);
      }
      try (LazPoints points = new LazPoints(source.file(), file, header, origin)) {
        return reader.records.read(points, header.points(), size, settings);
      }
    }
  }

  private void addAttributes(int format) {
    add("intensity", Field.of(NumberType.UINT16, 12));
    if (format < FIRST_EXTENDED_FORMAT) {
      addBits(
          14,
          "return_number number_of_returns scan_direction_flag edge_of_flight_line",
          3,
          3,
          1,
          1);
      addBits(15, "classification synthetic key_point withheld", 5, 1, 1, 1);
      add("scan_angle_rank", Field.of(NumberType.INT8, 16));
      add("user_data", Field.of(NumberType.UINT8, 17));
      add("point_source_id", Field.of(NumberType.UINT16, 18));
    } else {
      addBits(14, "return_number number_of_returns", 4, 4);
      addBits(
          15,
          "synthetic key_point withheld overlap scanner_channel scan_direction_flag edge_of_flight_line",
          1,
          1,
          1,
          1,
          2,
          1,
          1);
      add("classification", Field.of(NumberType.UINT8, 16));
      add("user_data", Field.of(NumberType.UINT8, 17));
      add("scan_angle", Field.of(NumberType.INT16, 18));
      add("point_source_id", Field.of(NumberType.UINT16, 20));
    }
    int[] offsets = FORMATS[format];
    if (offsets[1] > 0) {
      add("gps_time", Field.of(NumberType.FLOAT64, offsets[1]));
    }
    if (offsets[2] > 0) {
      add("red", Field.of(NumberType.UINT16, offsets[2]));
      add("green", Field.of(NumberType.UINT16, offsets[2] + 2));
      add("blue", Field.of(NumberType.UINT16, offsets[2] + 4));
    }
    if (offsets[3] > 0) {
      add("nir", Field.of(NumberType.UINT16, offsets[3]));
    }
  }

  /** The fields that a file describes itself. They end at the first that makes no sense. */
  private void addExtras(ByteBuffer descriptors, int start, int size) {
    int offset = start;
    for (int at = 0; at + DESCRIPTOR_BYTES <= descriptors.limit(); at += DESCRIPTOR_BYTES) {
      int code = descriptors.get(at + 2) & 0xff;
      int stated = descriptors.get(at + 3) & 0xff;
      // Without a type, the options' place holds a number of plain bytes.
      NumberType type = EXTRA_TYPES.get(Math.max(0, code - 1) % EXTRA_TYPES.size());
      int count = code == 0 ? stated : (code - 1) / EXTRA_TYPES.size() + 1;
      int options = code == 0 ? 0 : stated;
      if (code > 3 * EXTRA_TYPES.size() || offset + count * type.bytes() > size) {
        return;
      }
      String name = LasHeader.text(descriptors, at + 4, 32);
      for (int k = 0; k < count; k++, offset += type.bytes()) {
        double scale = (options & 8) == 0 ? 1 : descriptors.getDouble(at + 112 + 8 * k);
        double shift = (options & 16) == 0 ? 0 : descriptors.getDouble(at + 136 + 8 * k);
        Field stored = Field.of(type, offset);
        if ((options & 1) != 0) {
          stored = withMissing(stored, widest(type).read(descriptors, at + 40 + 8 * k));
        }
        add(count == 1 ? name : Column.element(name, k), stored.scaled(scale, shift));
      }
    }
  }

  /** The type in which a descriptor gives the value that stands for "no data". */
  private static NumberType widest(NumberType type) {
    return switch (type) {
      case FLOAT32, FLOAT64 -> NumberType.FLOAT64;
      case UINT64 -> NumberType.UINT64;
      default -> NumberType.INT64;
    };
  }

  private static Field withMissing(Field stored, double missing) {
    return (batch, values) -> {
      stored.read(batch, values);
      for (int k = 0; k < batch.count(); k++) {
        values[k] = values[k] == missing ? Double.NaN : values[k];
      }
    };
  }

  private void addBits(int offset, String names, int... widths) {
    int shift = 0;
    for (int k = 0; k < widths.length; shift += widths[k++]) {
      add(names.split(" ", -1)[k], Field.of(NumberType.UINT8, offset).bits(shift, widths[k]));
    }
  }

  private void add(String name, Field field) {
    records.add(name, "", Column.Kind.ATTRIBUTE, field);
  }
}
