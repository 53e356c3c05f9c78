package io.sinkslot.io.pcd;

import io.sinkslot.io.columns.Column;
import io.sinkslot.io.source.HeaderLines;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.NumberType;
import io.sinkslot.io.source.Origin;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The header of a PCD file.
 *
 * @param pointBytes the size of one point in binary form
 * @param storage "ascii", "binary" or "binary_compressed"
 */
record PcdHeader(List<Entry> fields, int pointBytes, long points, String storage) {

  /** A field of {@code count} numbers at this offset in a point. The name "_" marks padding. */
  record Entry(String name, NumberType type, int count, int offset) {
    boolean isPadding() {
      return name.equals("_");
    }

    int bytes() {
      return count * type.bytes();
    }
  }

  static PcdHeader read(HeaderLines text, Origin origin) throws IOException {
    Map<String, List<String>> lines = new HashMap<>();
    while (!lines.containsKey("DATA")) {
      List<String> words = List.of(text.next().split("\\s+", -1));
      lines.put(words.get(0).replace("COLUMNS", "FIELDS"), words.subList(1, words.size()));
    }
    List<String> names = lines.getOrDefault("FIELDS", List.of());
    // The earliest versions have single floats alone, and do not say so.
    List<String> sizes = lines.getOrDefault("SIZE", Collections.nCopies(names.size(), "4"));
    List<String> types = lines.getOrDefault("TYPE", Collections.nCopies(names.size(), "F"));
    List<String> counts = lines.getOrDefault("COUNT", Collections.nCopies(names.size(), "1"));
    if (names.isEmpty()
        || Stream.of(sizes, types, counts).anyMatch(l -> l.size() != names.size())) {
      throw origin.fault("its header is damaged: FIELDS, SIZE, TYPE and COUNT do not match.");
    }
    List<Entry> fields = new ArrayList<>();
    int offset = 0;
    long columns = 0;
    for (int k = 0; k < names.size(); k++) {
      int size = (int) Math.min(number(sizes.get(k), origin), 16);
      String kind = types.get(k);
      NumberType type =
          kind.equals("F") ? NumberType.floating(size) : NumberType.integer(size, kind.equals("I"));
      if (type == null || !kind.matches("[FIU]")) {
        throw origin.fault("PCD has no type " + Origin.quote(kind) + " of " + size + " bytes.");
      }
      long count = number(counts.get(k), origin);
      columns += count;
      Limits.checkColumns(origin, columns);
      fields.add(new Entry(names.get(k), type, (int) count, offset));
      offset += fields.get(k).bytes();
    }
    String storage = String.join(" ", lines.getOrDefault("DATA", List.of()));
    if (offset == 0 || !List.of("ascii", "binary", "binary_compressed").contains(storage)) {
      throw origin.fault("its header gives no known form of DATA: " + Origin.quote(storage) + ".");
    }
    return new PcdHeader(fields, offset, points(lines, origin), storage);
  }

  private static long points(Map<String, List<String>> lines, Origin origin) {
    Function<String, Long> value =
        key -> number(String.join(" ", lines.getOrDefault(key, List.of("1"))), origin);
    double area = (double) value.apply("WIDTH") * (double) value.apply("HEIGHT");
    if (!lines.containsKey("WIDTH") && !lines.containsKey("POINTS")) {
      throw origin.fault("its header gives neither POINTS nor WIDTH.");
    }
    long points = lines.containsKey("POINTS") ? value.apply("POINTS") : (long) area;
    if (lines.containsKey("WIDTH") && (double) points != area) {
      throw origin.fault("its header is damaged: POINTS is not WIDTH times HEIGHT.");
    }
    return points;
  }

  private static long number(String word, Origin origin) {
    if (!word.matches("\\d{1,18}")) {
      throw origin.fault("its header has " + Origin.quote(word) + " where a count belongs.");
    }
    return Long.parseLong(word);
  }

  /** A column for each number that is no padding. Without x, y and z, all are coordinates. */
  List<Column> columns() {
    boolean placed = fields.stream().anyMatch(field -> field.name().equalsIgnoreCase("x"));
    List<Column> columns = new ArrayList<>();
    for (Entry field : fields) {
      boolean coordinate = !placed || field.name().matches("[xyzXYZ]");
      for (int k = 0; k < field.count() && !field.isPadding(); k++) {
        columns.add(
            new Column(
                columns.size(),
                field.count() == 1 ? field.name() : Column.element(field.name(), k),
                coordinate ? Column.Kind.COORDINATE : Column.Kind.ATTRIBUTE));
      }
    }
    return columns;
  }
}
