package io.sinkslot.io.ply;

import io.sinkslot.io.columns.Column;
import io.sinkslot.io.columns.Content;
import io.sinkslot.io.columns.RowBuffer;
import io.sinkslot.io.ply.PlyHeader.Element;
import io.sinkslot.io.ply.PlyHeader.Property;
import io.sinkslot.io.source.ByteSource;
import io.sinkslot.io.source.NumberType;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the vertices of a PLY file, and checks that the rest of it is whole. */
public final class PlyReader {
  private static final List<String> POSITION = List.of("x", "y", "z");

  private PlyReader() {}

  /** Reads x, y and z, or the properties that the settings choose. */
  public static Content read(ByteSource source, ReadSettings settings, Origin origin)
      throws IOException {
    PlyHeader header = new PlyHeader(source.stream(), origin);
    Element vertices =
        header.elements().stream()
            .filter(element -> element.name().equals("vertex"))
            .findFirst()
            .orElseThrow(() -> origin.fault("its header lists no element \"vertex\"."));
    RowBuffer buffer = new RowBuffer(columns(vertices), settings, origin);
    long size = source.size();
    // A file too short for its vertices is read up to the cut, so that the message can name it.
    if (vertices.count() <= (size - header.bytes()) / fewestBytes(vertices, header)) {
      buffer.expect(vertices.count());
    }
    PlyBody body = PlyBody.of(source.stream(), header, origin);
    int vertexElement = header.elements().indexOf(vertices);
    for (int k = 0; k < header.elements().size(); k++) {
      readElement(header.elements().get(k), body, k == vertexElement ? buffer : null);
    }
    if (!body.isExhausted()) {
      throw origin.fault(body.place(), "the file holds more than its header lists.");
    }
    return buffer.finish(vertices.count());
  }

  private static void readElement(Element element, PlyBody body, @Nullable RowBuffer buffer)
      throws IOException {
    Property[] properties = element.properties().toArray(Property[]::new);
    for (long item = 0; item < element.count() && properties.length > 0; item++) {
      body.begin(element, item);
      if (buffer == null && body.hasLines()) {
        // A fault within a face does no harm to the vertices.
        continue;
      }
      int column = 0;
      for (Property property : properties) {
        NumberType countType = property.countType();
        if (countType != null) {
          skipList(body, countType, property.type());
          continue;
        }
        double value = body.next(property.type());
        if (buffer != null && !buffer.put(item, column, value)) {
          buffer.doubt(body.place(), item, column, value);
        }
        column++;
      }
      body.end();
    }
  }

  private static void skipList(PlyBody body, NumberType countType, NumberType type)
      throws IOException {
    double length = body.next(countType);
    if (length < 0 || length != Math.rint(length)) {
      throw body.origin.fault(body.place(), length + " is no length of a list.");
    }
    for (long k = 0; k < (long) length; k++) {
      body.next(type);
    }
  }

  private static List<Column> columns(Element vertices) {
    List<Column> columns = new ArrayList<>();
    for (Property property : vertices.properties()) {
      if (property.countType() == null) {
        boolean position = POSITION.contains(Column.key(property.name()));
        columns.add(
            new Column(
                columns.size(),
                property.name(),
                position ? Column.Kind.COORDINATE : Column.Kind.ATTRIBUTE));
      }
    }
    return columns;
  }

  private static int fewestBytes(Element element, PlyHeader header) {
    int bytes = 0;
    for (Property property : element.properties()) {
      NumberType countType = property.countType();
      bytes += header.isAscii() ? 2 : (countType == null ? property.type() : countType).bytes();
    }
    return bytes;
  }
}
