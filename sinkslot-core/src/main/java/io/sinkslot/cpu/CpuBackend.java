package io.sinkslot.cpu;

import io.sinkslot.BackendException;
import io.sinkslot.Settings;
import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Engine;
import io.sinkslot.simd.Simd;
import java.util.List;

/** The back end that every machine has. */
public final class CpuBackend implements Backend {
  public static final String NAME = "cpu";

  /** Refuses any other back end, for a method that has no device stages. */
  public static void require(Settings settings, String method) {
    if (!settings.backend().equals(NAME)) {
      throw new BackendException(
          method + " runs only on the cpu back end, not on " + settings.backend());
    }
    if (settings.device() != 0) {
      throw new BackendException(
          "the cpu back end has only device 0, not device " + settings.device());
    }
  }

  @Override
  public String name() {
    return NAME;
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
    require(settings.withBackend(NAME), NAME);
    return new CpuEngine(settings.threads());
  }
}
