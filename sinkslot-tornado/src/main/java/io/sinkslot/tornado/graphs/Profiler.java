package io.sinkslot.tornado.graphs;

import io.sinkslot.backend.Counts;
import io.sinkslot.backend.Profile;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import uk.ac.manchester.tornado.api.TornadoExecutionPlan;
import uk.ac.manchester.tornado.api.TornadoProfilerResult;
import uk.ac.manchester.tornado.api.enums.ProfilerMode;

/**
 * Adds up what TornadoVM's profiler reports. It waits for every launch, so it is off by default.
 */
final class Profiler {
  private static final double SECONDS_PER_NANO = 1e-9;

  private final boolean enabled;
  private final Map<Stage, Long> kernelNanos = new EnumMap<>(Stage.class);
  private long compileNanos;
  private long transferNanos;
  private long transferredBytes;
  private long deviceBytes;
  private long launches;
  private long calls;
  private long reads;
  private long allocations;

  /** Starts from nothing; one that is not enabled only counts. */
  Profiler(boolean enabled) {
    this.enabled = enabled;
  }

  /** Returns the totals so far. */
  Profile profile() {
    Map<String, Double> stageSeconds = new LinkedHashMap<>();
    kernelNanos.forEach(
        (stage, nanos) -> stageSeconds.merge(stage.label(), nanos * SECONDS_PER_NANO, Double::sum));
    return new Profile(
        stageSeconds,
        compileNanos * SECONDS_PER_NANO,
        transferNanos * SECONDS_PER_NANO,
        launches,
        transferredBytes,
        deviceBytes);
  }

  Counts counts() {
    return new Counts(calls, reads, allocations);
  }

  /** Returns the stages that have been timed. */
  Set<Stage> stages() {
    return kernelNanos.keySet();
  }

  boolean enabled() {
    return enabled;
  }

  TornadoExecutionPlan switchOn(TornadoExecutionPlan plan) {
    return enabled ? plan.withProfiler(ProfilerMode.SILENT) : plan.withoutProfiler();
  }

  void record(Stage stage, TornadoProfilerResult result) {
    if (enabled) {
      kernelNanos.merge(stage, result.getDeviceKernelTime(), Long::sum);
      compileNanos += result.getCompileTime();
      transferNanos += result.getDataTransfersTime();
      transferredBytes += result.getTotalBytesTransferred();
    }
  }

  /** TornadoVM does not report copies that are made on demand, so the caller times them. */
  void recordFetch(long bytes, long nanos) {
    reads++;
    if (enabled) {
      transferredBytes += bytes;
      transferNanos += nanos;
    }
  }

  void recordCall(int launched, int arraysMade) {
    calls++;
    launches += launched;
    allocations += arraysMade;
  }

  void recordHeld(long bytes) {
    deviceBytes = Math.max(deviceBytes, bytes);
  }
}
