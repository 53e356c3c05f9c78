package io.sinkslot.layout;

import io.sinkslot.JobTooLargeException;
import java.util.Locale;

/** Refuses work that the heap cannot hold, before it is allocated. */
public final class HeapBudget {
  /** A collector needs room to move in. */
  private static final double USABLE_SHARE = 0.85;

  private static final double MEGABYTE = 1 << 20;

  private HeapBudget() {}

  /** Returns the bytes that a job may fill in all. */
  public static long usable() {
    return (long) (USABLE_SHARE * (double) Runtime.getRuntime().maxMemory());
  }

  /** Returns whether so many more bytes fit beside what is live now. */
  public static boolean fits(long bytes) {
    if (bytes > usable()) {
      return false;
    }
    if (bytes <= usable() - used()) {
      return true;
    }
    // What counts as used may be garbage; only a collection can tell.
    System.gc();
    return bytes <= usable() - used();
  }

  /**
   * Throws {@link JobTooLargeException} unless so many more bytes fit.
   *
   * @param job what needs the memory, as the object of "not enough memory for"
   * @param remedy the setting to change, as a command: "use fewer slices"
   */
  public static void require(long bytes, String job, String remedy) {
    if (!fits(bytes)) {
      throw refusal(bytes, job, remedy);
    }
  }

  /** Returns the refusal of a job that needs so many more bytes. */
  public static JobTooLargeException refusal(long bytes, String job, String remedy) {
    long heap =
        (long) Math.ceil(((double) bytes + (double) used()) / USABLE_SHARE / MEGABYTE * 1.05);
    return new JobTooLargeException(
        String.format(
            Locale.ROOT,
            "not enough memory for %s: this needs a heap of about %d MB, and the limit is %.0f MB;"
                + " %s, or raise the limit (JAVA_OPTS=-Xmx%dm)",
            job,
            heap,
            (double) Runtime.getRuntime().maxMemory() / MEGABYTE,
            remedy,
            heap));
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
