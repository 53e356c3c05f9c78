package io.sinkslot.internal.cpu.simd;

import java.util.Optional;
import org.slf4j.LoggerFactory;

/**
 * Decides once whether the Vector API can be used. Ask before touching any class that mentions it:
 * {@code Simd.available() ? new VectorX() : new ScalarX()}.
 *
 * <p>A JVM that starts with an incubating module cannot use its archived modules, which doubles its
 * start-up time. So the launcher leaves the module out and exports the JDK's loader of modules
 * instead, and only a job that gains from vectors pays for them.
 */
public final class Simd {
  private static final String MODULE = "jdk.incubator.vector";
  private static final String LOADER_PACKAGE = "jdk.internal.module";
  private static final boolean WITHIN_REACH = detect();

  private Simd() {}

  /** Returns whether the Vector API can be used, after loading it if need be. */
  public static boolean available() {
    return WITHIN_REACH && Loaded.READABLE;
  }

  /** Returns false if the Vector API cannot be used, and loads nothing to find out. */
  static boolean isWithinReach() {
    return WITHIN_REACH;
  }

  private static boolean detect() {
    if (ModuleLayer.boot().findModule(MODULE).isEmpty()
        && !Object.class.getModule().isExported(LOADER_PACKAGE, Simd.class.getModule())) {
      warn();
      return false;
    }
    // Without the optimising compiler, vectors are boxed objects, far slower than scalar code.
    String compilers = System.getProperty("java.vm.info", "");
    return !compilers.contains("interpreted") && !compilers.contains("emulated-client");
  }

  private static void warn() {
    LoggerFactory.getLogger(Simd.class)
        .warn(
            "The Vector API is off, so SinkSLOT runs slower scalar code. Start Java with"
                + " --add-modules jdk.incubator.vector");
  }

  private static final class Loaded {
    static final boolean READABLE = read();

    private static boolean read() {
      Optional<Module> started = ModuleLayer.boot().findModule(MODULE);
      try {
        Simd.class.getModule().addReads(started.isPresent() ? started.get() : load());
        return true;
      } catch (ReflectiveOperationException absent) {
        warn();
        return false;
      }
    }

    private static Module load() throws ReflectiveOperationException {
      return (Module)
          Class.forName(LOADER_PACKAGE + ".Modules")
              .getMethod("loadModule", String.class)
              .invoke(null, MODULE);
    }
  }
}
