package io.sinkslot.tornado;

import io.sinkslot.BackendException;
import io.sinkslot.Settings;
import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Engine;
import io.sinkslot.tornado.graphs.Device;
import io.sinkslot.tornado.graphs.DeviceEngine;
import io.sinkslot.tornado.graphs.Sdk;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/**
 * One of TornadoVM's back ends. This class loads without the SDK, so that it can say what is
 * missing.
 */
public abstract sealed class DeviceBackend implements Backend {
  /** Without these TornadoVM gives wrong numbers and no error; tornado-config says how. */
  private static final List<String> MUST_BE_FALSE =
      List.of("tornado.recover.bailout", "tornado.enable.nativeFunctions");

  private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();

  private final String name;

  private DeviceBackend(String name) {
    this.name = name;
  }

  /** Any OpenCL device. */
  public static final class OpenCl extends DeviceBackend {
    /** For {@link java.util.ServiceLoader}. */
    public OpenCl() {
      super("opencl");
    }
  }

  /** NVIDIA devices, through generated PTX. */
  public static final class Ptx extends DeviceBackend {
    /** For {@link java.util.ServiceLoader}. */
    public Ptx() {
      super("ptx");
    }
  }

  /** NVIDIA devices, through generated CUDA C. */
  public static final class Cuda extends DeviceBackend {
    /** For {@link java.util.ServiceLoader}. */
    public Cuda() {
      super("cuda");
    }
  }

  /** Apple's devices. It has never been run or compiled. */
  public static final class Metal extends DeviceBackend {
    /** For {@link java.util.ServiceLoader}. */
    public Metal() {
      super("metal");
    }

    @Override
    boolean isTested() {
      return false;
    }
  }

  /** Returns whether the project's tests at least compile this back end's kernels. */
  boolean isTested() {
    return true;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> devices() {
    return found().stream().map(this::describe).toList();
  }

  @Override
  public Engine open(Settings settings) {
    return open(settings, false);
  }

  @Override
  public Engine openProfiled(Settings settings) {
    return open(settings, true);
  }

  private Engine open(Settings settings, boolean profiled) {
    Device device = device(settings.device());
    if (!(isTested() && Sdk.isTested()) && WARNED.add(name)) {
      LoggerFactory.getLogger(DeviceBackend.class)
          .warn(
              "{} on TornadoVM {} is untested; it is used only if it gets a known answer right",
              name,
              Sdk.version());
    }
    return new DeviceEngine(device, settings, profiled);
  }

  private Device device(int number) {
    List<Device> devices = found();
    if (number >= devices.size()) {
      throw new BackendException(
          "the "
              + name
              + " back end has no device "
              + number
              + "; its devices are numbered from 0 to "
              + (devices.size() - 1));
    }
    Device device = devices.get(number);
    Optional<String> defect = device.defect();
    if (defect.isPresent()) {
      throw new BackendException(device.name() + " cannot be used: " + defect.get());
    }
    return device;
  }

  private List<Device> found() {
    String leftOut = System.getProperty("sinkslot.unavailable." + name);
    if (leftOut != null) {
      throw new BackendException(
          "the " + name + " back end cannot start: " + leftOut + Sdk.advice());
    }
    if (System.getProperty("tornado.load.runtime.implementation") == null) {
      throw new BackendException(
          "the "
              + name
              + " back end needs a JVM started with @$TORNADOVM_HOME/tornado-argfile (see docs/gpu.md)");
    }
    for (String property : MUST_BE_FALSE) {
      if (!"false".equalsIgnoreCase(System.getProperty(property))) {
        throw new BackendException(
            "the "
                + name
                + " back end needs -D"
                + property
                + "=False; start the JVM with @tornado-config/common.args");
      }
    }
    if (name.equals("opencl") && System.getProperty("tornado.opencl.compiler.flags") == null) {
      throw new BackendException(
          "the opencl back end needs exact arithmetic; start the JVM with @tornado-config/opencl.args");
    }

    try {
      return Drivers.devices(name);
    } catch (LinkageError e) {
      throw Sdk.cannotLink(e);
    }
  }

  private String describe(Device device) {
    return String.format(
        Locale.ROOT,
        "%s, %.1f GB usable%s%s%s",
        device.name(),
        device.memory() / 0x1p30,
        device.wide() ? "" : ", no float64",
        isTested() && Sdk.isTested()
            ? ""
            : " (" + name + " on TornadoVM " + Sdk.version() + " is untested)",
        device.defect().map(defect -> " (cannot be used: " + defect + ")").orElse(""));
  }
}
