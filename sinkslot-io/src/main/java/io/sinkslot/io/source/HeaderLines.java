package io.sinkslot.io.source;

import java.io.IOException;
import java.io.PushbackInputStream;

/** Reads the lines of text before a body that may be binary, and not a byte more. */
public final class HeaderLines {
  private final PushbackInputStream in;
  private final Origin origin;
  private int lines;
  private int bytes;
  private boolean bareReturns;

  /** Reads from the start of a file. */
  public HeaderLines(PushbackInputStream in, Origin origin) {
    this.in = in;
    this.origin = origin;
  }

  /** The lines read so far. */
  public int lines() {
    return lines;
  }

  /** The bytes read so far. */
  public int bytes() {
    return bytes;
  }

  /** The next line, without blanks around it. */
  public String next() throws IOException {
    lines++;
    StringBuilder line = new StringBuilder();
    int b = readByte();
    for (; b != '\n' && b != '\r'; b = readByte()) {
      line.append((char) b);
    }
    // Where the first line ends with a bare return, a line feed after the last one is data.
    if (b == '\r' && !bareReturns) {
      int next = readByte();
      if (next != '\n') {
        in.unread(next);
        bytes--;
        bareReturns = true;
      }
    }
    return line.toString().strip();
  }

  private int readByte() throws IOException {
    int b = in.read();
    if (b < 0) {
      throw origin.fault(lines, "the file is cut off inside its header.");
    }
    if (++bytes > Limits.HEADER_BYTES) {
      throw origin.fault(
          lines, "the header is past the limit of " + Limits.HEADER_BYTES + " bytes.");
    }
    return b;
  }
}
