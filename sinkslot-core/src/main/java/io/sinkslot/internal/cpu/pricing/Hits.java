package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.backend.Prices;
import io.sinkslot.internal.geometry.CountingSort;
import io.sinkslot.internal.geometry.Shortlist;
import java.util.Arrays;

/**
 * The columns that a row has found within some limit, of which it wants the cheapest few. Keeping
 * those in order as they come would mispredict a branch for each. Dealt into buckets at the end,
 * they reach the list nearly sorted.
 */
final class Hits {
  private static final int BUCKETS = 32;

  private final int wanted;
  private final Shortlist list;
  private final int[] columns;
  private final double[] values;
  private final int[] buckets;
  private final int[] order;
  private final int[] starts = new int[BUCKETS + 1];
  private int size;

  Hits(int wanted, int capacity) {
    this.wanted = wanted;
    list = new Shortlist(wanted);
    columns = new int[capacity];
    values = new double[capacity];
    buckets = new int[capacity];
    order = new int[capacity];
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
    list.clear();
  }

  /** Returns the dearest value that the last trim left, or infinity if it had too few. */
  double dearest() {
    return list.limit();
  }

  void add(int column, double value) {
    columns[size] = column;
    values[size++] = value;
  }

  /** Drops all beyond the wanted number. It is quickest if the values fill the given range. */
  void trim(double low, double high) {
    if (size < wanted) {
      return;
    }
    count(low, (BUCKETS - 1) / (high - low));
    CountingSort.accumulate(starts);
    deal();
    offer(starts[buckets[order[wanted - 1]]]);
    size = list.copyTo(columns, values);
  }

  private void count(double low, double scale) {
    Arrays.fill(starts, 0);
    for (int hit = 0; hit != size; hit++) {
      int bucket = Math.max(0, Math.min(BUCKETS - 1, (int) ((values[hit] - low) * scale)));
      buckets[hit] = bucket;
      starts[bucket + 1]++;
    }
  }

  private void deal() {
    for (int hit = 0; hit != size; hit++) {
      order[starts[buckets[hit]]++] = hit;
    }
  }

  private void offer(int count) {
    list.clear();
    for (int rank = 0; rank != count; rank++) {
      list.offer(columns[order[rank]], values[order[rank]]);
    }
  }

  /** Writes a row's answer, after a {@link #trim}. */
  void store(Prices prices, int row) {
    prices.minima()[row] = list.store(prices.columns(), row);
  }
}
