package io.sinkslot.io.table;

import io.sinkslot.io.BadFileException;
import io.sinkslot.io.source.ByteSource;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The text of a table. Its beginning can be sampled many times, and the whole be scanned once. */
final class TableText {
  private static final int SAMPLE_ROWS = 200;
  private static final int SAMPLE_CELLS = 20_000;
  private static final int FEWEST_ROWS = 4;

  private final Origin origin;
  private final NumberParser parser;
  private final long firstLine;
  private final InputStream rest;
  private final boolean[] mentioned = new boolean[256];
  private final Map<Character, List<SampleRow>> samples = new HashMap<>();
  private byte[] head = new byte[0];
  private boolean whole;

  TableText(ByteSource source, ReadSettings settings, Origin origin) throws IOException {
    this.origin = origin;
    parser = NumberParser.of(settings);
    firstLine = settings.skippedLines + 1L;
    rest = skipLines(TextEncoding.open(source, settings.encoding), settings.skippedLines);
    for (int size = 1 << 18; !whole && size <= Limits.ROW_BYTES && !isHeadEnough(); size *= 4) {
      int had = head.length;
      head = Arrays.copyOf(head, size);
      int length = had + rest.readNBytes(head, had, size - had);
      whole = length < size;
      head = whole ? Arrays.copyOf(head, length) : head;
    }
    noteBytes();
    if (isBinary()) {
      throw origin.fault(
          "it is a binary file of an unknown format. Those that are read are .npy, .npz, Parquet,"
              + " .h5ad, FCS, PLY, PCD, LAS, PNG and JPEG.");
    }
  }

  /** Whether the beginning has this ASCII character at all. */
  boolean mentions(char c) {
    return mentioned[c];
  }

  private void noteBytes() {
    for (byte b : head) {
      mentioned[b & 0xff] = true;
    }
  }

  /** The first rows that are not blank, as this delimiter cuts them. */
  List<SampleRow> sample(char delimiter) throws IOException {
    List<SampleRow> sample = samples.get(delimiter);
    if (sample == null) {
      sample = List.copyOf(scanSample(delimiter));
      samples.put(delimiter, sample);
    }
    return sample;
  }

  private List<SampleRow> scanSample(char delimiter) throws IOException {
    RowScanner scanner =
        new RowScanner(new ByteArrayInputStream(head), delimiter, firstLine, origin);
    List<SampleRow> sample = new ArrayList<>();
    int rows = 0;
    int cells = 0;
    try {
      while (rows < SAMPLE_ROWS
          && cells < (rows < FEWEST_ROWS ? 2 * Limits.COLUMNS : SAMPLE_CELLS)) {
        if (!scanner.next()) {
          // The head may end in the middle of a row.
          return whole || sample.size() < 2 ? sample : sample.subList(0, sample.size() - 1);
        }
        if (!scanner.isBlank()) {
          SampleRow row = SampleRow.of(scanner, parser);
          sample.add(row);
          rows += row.comment() ? 0 : 1;
          cells += row.width();
        }
      }
    } catch (BadFileException e) {
      // Another delimiter may make sense of an open quote; if none does, the full scan reports it.
      if (scanner.cells() == Limits.COLUMNS) {
        throw e;
      }
    }
    return sample;
  }

  /** A scanner of the whole text. */
  RowScanner scanner(char delimiter) {
    InputStream all = new SequenceInputStream(new ByteArrayInputStream(head), rest);
    return new RowScanner(all, delimiter, firstLine, origin);
  }

  private boolean isHeadEnough() {
    int lines = 0;
    for (int at = 1; at < head.length && lines < 20; at++) {
      boolean lineStart = head[at - 1] == '\n' || head[at - 1] == '\r';
      lines += lineStart && head[at] != '#' && head[at] != '\n' && head[at] != '\r' ? 1 : 0;
    }
    return lines >= 20;
  }

  private boolean isBinary() {
    int length = Math.min(head.length, 1024);
    int controls = 0;
    for (int at = 0; at < length; at++) {
      controls += head[at] >= 0 && head[at] < ' ' && !Character.isWhitespace(head[at]) ? 1 : 0;
    }
    return controls > 4 && controls > length / 64;
  }

  private static InputStream skipLines(InputStream in, int count) throws IOException {
    PushbackInputStream text = new PushbackInputStream(in);
    for (int skipped = 0; skipped < count; ) {
      int b = text.read();
      if (b < 0) {
        break;
      }
      if (b == '\r') {
        int next = text.read();
        if (next >= 0 && next != '\n') {
          text.unread(next);
        }
      }
      skipped += b == '\r' || b == '\n' ? 1 : 0;
    }
    return text;
  }
}
