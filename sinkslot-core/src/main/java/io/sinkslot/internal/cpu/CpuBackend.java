package io.sinkslot.internal.cpu;

import io.sinkslot.BackendException;
import io.sinkslot.Settings;
import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Engine;
import io.sinkslot.internal.cpu.simd.Simd;
import java.util.List;

/** The back end that every machine has. */
public final class CpuBackend implements Backend {

  @Override
  public String name() {
    return "cpu";
  }

  @Override
  public List<String> devices() {
    return List.of(
        Runtime.getRuntime().availableProcessors()
            + " cores, "
            + (Simd.available() ? "Vector API" : "scalar code"));
  }

  @Override
  public boolean runsOnHost() {
    return true;
  }

  @Override
  public Engine open(Settings settings) {
    if (settings.device() != 0) {
      throw new BackendException(
          "the cpu back end has only device 0, not device " + settings.device());
    }
    return new CpuEngine(settings.threads());
  }
}
