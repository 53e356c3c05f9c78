package io.sinkslot.io.obj;

import io.sinkslot.io.columns.Column;
import io.sinkslot.io.columns.Content;
import io.sinkslot.io.columns.RowBuffer;
import io.sinkslot.io.source.ByteSource;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import io.sinkslot.io.table.NumberParser;
import io.sinkslot.io.table.RowScanner;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the lines "v x y z" of an OBJ file, with the colour that many programs put behind them. */
public final class ObjReader {
  private static final List<String> NAMES = List.of("x", "y", "z", "red", "green", "blue");
  private static final int POSITION = 3;

  private ObjReader() {}

  /** Reads x, y and z, or the columns that the settings choose. */
  public static Content read(ByteSource source, ReadSettings settings, Origin origin)
      throws IOException {
    if (source.signature().startsWith("\u00ef\u00bb\u00bf")) {
      source.stream().readNBytes(3);
    }
    RowScanner row = RowScanner.ofWords(source.stream(), 1, origin);
    NumberParser parser = new NumberParser(null);
    double[] values = new double[NAMES.size()];
    RowBuffer buffer = null;
    int width = 0;
    long vertices = 0;
    while (row.next()) {
      if (!row.is(0, 'v')) {
        continue;
      }
      long line = row.line();
      int count = readVertex(row, parser, values, origin);
      if (buffer == null) {
        // A fourth number alone is a weight for curves, and no part of the position.
        width = count >= NAMES.size() ? NAMES.size() : POSITION;
        buffer = new RowBuffer(columns(width), settings, origin);
      }
      for (int column = 0; column < width; column++) {
        double value = column < POSITION || count >= width ? values[column] : Double.NaN;
        if (!buffer.put(vertices, column, value)) {
          buffer.doubt("line " + line, vertices, column, value);
        }
      }
      vertices++;
    }
    if (buffer == null) {
      throw origin.fault("it has no line \"v x y z\", as the vertices of an OBJ mesh are.");
    }
    return buffer.finish(vertices);
  }

  /** Reads the numbers of a vertex, whose line a backslash may continue, and counts them. */
  private static int readVertex(RowScanner row, NumberParser parser, double[] values, Origin origin)
      throws IOException {
    int count = 0;
    boolean continued = true;
    for (int first = 1; continued; first = 0) {
      continued = row.cells() > 0 && row.is(row.cells() - 1, '\\');
      for (int cell = first; cell < row.cells() - (continued ? 1 : 0); cell++, count++) {
        double value = row.number(cell, parser);
        if (count < values.length) {
          values[count] = value;
        }
      }
      continued = continued && row.next();
    }
    if (count < POSITION) {
      throw origin.fault(row.line(), "a vertex needs x, y and z. Is the file cut off?");
    }
    return count;
  }

  private static List<Column> columns(int width) {
    return IntStream.range(0, width)
        .mapToObj(
            k ->
                new Column(
                    k, NAMES.get(k), k < POSITION ? Column.Kind.COORDINATE : Column.Kind.ATTRIBUTE))
        .toList();
  }
}
