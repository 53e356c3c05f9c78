package io.sinkslot.io.fcs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sinkslot.io.BadFileException;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.RandomFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The HEADER and TEXT of one of an FCS file's data sets. Its offsets count from its own start. */
final class DataSet {
  private static final int HEADER_BYTES = 58;

  /** Bytes from {@code first} to {@code last}, both included. */
  private record Segment(long first, long last) {
    long length() {
      return last - first + 1;
    }
  }

  private final RandomFile file;
  private final long start;
  private final Origin origin;
  private final String header;
  private final Map<String, String> keywords = new HashMap<>();

  DataSet(RandomFile file, long start, Origin origin) throws IOException {
    this.file = file;
    this.start = start;
    this.origin = origin;
    header = new String(file.read(start, HEADER_BYTES, "a header").array(), ISO_8859_1);
    if (!header.matches("(?s)FCS[23]\\.\\d.*")) {
      throw origin.fault(
          "its header begins with " + Origin.quote(header.substring(0, 6)) + ", not FCS2 or FCS3.");
    }
    readText(inHeader(0));
    Segment more = new Segment(offset(text("$BEGINSTEXT")), offset(text("$ENDSTEXT")));
    if (more.first() > 0 && more.length() > 1 && file.holds(start + more.first(), more.length())) {
      Map<String, String> primary = Map.copyOf(keywords);
      readText(more);
      keywords.putAll(primary);
    }
  }

  /** Whether the version is 3.1 or later. */
  boolean isModern() {
    return header.compareTo("FCS3.1") > 0;
  }

  /** A keyword's value without blanks around it, or "". */
  String text(String keyword) {
    return keywords.getOrDefault(keyword, "");
  }

  /** A keyword's value, which must be a whole number that is not negative. */
  long count(String keyword) {
    if (!text(keyword).matches("\\d{1,18}")) {
      throw invalid(keyword);
    }
    return Long.parseLong(text(keyword));
  }

  BadFileException invalid(String keyword) {
    return origin.fault(
        text(keyword).isEmpty()
            ? "its keyword " + keyword + " is missing."
            : "its keyword "
                + keyword
                + " has the invalid value "
                + Origin.quote(text(keyword))
                + ".");
  }

  /** Where the next data set begins in the file, or 0 if there is none. */
  long next() {
    long offset = offset(text("$NEXTDATA"));
    return offset > HEADER_BYTES ? start + offset : 0;
  }

  /** The number of events, each of so many bytes. FCS 2.0 need not state it. */
  long events(int size) {
    return text("$TOT").isEmpty() ? inHeader(1).length() / size : count("$TOT");
  }

  /**
   * Where the events begin in the file. The header and the text both say so, and instruments get
   * either wrong: the one counts whose length fits the events, give or take the last byte.
   */
  long dataStart(long events, int size) {
    if (events > file.size() / size) {
      throw origin.fault(
          "it is cut off: its $TOT claims " + events + " events, more than its bytes can hold.");
    }
    long needed = events * size;
    List<Segment> stated =
        Stream.of(inHeader(1), new Segment(offset(text("$BEGINDATA")), offset(text("$ENDDATA"))))
            .filter(segment -> segment.first() >= HEADER_BYTES)
            .toList();
    List<Segment> fitting = stated.stream().filter(segment -> segment.length() == needed).toList();
    if (fitting.isEmpty()) {
      fitting =
          stated.stream().filter(segment -> Math.abs(segment.length() - needed) == 1).toList();
    }
    List<Segment> best = fitting.isEmpty() ? stated : fitting;
    if (best.stream().mapToLong(Segment::first).distinct().count() != 1) {
      throw origin.fault("its header and its text do not agree on where its events begin.");
    }
    Segment data = best.get(0);
    if (fitting.isEmpty() && data.last() > 0) {
      checkLength(data, needed, size);
    }
    return start + data.first();
  }

  private void checkLength(Segment data, long needed, int size) {
    long spare = file.size() - start - data.first() - needed;
    // Only a checksum of 8 bytes may follow the last segment.
    boolean endsWithFile = spare >= 0 && spare <= 8;
    String claim =
        "its $TOT needs " + needed + " bytes of events, but its offsets give " + data.length();
    if (data.length() < needed && !endsWithFile) {
      throw origin.fault(claim + ".");
    }
    if (Math.abs(data.length() - needed) >= size) {
      origin.note(claim + "; $TOT was believed.");
    }
  }

  private Segment inHeader(int segment) {
    int at = 10 + 16 * segment;
    return new Segment(
        offset(header.substring(at, at + 8).strip()),
        offset(header.substring(at + 8, at + 16).strip()));
  }

  private static long offset(String text) {
    return text.matches("\\d{1,18}") ? Long.parseLong(text) : 0;
  }

  private void readText(Segment segment) throws IOException {
    if (segment.first() < HEADER_BYTES || segment.length() < 2) {
      throw origin.fault("its header does not say where its text lies.");
    }
    if (segment.length() > Limits.ROW_BYTES) {
      throw origin.fault("its text is past the limit of " + (Limits.ROW_BYTES >> 20) + " MB.");
    }
    byte[] text = file.read(start + segment.first(), segment.length(), "its text").array();
    byte delimiter = text[0];
    ByteArrayOutputStream word = new ByteArrayOutputStream();
    String keyword = null;
    for (int at = 1; at < text.length; at++) {
      if (text[at] != delimiter) {
        word.write(text[at]);
        continue;
      }
      int run = 1;
      while (at + run < text.length && text[at + run] == delimiter) {
        run++;
      }
      at += run - 1;
      // Two delimiters stand for one within a value; after a keyword they enclose an empty value.
      if (keyword == null) {
        keyword = run % 2 == 0 ? null : take(word).toUpperCase(Locale.ROOT);
        word.reset();
      } else if (run % 2 == 1) {
        word.write(text, at - run / 2, run / 2);
        keywords.put(keyword, take(word));
        keyword = null;
      }
      if (keyword != null) {
        word.write(text, at - run / 2 + 1, run / 2);
      }
    }
    if (keyword != null) {
      keywords.put(keyword, take(word));
    }
  }

  private static String take(ByteArrayOutputStream word) {
    String text = word.toString(UTF_8);
    // Before 3.1 the encoding was left open.
    text = text.indexOf('\ufffd') < 0 ? text : word.toString(ISO_8859_1);
    word.reset();
    return text.trim();
  }
}
