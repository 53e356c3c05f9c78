package io.sinkslot.io.parquet;

import io.sinkslot.io.columns.RowBuffer;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.RandomFile;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns columns of single numbers into rows. Those of a large table are shared among threads. */
record NumberColumns(RandomFile file, Footer footer, RowBuffer buffer, Origin origin) {
  /** Columns are read side by side in groups, so that rows are written a cache line at a time. */
  private static final int GROUP = 16;

  private static final int TILE_ROWS = 128;
  private static final int VALUES_PER_THREAD = 1 << 19;

  /** Each holds the pages of a group, and more would only wait for memory. */
  private static final int MOST_THREADS = 4;

  void read(List<Field> fields) throws IOException {
    long worth = Math.min(footer.rows() * fields.size() / VALUES_PER_THREAD, fields.size() / 8);
    int cores = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
    int shares = (int) Math.max(1, Math.min(worth, cores));
    // All shares end before a fault is raised, and that of the first columns is the one.
    List<Optional<Exception>> faults =
        IntStream.range(0, shares)
            .parallel()
            .mapToObj(
                k ->
                    attempt(
                        fields.subList(
                            k * fields.size() / shares, (k + 1) * fields.size() / shares)))
            .toList();
    for (Optional<Exception> fault : faults) {
      if (fault.isPresent()) {
        if (fault.get() instanceof IOException unreadable) {
          throw unreadable;
        }
        throw (RuntimeException) fault.get();
      }
    }
  }

  private Optional<Exception> attempt(List<Field> share) {
    Pages pages = new Pages(file, origin);
    List<Cursor> cursors =
        share.stream().limit(GROUP).map(field -> new Cursor(pages, field.leaf(), origin)).toList();
    try {
      for (int from = 0; from < share.size(); from += GROUP) {
        readGroup(share.subList(from, Math.min(from + GROUP, share.size())), cursors);
      }
      return Optional.empty();
    } catch (IOException | RuntimeException e) {
      return Optional.of(e);
    }
  }

  private void readGroup(List<Field> group, List<Cursor> cursors) throws IOException {
    for (int k = 0; k < group.size(); k++) {
      cursors.get(k).start(group.get(k).leaf(), footer, false);
    }
    double[] values = new double[TILE_ROWS];
    for (long row = 0; row < footer.rows(); row += TILE_ROWS) {
      int count = (int) Math.min(TILE_ROWS, footer.rows() - row);
      for (int k = 0; k < group.size(); k++) {
        cursors.get(k).numbers(values, count);
        buffer.put(row, count, group.get(k).first(), 1, values);
      }
    }
  }
}
