package io.sinkslot.djl;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs the tasks of one batch side by side. The caller's thread is one of the lanes. */
final class Lanes {
  /** Idle threads end by themselves, so there is nothing to close. */
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "sinkslot-batch");
            thread.setDaemon(true);
            return thread;
          });

  private final int count;
  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  Lanes(int count) {
    this.count = count;
  }

  int count() {
    return count;
  }

  /** Returns whether a task has failed or the caller is interrupted, so the others may give up. */
  boolean isAbandoned() {
    return failure.get() != null;
  }

  /** Returns the results in order, or throws the first failure once all lanes have stopped. */
  <T> List<T> map(int from, int to, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(to);
    AtomicInteger next = new AtomicInteger(from);
    Runnable lane =
        () -> {
          try {
            for (int k = next.getAndIncrement();
                k < to && failure.get() == null;
                k = next.getAndIncrement()) {
              results.set(k, task.apply(k));
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    List<Future<?>> others = new ArrayList<>();
    while (others.size() < count - 1) {
      others.add(THREADS.submit(lane));
    }
    lane.run();
    others.forEach(this::await);
    if (failure.get() instanceof RuntimeException thrown) {
      throw thrown;
    }
    if (failure.get() instanceof Error thrown) {
      throw thrown;
    }
    return IntStream.range(from, to).mapToObj(results::get).toList();
  }

  private void await(Future<?> lane) {
    try {
      lane.get();
    } catch (InterruptedException e) {
      failure.compareAndSet(null, new CancellationException("the batch was cancelled"));
      await(lane);
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      failure.compareAndSet(null, e.getCause());
    }
  }
}
