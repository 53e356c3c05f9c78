package io.sinkslot.backend;

import io.sinkslot.BackendException;
import io.sinkslot.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;

/**
 * A place where the heavy stages run. Providers are found by {@link ServiceLoader}; creating one
 * must be cheap and must not fail, whatever hardware or software is absent.
 */
public interface Backend {
  /** Returns the name by which users choose it. */
  String name();

  /**
   * Describes its devices, in the order of their numbers.
   *
   * @throws BackendException if it has none; the message says why
   */
  List<String> devices();

  /**
   * Opens an engine on the settings' device.
   *
   * @throws BackendException if that device is absent
   */
  Engine open(Settings settings);

  /**
   * Like {@link #open}, for an engine that fills its {@link Profile} even where that costs time.
   */
  default Engine openProfiled(Settings settings) {
    return open(settings);
  }

  /**
   * Returns whether its engines compute on the JVM's own threads and heap. Several of those may
   * work side by side, and they use the orders of a {@link PreparedCloud#sortedAlong sorted} cloud.
   * The default is false: one engine at a time, which sorts for itself.
   */
  default boolean runsOnHost() {
    return false;
  }

  /** Returns the CPU and every back end on the class path or module path, usable or not. */
  static List<Backend> installed() {
    List<Backend> backends = new ArrayList<>(List.of(builtIn()));
    ServiceLoader.load(Backend.class, Backend.class.getClassLoader()).forEach(backends::add);
    return List.copyOf(backends);
  }

  /**
   * Returns the back end of this name.
   *
   * @throws BackendException if none is installed
   */
  static Backend named(String name) {
    Backend builtIn = builtIn();
    if (builtIn.name().equals(name)) {
      return builtIn;
    }
    for (Backend backend : installed()) {
      if (backend.name().equals(name)) {
        return backend;
      }
    }
    throw new BackendException(
        List.of("opencl", "ptx", "cuda", "metal").contains(name)
            ? "the "
                + name
                + " back end is not installed: it needs the TornadoVM SDK, JDK 25 and"
                + " sinkslot-tornado (see docs/gpu.md)"
            : "there is no back end '" + name + "'; choose from cpu, opencl, ptx, cuda, metal");
  }

  /**
   * Found by name, because the seam must not know an engine, and a shaded jar may lose services.
   */
  private static Backend builtIn() {
    try {
      return Class.forName("io.sinkslot.internal.cpu.CpuBackend")
          .asSubclass(Backend.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new BackendException("the cpu back end is missing from this copy of the library", e);
    }
  }
}
