package io.sinkslot.io.table;

import io.sinkslot.io.source.Origin;

/** Counts the empty rows and comments among the data, since they shift the rows' numbers. */
final class SkippedRows {
  private long firstLine;
  private long seen;
  private long confirmed;

  void add(long line) {
    firstLine = seen++ == 0 ? line : firstLine;
  }

  /** The rows so far are worth a note; blank lines and comments at the very end are not. */
  void confirm() {
    confirmed = seen;
  }

  void report(Origin origin) {
    if (confirmed > 0) {
      origin.note(
          "skipped "
              + Origin.count(confirmed, "empty or commented row")
              + ", from line "
              + firstLine
              + ".");
    }
  }
}
