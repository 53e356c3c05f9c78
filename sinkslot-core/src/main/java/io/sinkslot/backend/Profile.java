package io.sinkslot.backend;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Where an engine's time and memory went. What it does not measure is 0.
 *
 * @param stageSeconds kernel time by stage, in the order of the pipeline
 * @param compileSeconds time spent compiling kernels
 * @param transferSeconds time spent copying between host and device
 * @param launches kernels launched
 * @param transferredBytes bytes copied between host and device
 * @param deviceBytes the most device memory held at once
 */
public record Profile(
    Map<String, Double> stageSeconds,
    double compileSeconds,
    double transferSeconds,
    long launches,
    long transferredBytes,
    long deviceBytes) {
  /** Copies the map and keeps its order. */
  public Profile {
    stageSeconds = Collections.unmodifiableMap(new LinkedHashMap<>(stageSeconds));
  }
}
