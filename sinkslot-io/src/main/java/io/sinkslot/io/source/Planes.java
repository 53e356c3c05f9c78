package io.sinkslot.io.source;

/** Numbers that were stored as all their first bytes, then all their second bytes, and so on. */
public final class Planes {
  private Planes() {}

  /** Puts {@code count} numbers of {@code width} bytes together again, at the start of an array. */
  public static void interleave(byte[] planes, int start, int count, int width, byte[] whole) {
    for (int plane = 0; plane < width && count > 0; plane++) {
      int from = start + plane * count;
      for (int k = 0; k < count; k++) {
        whole[k * width + plane] = planes[from + k];
      }
    }
  }
}
