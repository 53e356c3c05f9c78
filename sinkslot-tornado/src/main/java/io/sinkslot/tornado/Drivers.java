package io.sinkslot.tornado;

import io.sinkslot.BackendException;
import io.sinkslot.tornado.graphs.Device;
import io.sinkslot.tornado.graphs.Sdk;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import uk.ac.manchester.tornado.api.TornadoBackend;
import uk.ac.manchester.tornado.api.TornadoRuntime;
import uk.ac.manchester.tornado.api.runtime.TornadoRuntimeProvider;

/** Finds devices in TornadoVM's runtime, which starts on first use. */
final class Drivers {
  private static @Nullable String startFailure;

  private Drivers() {}

  /** Returns the devices of a back end, chosen by its type because indices differ between SDKs. */
  static List<Device> devices(String backend) {
    TornadoRuntime runtime = runtime();
    List<String> present = new ArrayList<>();
    for (int index = 0; index < runtime.getNumBackends(); index++) {
      TornadoBackend driver = runtime.getBackend(index);
      String type = driver.getBackendType().name().toLowerCase(Locale.ROOT);
      if (type.equals(backend)) {
        if (driver.getNumDevices() == 0) {
          throw new BackendException("the " + backend + " driver reports no device");
        }
        return IntStream.range(0, driver.getNumDevices())
            .mapToObj(driver::getDevice)
            .map(Device::of)
            .toList();
      }
      present.add(type);
    }
    throw new BackendException(
        "the TornadoVM SDK in use has no "
            + backend
            + " back end, only "
            + String.join(", ", present)
            + "; point TORNADOVM_HOME at one that has (see docs/gpu.md)");
  }

  /** A static initialiser tells its reason only once, so the reason is kept. */
  private static synchronized TornadoRuntime runtime() {
    if (startFailure != null) {
      throw new BackendException(startFailure);
    }
    try {
      return TornadoRuntimeProvider.getTornadoRuntime();
    } catch (LinkageError | RuntimeException e) {
      Throwable root = e;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      startFailure =
          "TornadoVM did not start ("
              + root.getMessage()
              + "); every back end of the SDK in use needs its driver and a device (see docs/gpu.md)"
              + Sdk.advice();
      throw new BackendException(startFailure, e);
    }
  }
}
