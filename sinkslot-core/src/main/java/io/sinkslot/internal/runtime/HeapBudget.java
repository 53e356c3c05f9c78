package io.sinkslot.internal.runtime;

import io.sinkslot.JobTooLargeException;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Refuses work that the heap cannot hold, before it is allocated. */
public final class HeapBudget {
  /** A collector needs room to move in. */
  private static final double USABLE_SHARE = 0.85;

  private static final double MEGABYTE = 1 << 20;

  /** Small enough to be an ordinary object for every collector. */
  private static final int TRIAL_PIECE = 1 << 16;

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
    if (withRoom(bytes) <= unused()) {
      return true;
    }
    // What counts as used may be garbage; only a collection can tell.
    return collects()
        ? withRoom(bytes) <= unused()
        : allocatable(withRoom(bytes)) >= withRoom(bytes);
  }

  /** Returns the bytes that a job may fill beside what is live now, after a collection. */
  public static long free() {
    long unused = collects() ? unused() : allocatable(Runtime.getRuntime().maxMemory());
    return (long) (USABLE_SHARE * (double) unused);
  }

  /** The room is a share of the job, not of the heap, most of which may be the host program's. */
  private static long withRoom(long bytes) {
    return (long) ((double) bytes / USABLE_SHARE);
  }

  /** Asks for a collection, and returns whether the JVM ran one. */
  private static boolean collects() {
    Reference<Object> canary = new WeakReference<>(new Object());
    System.gc();
    return canary.refersTo(null);
  }

  /**
   * Allocates up to so much, softly held. The JVM then collects all that it can, and lets go of the
   * trial before it would run out of memory.
   */
  private static long allocatable(long bytes) {
    Reference<List<byte[]>> trial = new SoftReference<>(new ArrayList<>());
    long held = 0;
    while (held < bytes && hold(new byte[TRIAL_PIECE], trial)) {
      held += TRIAL_PIECE;
    }
    trial.clear();
    return held;
  }

  /** A method of its own, so that nothing holds the trial strongly while a piece is allocated. */
  private static boolean hold(byte[] piece, Reference<List<byte[]>> trial) {
    List<byte[]> pieces = trial.get();
    return pieces != null && pieces.add(piece);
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
        (long) Math.ceil(((double) bytes / USABLE_SHARE + (double) used()) / MEGABYTE * 1.1);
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

  /**
   * Returns the refusal of a job that passed the checks and still ran out. A collector gives each
   * large array whole regions, which can double its size, and no estimate knows those.
   */
  public static JobTooLargeException overflow(OutOfMemoryError cause, String job, String remedy) {
    long limit = Runtime.getRuntime().maxMemory();
    JobTooLargeException refusal = refusal(Math.max(0, limit - used()) + limit / 4, job, remedy);
    refusal.initCause(cause);
    return refusal;
  }

  private static long unused() {
    return Runtime.getRuntime().maxMemory() - used();
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
