package io.sinkslot.io.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Finds the bytes at which a cell may end: the delimiter, a line end, or a remark's #. */
final class CellStops {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;

  private final boolean[] isStop = new boolean[256];
  private final long delimiters;

  CellStops(char delimiter) {
    isStop['\n'] = true;
    isStop['\r'] = true;
    isStop['#'] = true;
    isStop['\t'] = delimiter == RowScanner.BLANKS;
    isStop[delimiter] = true;
    delimiters = ONES * delimiter;
  }

  /** The first stop from {@code start} on, or {@code limit}. */
  int next(byte[] bytes, int start, int limit) {
    int at = start;
    while (at <= limit - Long.BYTES) {
      // Eight bytes at once: every stop but the delimiter is below '$', and no part of a number is.
      long word = (long) WORDS.get(bytes, at);
      long suspects = below(word, '$') | below(word ^ delimiters, 1);
      if (suspects == 0) {
        at += Long.BYTES;
      } else {
        at += Long.numberOfTrailingZeros(suspects) / Byte.SIZE;
        if (isStop[bytes[at] & 0xff]) {
          return at;
        }
        at++;
      }
    }
    while (at < limit && !isStop[bytes[at] & 0xff]) {
      at++;
    }
    return at;
  }

  /** Sets the top bit of the first byte that is below the bound, and of none before it. */
  private static long below(long word, int bound) {
    return (word - ONES * bound) & ~word & (ONES << 7);
  }
}
