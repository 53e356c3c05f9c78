package io.sinkslot.internal.cpu.simd;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Calls kernels on made-up data until the JIT has compiled them. The data takes every branch, or
 * the first real call would throw the compiled code away.
 *
 * @param <K> the kernels' interface
 */
abstract class Drill<K> {
  private static final long PATIENCE_NANOS = 60_000_000_000L;
  private static final int CALLS_PER_ROUND = 100;

  /** By then the data has taken every branch. */
  private static final int LEAST_ROUNDS = 15;

  /**
   * A busy JIT asks for several times its usual number of calls, and drops from its queue the
   * methods that it has not seen called lately. So the drill takes no rest for this long.
   */
  private static final long EAGER_NANOS = 2_000_000_000;

  /** Runs through 105 values, for the loops to vary their arguments by. */
  int calls;

  /** Runs a drill beside the solve. */
  static void inBackground(Runnable drill) {
    Thread thread = new Thread(drill, "sinkslot-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns a call of each loop. */
  abstract List<Consumer<K>> loops();

  /** Restores the data that a loop may have changed. */
  abstract void reset();

  /** Returns whether the candidate came to keep up in every loop. */
  final boolean untilFaster(K candidate, K incumbent) {
    List<Consumer<K>> loops = loops();
    long start = System.nanoTime();
    for (int round = 0; System.nanoTime() - start < PATIENCE_NANOS; round++) {
      boolean eager = System.nanoTime() - start < EAGER_NANOS;
      boolean ready = true;
      for (Consumer<K> loop : loops) {
        // Boxed vectors lose by a factor of tens or more, so the margin only absorbs noise.
        if (nanos(loop, candidate, 4) > 3 * nanos(loop, incumbent, 4)) {
          ready = false;
          nanos(loop, candidate, eager ? CALLS_PER_ROUND : 10);
        }
      }
      if (ready && round >= LEAST_ROUNDS) {
        return true;
      }
      LockSupport.parkNanos(eager ? 0 : 20_000_000);
    }
    return false;
  }

  private long nanos(Consumer<K> loop, K kernels, int runs) {
    long total = 0;
    for (int run = 0; run < runs; run++) {
      calls = (calls + 1) % 105;
      reset();
      long start = System.nanoTime();
      loop.accept(kernels);
      total += System.nanoTime() - start;
    }
    return total;
  }
}
