package io.sinkslot.internal.geometry;

/** The least and the greatest of some numbers. */
public record Span(double low, double high) {
  /** Takes a range that is not empty. */
  public static Span of(double[] values, int from, int to) {
    double low = values[from];
    double high = low;
    for (int at = from; at < to; at++) {
      low = values[at] < low ? values[at] : low;
      high = values[at] > high ? values[at] : high;
    }
    return new Span(low, high);
  }

  /** Takes all of an array that is not empty. */
  public static Span of(double[] values) {
    return of(values, 0, values.length);
  }

  public double centre() {
    return (low + high) / 2;
  }

  /** Returns the distance from the centre, as that was rounded, to the further end. */
  public double reach() {
    return Math.max(high - centre(), centre() - low);
  }
}
