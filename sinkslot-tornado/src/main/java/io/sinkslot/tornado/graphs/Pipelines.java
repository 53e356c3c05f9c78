package io.sinkslot.tornado.graphs;

import io.sinkslot.BackendException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Lends out pipelines, and keeps a few idle ones so that the next solve need not compile. An idle
 * pipeline holds compiled kernels and host arrays, but none of its large device arrays.
 */
final class Pipelines {
  private static final int MOST_IDLE = 4;
  private static final long IDLE_MINUTES = 5;

  private static final List<Idle> IDLE = new ArrayList<>();
  private static final List<Pipeline> LENT = new ArrayList<>();

  /** One stay of a pipeline in the idle list; a timer from an earlier stay must not close it. */
  private static final class Idle {
    private final Pipeline pipeline;

    Idle(Pipeline pipeline) {
      this.pipeline = pipeline;
    }
  }

  private Pipelines() {}

  /** Returns a pipeline with room for what is needed, or refuses if the device has none left. */
  static synchronized Pipeline borrow(Device device, Capacity needed) {
    long inUse =
        LENT.stream()
            .filter(lent -> lent.device().equals(device.handle()))
            .mapToLong(lent -> lent.capacity().bytes())
            .sum();
    device.requireRoom(needed, inUse);
    long mostBytes = Math.min(2 * needed.bytes(), device.memory() - inUse);
    Optional<Idle> match =
        IDLE.reversed().stream()
            .filter(idle -> idle.pipeline.device().equals(device.handle()))
            .filter(idle -> idle.pipeline.capacity().holds(needed))
            .filter(idle -> idle.pipeline.capacity().bytes() <= mostBytes)
            .findFirst();
    match.ifPresent(IDLE::remove);
    Pipeline pipeline = match.map(idle -> idle.pipeline).orElseGet(() -> create(device, needed));
    LENT.add(pipeline);
    return pipeline;
  }

  /** Takes back a pipeline that is in good order, and frees its device memory. */
  static synchronized void giveBack(Pipeline pipeline) {
    try {
      pipeline.releaseDeviceMemory();
    } catch (BackendException e) {
      discard(pipeline, e);
      throw e;
    }
    LENT.remove(pipeline);
    Idle idle = new Idle(pipeline);
    IDLE.add(idle);
    CompletableFuture.delayedExecutor(IDLE_MINUTES, TimeUnit.MINUTES).execute(() -> evict(idle));
    if (IDLE.size() > MOST_IDLE) {
      evict(IDLE.getFirst());
    }
  }

  /** Closes a pipeline that has failed; trouble in closing it is added to that failure. */
  static synchronized void discard(Pipeline pipeline, RuntimeException failure) {
    LENT.remove(pipeline);
    try {
      pipeline.close();
    } catch (BackendException e) {
      failure.addSuppressed(e);
    }
  }

  private static Pipeline create(Device device, Capacity needed) {
    // Idle host arrays must not crowd out new ones.
    while (!IDLE.isEmpty() && idleBytes() + needed.bytes() > device.memory() / 2) {
      evict(IDLE.getFirst());
    }
    return new Pipeline(device.handle(), needed);
  }

  private static long idleBytes() {
    return IDLE.stream().mapToLong(idle -> idle.pipeline.capacity().bytes()).sum();
  }

  private static synchronized void evict(Idle idle) {
    if (IDLE.remove(idle)) {
      idle.pipeline.close();
    }
  }
}
