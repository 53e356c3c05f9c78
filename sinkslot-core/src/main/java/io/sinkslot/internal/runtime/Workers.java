package io.sinkslot.internal.runtime;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A team of threads for passes that may last only microseconds. The calling thread is worker 0; the
 * others start on first use, and spin briefly between passes, because waking a parked thread takes
 * about as long as a pass.
 *
 * <p>One thread drives a team, and tasks do not call it. Which worker runs a task is arbitrary, so
 * results have the same bits on any number of threads as long as tasks are cut without regard to
 * that number and write apart.
 */
public final class Workers implements AutoCloseable {
  private static final long SPIN_NANOS = 200_000;

  /** Cursors lie a cache line apart. */
  private static final int STRIDE = 32;

  /** One of the numbered tasks of a pass. */
  @FunctionalInterface
  public interface Task {
    /** Runs a task; {@code worker} is below {@link #count()} and may index scratch space. */
    void run(int task, int worker);
  }

  /** Work on the indices from {@code from} to before {@code to}. */
  @FunctionalInterface
  public interface RangeTask {
    void run(int from, int to, int worker);
  }

  /** A partial sum over the indices from {@code from} to before {@code to}. */
  @FunctionalInterface
  public interface RangeSum {
    double sum(int from, int to, int worker);
  }

  private final int count;
  private Thread[] helpers = new Thread[0];
  private volatile @Nullable Pass current;
  private volatile boolean closed;

  /** Young passes wake the helpers only now and then, and those keep looking in between. */
  private volatile long wokenAt;

  /** Creates a team; more threads than a few for each core would only be in each other's way. */
  public Workers(int threads) {
    count = Math.min(threads, 8 * Runtime.getRuntime().availableProcessors());
  }

  public int count() {
    return count;
  }

  /** Runs tasks 0 to {@code tasks − 1}, waits for them, and rethrows a failure. */
  public void run(int tasks, Task task) {
    if (count == 1 || tasks <= 1 || closed) {
      for (int index = 0; index < tasks; index++) {
        task.run(index, 0);
      }
      return;
    }
    Pass pass = new Pass(tasks, task);
    current = pass;
    if (!pass.young || helpers.length == 0 || pass.begun - wokenAt > Youth.PATIENCE_NANOS) {
      wokenAt = pass.begun;
      wakeHelpers();
    }
    pass.work(0);
    long start = System.nanoTime();
    while (pass.unfinished.get() > 0) {
      pause(start, 50_000);
    }
    current = null;
    if (pass.young) {
      Youth.spend(System.nanoTime() - pass.begun);
    }
    if (pass.failure instanceof Error error) {
      throw error;
    }
    if (pass.failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Covers 0 to {@code size} with ranges of {@code grain} indices. */
  public void forRanges(int size, int grain, RangeTask task) {
    run(
        ranges(size, grain),
        (index, worker) ->
            task.run(index * grain, (int) Math.min(size, (index + 1L) * grain), worker));
  }

  /** Like {@link #forRanges}, with a call for each of a range's {@link Strides}. */
  public void forStrides(int size, int grain, RangeTask task) {
    forRanges(
        size,
        grain,
        (first, end, worker) -> {
          for (int from = first; from < end; from += Strides.LENGTH) {
            task.run(from, Strides.end(from, end), worker);
          }
        });
  }

  /** Adds the sums of the ranges of {@link #forRanges}, in a fixed order. */
  public double sum(int size, int grain, RangeSum term) {
    double[] parts = new double[ranges(size, grain)];
    forRanges(size, grain, (from, to, worker) -> parts[from / grain] = term.sum(from, to, worker));
    double total = 0;
    for (double part : parts) {
      total += part;
    }
    return total;
  }

  private static int ranges(int size, int grain) {
    return (int) ((size + grain - 1L) / grain);
  }

  private void wakeHelpers() {
    if (helpers.length == 0) {
      helpers = new Thread[count - 1];
      for (int k = 0; k < helpers.length; k++) {
        int worker = k + 1;
        helpers[k] = new Thread(() -> serve(worker), "sinkslot-worker-" + worker);
        helpers[k].setDaemon(true);
        helpers[k].start();
      }
    }
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  private void serve(int worker) {
    long idleSince = System.nanoTime();
    while (!closed) {
      if (join(worker)) {
        idleSince = System.nanoTime();
      } else if (Youth.lasts() && System.nanoTime() - wokenAt < 2 * Youth.PATIENCE_NANOS) {
        LockSupport.parkNanos(Youth.PATIENCE_NANOS / 2);
      } else {
        pause(idleSince, Long.MAX_VALUE);
      }
    }
  }

  /** A method of its own, so that an idle helper keeps no pass, and none of its arrays, alive. */
  private boolean join(int worker) {
    Pass pass = current;
    if (pass == null || pass.drained) {
      return false;
    }
    long early = pass.young ? pass.begun + Youth.PATIENCE_NANOS - System.nanoTime() : 0;
    if (early > 0) {
      LockSupport.parkNanos(early);
    } else {
      pass.work(worker);
    }
    return true;
  }

  private static void pause(long since, long parkNanos) {
    if (System.nanoTime() - since < SPIN_NANOS) {
      Thread.onSpinWait();
    } else {
      LockSupport.parkNanos(parkNanos);
    }
  }

  /** Ends the helper threads. A closed team runs its tasks on the calling thread. */
  @Override
  public void close() {
    closed = true;
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  /** Each worker starts on the same share every pass, which its cache still holds, then helps. */
  private final class Pass {
    private final int tasks;
    private final Task task;
    private final boolean young = Youth.lasts();
    private final long begun = System.nanoTime();
    private final Thread driver = Thread.currentThread();
    private final AtomicIntegerArray taken = new AtomicIntegerArray(count * STRIDE);
    private final AtomicInteger unfinished;
    private volatile boolean drained;
    private volatile @Nullable Throwable failure;

    Pass(int tasks, Task task) {
      this.tasks = tasks;
      this.task = task;
      unfinished = new AtomicInteger(tasks);
    }

    void work(int worker) {
      int done = 0;
      for (int k = 0; k < count; k++) {
        int share = (worker + k) % count;
        int first = (int) ((long) tasks * share / count);
        int end = (int) (tasks * (share + 1L) / count);
        for (int index = first + taken.getAndIncrement(share * STRIDE);
            index < end;
            index = first + taken.getAndIncrement(share * STRIDE)) {
          attempt(index, worker);
          done++;
        }
      }
      drained = true;
      if (done > 0 && unfinished.addAndGet(-done) == 0 && worker != 0) {
        LockSupport.unpark(driver);
      }
    }

    private void attempt(int index, int worker) {
      try {
        if (failure == null) {
          task.run(index, worker);
        }
      } catch (RuntimeException | Error e) {
        failure = e;
      }
    }
  }

  /** Returns how many threads have worked so far, the caller's included. */
  public int started() {
    return helpers.length + 1;
  }
}
