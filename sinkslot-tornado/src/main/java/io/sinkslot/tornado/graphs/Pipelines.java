package io.sinkslot.tornado.graphs;

import io.sinkslot.BackendException;
import io.sinkslot.JobTooLargeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Lends out pipelines, and keeps a few idle ones, so that the next solve need neither compile nor
 * allocate. Idle ones give way to any job that needs their memory.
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
  static synchronized Pipeline borrow(Device device, Capacity needed, Profiler profiler) {
    long inUse = bytesOn(device, LENT.stream());
    device.requireRoom(needed, inUse);
    Optional<Idle> match =
        idleOn(device).reversed().stream()
            .filter(idle -> idle.pipeline.capacity().holds(needed))
            .filter(idle -> idle.pipeline.capacity().bytes() <= 2 * needed.bytes())
            .findFirst();
    match.ifPresent(IDLE::remove);
    Pipeline pipeline =
        match.map(idle -> idle.pipeline).orElseGet(() -> create(device, needed, inUse, profiler));
    LENT.add(pipeline);
    return pipeline;
  }

  /** Takes back a pipeline that is in good order. */
  static synchronized void giveBack(Pipeline pipeline) {
    LENT.remove(pipeline);
    Idle idle = new Idle(pipeline);
    IDLE.add(idle);
    CompletableFuture.delayedExecutor(IDLE_MINUTES, TimeUnit.MINUTES).execute(() -> evict(idle));
    List<Idle> kept = idleOn(pipeline.device());
    if (kept.size() > MOST_IDLE) {
      evict(kept.getFirst());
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

  private static Pipeline create(Device device, Capacity needed, long inUse, Profiler profiler) {
    for (Idle idle : idleOn(device)) {
      long kept = bytesOn(device, IDLE.stream().map(each -> each.pipeline));
      if (inUse + kept + needed.bytes() > device.memory()) {
        evict(idle);
      }
    }
    try {
      return allocated(device, needed, profiler);
    } catch (JobTooLargeException e) {
      // Other programs hold more than the limits tell, so what we keep may be what is missing.
      if (idleOn(device).isEmpty()) {
        throw e;
      }
      idleOn(device).forEach(Pipelines::evict);
      return allocated(device, needed, profiler);
    }
  }

  private static Pipeline allocated(Device device, Capacity needed, Profiler profiler) {
    Pipeline pipeline = new Pipeline(device, needed);
    try {
      pipeline.allocate(profiler);
      return pipeline;
    } catch (RuntimeException e) {
      discard(pipeline, e);
      throw e;
    }
  }

  private static List<Idle> idleOn(Device device) {
    return IDLE.stream().filter(idle -> idle.pipeline.device().equals(device)).toList();
  }

  private static long bytesOn(Device device, Stream<Pipeline> pipelines) {
    return pipelines
        .filter(pipeline -> pipeline.device().equals(device))
        .mapToLong(pipeline -> pipeline.capacity().bytes())
        .sum();
  }

  private static synchronized void evict(Idle idle) {
    if (IDLE.remove(idle)) {
      idle.pipeline.close();
    }
  }
}
