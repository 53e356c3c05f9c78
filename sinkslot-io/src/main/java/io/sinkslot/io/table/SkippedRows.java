package io.sinkslot.io.table;

import io.sinkslot.io.source.Origin;

/** Counts the empty rows and comments between rows of data, since they shift the rows' numbers. */
final class SkippedRows {
  private long firstLine;
  private long seen;
  private long amidData;

  void add(long line) {
    firstLine = seen++ == 0 ? line : firstLine;
  }

  void dataFollowed() {
    amidData = seen;
  }

  void report(Origin origin) {
    if (amidData > 0) {
      origin.note(
          "skipped "
              + Origin.count(amidData, "empty or commented row")
              + " amid the data, from line "
              + firstLine
              + ".");
    }
  }
}
