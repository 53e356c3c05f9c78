package io.sinkslot.internal.cpu.slice;

import io.sinkslot.internal.runtime.HeapBudget;
import java.util.Locale;

/**
 * Decides whether a support will fit in the heap. Slices often repeat each other's pairs, so a job
 * whose bound does not fit may start, and is refused once the entries that it really has do not.
 */
final class SupportBudget {
  /** What an entry of the prior already takes while it is built. */
  private static final int BUILT_BYTES = 12;

  private final long bound;
  private final int bytesPerEntry;
  private final long pointBytes;
  private final long bufferBytes;
  private final int slices;
  private final boolean surelyFits;

  SupportBudget(long bound, int bytesPerEntry, long pointBytes, long bufferBytes, int slices) {
    this.bound = Math.min(bound, 1L << 50);
    this.bytesPerEntry = bytesPerEntry;
    this.pointBytes = pointBytes;
    this.bufferBytes = bufferBytes;
    this.slices = slices;
    surelyFits = HeapBudget.fits(peak(this.bound));
  }

  /** The buffers are let go before the entries take their full size. */
  private long peak(long entries) {
    return Math.max(entries * BUILT_BYTES + bufferBytes, entries * bytesPerEntry + pointBytes);
  }

  void check(long entries, int slicesDone) {
    if (surelyFits) {
      return;
    }
    long held = slicesDone == 0 ? 0 : entries * BUILT_BYTES + bufferBytes;
    long nextBatch = slicesDone == 0 || slicesDone == slices ? 0 : bufferBytes;
    if (!HeapBudget.fits(Math.max(peak(entries) - held, nextBatch))) {
      long expected =
          slicesDone == 0
              ? bound
              : Math.min(bound, (long) ((double) entries * slices / slicesDone));
      throw HeapBudget.refusal(
          peak(expected) - held,
          String.format(
              Locale.ROOT, "a support of up to %,d entries from %d slices", expected, slices),
          "use fewer slices (--slices)");
    }
  }
}
