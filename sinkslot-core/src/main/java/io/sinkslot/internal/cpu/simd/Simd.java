package io.sinkslot.internal.cpu.simd;

import java.util.Optional;
import org.slf4j.LoggerFactory;

/**
 * Decides once whether the Vector API can be used. Ask before touching any class that mentions it:
 * {@code Simd.available() ? new VectorX() : new ScalarX()}.
 */
public final class Simd {
  private static final boolean AVAILABLE = detect();

  private Simd() {}

  public static boolean available() {
    return AVAILABLE;
  }

  private static boolean detect() {
    Optional<Module> vectors = ModuleLayer.boot().findModule("jdk.incubator.vector");
    if (vectors.isEmpty()) {
      LoggerFactory.getLogger(Simd.class)
          .warn(
              "The Vector API is off, so SinkSLOT runs slower scalar code. Start Java with"
                  + " --add-modules jdk.incubator.vector");
      return false;
    }
    Simd.class.getModule().addReads(vectors.get());
    // Without the optimising compiler, vectors are boxed objects, far slower than scalar code.
    return !System.getProperty("java.vm.info", "").matches(".*(interpreted|emulated-client).*");
  }
}
