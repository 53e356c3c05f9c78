package io.sinkslot.io.table;

import io.sinkslot.io.Rows;
import io.sinkslot.io.columns.Column;
import io.sinkslot.io.columns.Selection;
import io.sinkslot.io.source.ByteSource;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads one column of a table as text. */
public final class LabelReader {
  private LabelReader() {}

  /**
   * Reads a label for each of a file's rows, or for each that was kept. Words do not show whether
   * the first is a header; the count does.
   */
  public static List<String> read(
      ByteSource source, Rows rows, ReadSettings settings, Origin origin) throws IOException {
    int count = rows.inFile();
    TableText text = new TableText(source, settings, origin);
    char delimiter = DelimiterFinder.forLabels(text, settings);
    List<SampleRow> sample =
        text.sample(delimiter).stream().filter(row -> !isComment(row.cell(0))).toList();
    if (sample.isEmpty()) {
      throw origin.fault("it holds no labels.");
    }
    SampleRow first = sample.get(0);
    int width = sample.get(sample.size() - 1).width();
    int position = choose(first, width, settings, origin);
    boolean header =
        settings.header != null ? settings.header : isSurelyHeader(sample, width, position);

    List<String> labels = new ArrayList<>();
    Map<String, String> distinct = new HashMap<>();
    RowScanner row = text.scanner(delimiter);
    while (labels.size() <= count + 1L && row.next()) {
      if (row.isBlank()
          || (row.isMarked() && isComment(row.text(0)))
          || (header && row.line() == first.line())) {
        continue;
      }
      String place = "line " + row.line() + ", column " + (position + 1);
      if (row.cells() != width || row.isEmpty(position)) {
        throw origin.fault(
            place, row.cells() > width ? "the row has too many cells." : "the label is missing.");
      }
      if (!row.isUtf8()) {
        throw origin.fault(place, "the text is not UTF-8. Name its code page with --encoding.");
      }
      labels.add(distinct.computeIfAbsent(row.text(position), label -> label));
    }
    if (labels.size() != count
        && labels.size() != rows.size()
        && !header
        && settings.header == null
        && (labels.size() == count + 1L || labels.size() == rows.size() + 1L)) {
      labels.remove(0);
    }
    if (labels.size() != count && labels.size() != rows.size()) {
      throw origin.fault(
          "it has "
              + (labels.size() > count ? "more than " + count : labels.size())
              + " labels for "
              + count
              + (rows.isWhole() ? " points." : " rows."));
    }
    return List.copyOf(labels);
  }

  private static boolean isComment(String firstCell) {
    return firstCell.equals("#") || firstCell.startsWith("# ");
  }

  private static boolean isSurelyHeader(List<SampleRow> sample, int width, int position) {
    SampleRow first = sample.get(0);
    List<SampleRow> rest = sample.subList(1, sample.size());
    return first.width() < width
        || first.shape(0) == Shape.EMPTY
        || (first.shape(position) == Shape.TEXT
            && !rest.isEmpty()
            && rest.stream().allMatch(row -> row.shape(position).isNumber()));
  }

  private static int choose(SampleRow first, int width, ReadSettings settings, Origin origin) {
    int shift = first.width() == width - 1 ? 1 : 0;
    List<Column> columns = new ArrayList<>();
    for (int position = 0; position < width; position++) {
      String name = position < shift ? "" : first.cell(position - shift);
      boolean index = position == 0 && width > 1 && name.isEmpty();
      columns.add(new Column(position, name, index ? Column.Kind.INDEX : Column.Kind.COORDINATE));
    }
    List<Column> chosen = Selection.of(columns, settings, origin).coordinates();
    if (chosen.size() > 1) {
      throw origin.fault("choose the one column of labels among " + Column.list(chosen) + ".");
    }
    return chosen.get(0).position();
  }
}
