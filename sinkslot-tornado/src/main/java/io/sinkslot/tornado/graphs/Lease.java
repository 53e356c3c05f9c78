package io.sinkslot.tornado.graphs;

import io.sinkslot.BackendException;
import io.sinkslot.JobTooLargeException;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/** A pipeline on loan to one engine. A stage that fails ends the loan and frees the memory. */
final class Lease implements AutoCloseable {
  private final Pipeline pipeline;
  private final Profiler profiler;
  private boolean open = true;

  Lease(Device device, Capacity capacity, Profiler profiler) {
    try {
      pipeline = Pipelines.borrow(device, capacity, profiler);
    } catch (LinkageError e) {
      throw Sdk.cannotLink(e);
    }
    this.profiler = profiler;
    profiler.recordHeld(pipeline.capacity().bytes());
  }

  Device device() {
    return pipeline.device();
  }

  Buffers buffers() {
    requireOpen();
    return pipeline.buffers();
  }

  boolean holds(Capacity needed) {
    return open && pipeline.capacity().holds(needed);
  }

  void set(int cell, int value) {
    buffers().control.set(cell, value);
  }

  void run(Stage stage) {
    guard(() -> pipeline.run(stage, profiler));
  }

  /** Returns the first so many values of a device array, as the host's side of it holds them. */
  <T extends TornadoNativeArray> T fetch(T array, int length) {
    guard(() -> pipeline.fetch(array, 0, length, profiler));
    return array;
  }

  /** Gives up the pipeline because of a failure, and returns that failure. */
  RuntimeException fail(RuntimeException failure) {
    open = false;
    Pipelines.discard(pipeline, failure);
    return failure;
  }

  /** Returns a value, unless the device has made it NaN. */
  double requireNumber(double value) {
    if (Double.isNaN(value)) {
      throw fail(
          new BackendException(
              "the device computed NaN from finite input; check its compiler flags"
                  + Sdk.advice()));
    }
    return value;
  }

  @Override
  public void close() {
    if (open) {
      open = false;
      Pipelines.giveBack(pipeline);
    }
  }

  private void guard(Runnable work) {
    requireOpen();
    try {
      work.run();
    } catch (BackendException | JobTooLargeException e) {
      throw fail(e);
    }
  }

  private void requireOpen() {
    if (!open) {
      throw new IllegalStateException("the engine is closed, or its device has failed");
    }
  }
}
