package io.sinkslot.io.table;

import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Cuts text into rows and cells, which stay ranges of one buffer. No CSV library splits at runs of
 * blanks, minds quotes and makes no string a cell, all at once.
 */
public final class RowScanner {
  /** The delimiter that stands for any run of spaces and tabs. */
  public static final char BLANKS = ' ';

  private final InputStream in;
  private final Origin origin;
  private final char delimiter;
  private final CellStops stops;

  private byte[] buffer = new byte[1 << 16];
  private int position;
  private int limit;
  private boolean ended;
  private boolean mindsQuotes = true;

  private int[] bounds = new int[32];
  private int cells;
  private boolean marked;
  private boolean firstQuoted;
  private long line;
  private long nextLine;

  /** Scans a stream that begins at the given line of its file. */
  public RowScanner(InputStream in, char delimiter, long firstLine, Origin origin) {
    this.in = in;
    this.origin = origin;
    this.delimiter = delimiter;
    line = firstLine - 1;
    nextLine = firstLine;
    stops = new CellStops(delimiter);
  }

  /** Scans the words of a format in which a quote is a character like any other. */
  public static RowScanner ofWords(InputStream in, long firstLine, Origin origin) {
    RowScanner scanner = new RowScanner(in, BLANKS, firstLine, origin);
    scanner.mindsQuotes = false;
    return scanner;
  }

  /** Moves to the next row, blank or not; false at the end of the text. */
  public boolean next() throws IOException {
    while (position < limit || !ended) {
      if (scan()) {
        return true;
      }
      refill();
    }
    return false;
  }

  /** The line on which the row begins. */
  public long line() {
    return line;
  }

  /** The number of cells, which is 0 for a line of blanks. */
  public int cells() {
    return cells;
  }

  /** Reads a cell as a number. */
  public Shape parse(int cell, NumberParser parser) {
    return cell < cells
        ? parser.parse(buffer, bounds[2 * cell], bounds[2 * cell + 1])
        : Shape.EMPTY;
  }

  /** A cell as text. */
  public String text(int cell) {
    return TextEncoding.decode(buffer, bounds[2 * cell], bounds[2 * cell + 1])
        .replace("\"\"", "\"");
  }

  /** Whether a cell begins with an ASCII letter, and has at most so many bytes. */
  boolean isWord(int cell, int longest) {
    return !isEmpty(cell)
        && (char) ((buffer[bounds[2 * cell]] | 0x20) - 'a') < 26
        && bounds[2 * cell + 1] - bounds[2 * cell] <= longest;
  }

  /** Whether a cell is this one character. */
  public boolean is(int cell, char only) {
    return cell < cells
        && bounds[2 * cell + 1] - bounds[2 * cell] == 1
        && buffer[bounds[2 * cell]] == only;
  }

  /** Reads a cell that must be a number, or NaN for a word that says there is none. */
  public double number(int cell, NumberParser parser) {
    Shape shape = parse(cell, parser);
    if (shape == Shape.EMPTY || shape == Shape.TEXT) {
      throw origin.fault(
          "line " + line + ", column " + (cell + 1),
          shape == Shape.EMPTY
              ? "a value is missing, or the file is cut off."
              : Origin.quote(text(cell)) + " is not a number.");
    }
    return shape == Shape.MISSING ? Double.NaN : parser.value();
  }

  boolean isEmpty(int cell) {
    return cell >= cells || bounds[2 * cell] == bounds[2 * cell + 1];
  }

  /** The number of cells without the empty ones at the end. */
  int filledCells() {
    int filled = cells;
    while (filled > 0 && isEmpty(filled - 1)) {
      filled--;
    }
    return filled;
  }

  /** Whether the row holds nothing. A lone "" does: it is how pandas writes a missing value. */
  boolean isBlank() {
    return filledCells() == 0 && !(cells == 1 && firstQuoted);
  }

  /** Whether the row begins as a comment does. */
  boolean isMarked() {
    return marked;
  }

  /** The bytes in the row's last cell. */
  int lastCellLength() {
    return bounds[2 * cells - 1] - bounds[2 * cells - 2];
  }

  /** Whether the text stops right after the row's last cell, without a line end. */
  boolean isUnterminated() {
    return bounds[2 * cells - 1] == limit;
  }

  boolean isFirstQuoted() {
    return firstQuoted;
  }

  boolean isUtf8() {
    return cells == 0 || TextEncoding.isUtf8(buffer, bounds[0], bounds[2 * cells - 1]);
  }

  /** Scans one row; false if the buffer ends first and the stream has more. */
  private boolean scan() {
    cells = 0;
    int at = skipBlanks(position);
    marked = CommentMarks.begin(buffer, at, limit);
    firstQuoted = at < limit && buffer[at] == '"';
    int innerLines = 0;
    boolean more = !endsRow(at);
    while (more) {
      int start = at;
      int close = -1;
      if (!marked && at < limit && buffer[at] == '"' && mindsQuotes) {
        close = closingQuote(at + 1);
        if (close == limit) {
          if (ended) {
            throw unclosedQuote();
          }
          return false;
        }
        innerLines += countLines(at, close);
        at = close + 1;
      }
      at = cellEnd(at);
      addCell(start, at, close);
      more = !endsRow(at);
      if (more) {
        at = skipBlanks(at + 1);
        more = delimiter != BLANKS || !endsRow(at);
      }
    }
    while (at < limit && buffer[at] != '\n' && buffer[at] != '\r') {
      at++;
    }
    if (at + 1 >= limit && !ended) {
      return false;
    }
    boolean crlf = at + 1 < limit && buffer[at] == '\r' && buffer[at + 1] == '\n';
    position = Math.min(limit, at + (crlf ? 2 : 1));
    line = nextLine;
    nextLine += 1 + innerLines;
    return true;
  }

  private int cellEnd(int start) {
    int at = stops.next(buffer, start, limit);
    while (at < limit && buffer[at] == '#' && !endsRow(at)) {
      at = stops.next(buffer, at + 1, limit);
    }
    return at;
  }

  private boolean endsRow(int at) {
    if (at == limit) {
      return true;
    }
    byte b = buffer[at];
    return b == '\n' || b == '\r' || (b == '#' && CommentMarks.trail(buffer, position, at, limit));
  }

  private void addCell(int from, int to, int closingQuote) {
    int start = from;
    int end = trimmedEnd(start, to);
    if (closingQuote >= 0 && end == closingQuote + 1) {
      start = skipBlanks(start + 1);
      end = trimmedEnd(start, closingQuote);
    }
    if (cells == Limits.COLUMNS) {
      throw origin.fault(nextLine, "the row is past the limit of " + Limits.COLUMNS + " columns.");
    }
    if (2 * cells == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    bounds[2 * cells] = start;
    bounds[2 * cells + 1] = end;
    cells++;
  }

  private int closingQuote(int start) {
    int at = start;
    while (at < limit) {
      // R's write.table, which separates with blanks, escapes a quote with a backslash.
      boolean escape = buffer[at] == '"' || (buffer[at] == '\\' && delimiter == BLANKS);
      if (escape && at + 1 < limit && buffer[at + 1] == '"') {
        at++;
      } else if (buffer[at] == '"') {
        return at;
      }
      at++;
    }
    return limit;
  }

  private int countLines(int start, int end) {
    int lines = 0;
    for (int at = start; at < end; at++) {
      lines += buffer[at] == '\n' || (buffer[at] == '\r' && buffer[at + 1] != '\n') ? 1 : 0;
    }
    return lines;
  }

  private int skipBlanks(int start) {
    int at = start;
    while (at < limit && isBlank(buffer[at])) {
      at++;
    }
    return at;
  }

  private int trimmedEnd(int start, int end) {
    int at = end;
    while (at > start && isBlank(buffer[at - 1])) {
      at--;
    }
    return at;
  }

  private boolean isBlank(byte b) {
    return b == ' ' || (b == '\t' && delimiter != '\t');
  }

  private void refill() throws IOException {
    limit -= position;
    System.arraycopy(buffer, position, buffer, 0, limit);
    position = 0;
    if (limit == buffer.length) {
      if (limit >= Limits.ROW_BYTES) {
        throw origin.fault(
            nextLine,
            "the row is past the limit of "
                + (Limits.ROW_BYTES >> 20)
                + " MB. Is a quote left open?");
      }
      buffer = Arrays.copyOf(buffer, 2 * limit);
    }
    limit += in.readNBytes(buffer, limit, buffer.length - limit);
    ended = limit < buffer.length;
  }

  private RuntimeException unclosedQuote() {
    return origin.fault(
        "line " + nextLine + ", column " + (cells + 1),
        "a quote opens and never closes. Is the file cut off?");
  }
}
