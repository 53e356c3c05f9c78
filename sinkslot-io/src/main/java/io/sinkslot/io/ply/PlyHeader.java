package io.sinkslot.io.ply;

import io.sinkslot.io.source.HeaderLines;
import io.sinkslot.io.source.NumberType;
import io.sinkslot.io.source.Origin;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The header of a PLY file: how its body is stored, and which elements it lists. */
final class PlyHeader {
  /** A number or, with a {@code countType}, a list of numbers behind their count. */
  record Property(String name, NumberType type, @Nullable NumberType countType) {}

  record Element(String name, long count, List<Property> properties) {}

  private final HeaderLines text;
  private final Origin origin;
  private final List<Element> elements = new ArrayList<>();
  private String format = "";

  /** Reads the header, and leaves the stream at the first byte of the body. */
  PlyHeader(PushbackInputStream in, Origin origin) throws IOException {
    text = new HeaderLines(in, origin);
    this.origin = origin;
    text.next();
    for (String line = text.next(); !line.equals("end_header"); line = text.next()) {
      if (!accept(line.split("\\s+", -1))) {
        throw origin.fault(lines(), Origin.quote(line) + " is no valid line of a PLY header.");
      }
    }
    if (!List.of("ascii", "binary_little_endian", "binary_big_endian").contains(format)) {
      throw origin.fault("its header gives no known format: " + Origin.quote(format) + ".");
    }
  }

  List<Element> elements() {
    return elements;
  }

  boolean isAscii() {
    return format.equals("ascii");
  }

  ByteOrder order() {
    return format.equals("binary_big_endian") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  int lines() {
    return text.lines();
  }

  int bytes() {
    return text.bytes();
  }

  private boolean accept(String[] words) {
    String keyword = words[0];
    if (keyword.equals("format") && words.length == 3) {
      format = words[1];
    } else if (keyword.equals("element") && words.length == 3 && words[2].matches("\\d{1,18}")) {
      elements.add(
          new Element(Origin.printable(words[1]), Long.parseLong(words[2]), new ArrayList<>()));
    } else if (keyword.equals("property") && words.length == 3 && !elements.isEmpty()) {
      add(new Property(words[2], type(words[1]), null));
    } else if (keyword.equals("property")
        && words.length == 5
        && words[1].equals("list")
        && !elements.isEmpty()) {
      add(new Property(words[4], type(words[3]), type(words[2])));
    } else {
      return keyword.equals("comment") || keyword.equals("obj_info") || keyword.isEmpty();
    }
    return true;
  }

  private void add(Property property) {
    elements.get(elements.size() - 1).properties().add(property);
  }

  private NumberType type(String name) {
    return switch (name) {
      case "char", "int8" -> NumberType.INT8;
      case "uchar", "uint8" -> NumberType.UINT8;
      case "short", "int16" -> NumberType.INT16;
      case "ushort", "uint16" -> NumberType.UINT16;
      case "int", "int32" -> NumberType.INT32;
      case "uint", "uint32" -> NumberType.UINT32;
      case "int64" -> NumberType.INT64;
      case "uint64" -> NumberType.UINT64;
      case "float", "float32" -> NumberType.FLOAT32;
      case "double", "float64" -> NumberType.FLOAT64;
      default -> throw origin.fault(lines(), Origin.quote(name) + " is no type of PLY.");
    };
  }
}
