package io.sinkslot.tornado.graphs;

import io.sinkslot.BackendException;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/** A pipeline on loan to one engine. A stage that fails ends the loan and frees the memory. */
final class Lease implements AutoCloseable {
  private final Pipeline pipeline;
  private final Profiler profiler;
  private long launchesSeen;
  private boolean open = true;

  Lease(Device device, Capacity capacity, Profiler profiler) {
    this.pipeline = Pipelines.borrow(device, capacity);
    this.profiler = profiler;
    launchesSeen = profiler.enabled() ? pipeline.loggedLaunches() : 0;
  }

  Buffers buffers() {
    requireOpen();
    return pipeline.buffers();
  }

  boolean holds(Capacity needed) {
    return open && pipeline.capacity().holds(needed);
  }

  void setTiles(int source, int target) {
    pipeline.graphs().setTiles(source, target);
  }

  void run(Stage stage) {
    requireOpen();
    try {
      pipeline.run(stage, profiler);
    } catch (BackendException e) {
      throw fail(e);
    }
  }

  void fetch(TornadoNativeArray array, int offset, int length) {
    requireOpen();
    try {
      pipeline.fetch(array, offset, length, profiler);
    } catch (BackendException e) {
      throw fail(e);
    }
  }

  /** Gives up the pipeline because of a failure, and returns that failure. */
  BackendException fail(BackendException failure) {
    open = false;
    Pipelines.discard(pipeline, failure);
    return failure;
  }

  /** Brings the profiler's count of launches up to date. */
  void countLaunches() {
    if (open && profiler.enabled()) {
      long logged = pipeline.loggedLaunches();
      profiler.recordLaunches(logged - launchesSeen);
      launchesSeen = logged;
    }
  }

  @Override
  public void close() {
    if (open) {
      countLaunches();
      open = false;
      Pipelines.giveBack(pipeline);
    }
  }

  private void requireOpen() {
    if (!open) {
      throw new IllegalStateException("the engine is closed, or its device has failed");
    }
  }
}
