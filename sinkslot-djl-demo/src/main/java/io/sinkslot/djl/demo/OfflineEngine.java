package io.sinkslot.djl.demo;

import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import io.sinkslot.BackendException;

/** Starts PyTorch from the class path. DJL then downloads nothing, and reports to nobody. */
final class OfflineEngine {
  private OfflineEngine() {}

  static Engine start() {
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("OPT_OUT_TRACKING", "true");
    // PyTorch's idle threads spin for a while, on the cores that the solves need.
    System.getProperties().putIfAbsent("ai.djl.pytorch.num_threads", "1");
    try {
      return Engine.getEngine("PyTorch");
    } catch (EngineException e) {
      throw new BackendException(
          "PyTorch did not start; it is built for Linux, macOS on ARM and Windows on x86-64: "
              + e.getCause(),
          e);
    }
  }
}
