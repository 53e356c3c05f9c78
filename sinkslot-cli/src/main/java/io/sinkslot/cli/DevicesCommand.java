package io.sinkslot.cli;

import io.sinkslot.BackendException;
import io.sinkslot.backend.Backend;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Lists the back ends and their devices. */
@Command(name = "devices", description = "List back ends and devices, and why one is unavailable.")
final class DevicesCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    for (String backend : backendNames()) {
      try {
        List<String> devices = Backend.named(backend).devices();
        for (int number = 0; number < devices.size(); number++) {
          out.printf(Locale.ROOT, "%-7s device %d: %s%n", backend, number, devices.get(number));
        }
      } catch (BackendException e) {
        out.printf(Locale.ROOT, "%-7s unavailable: %s%n", backend, e.getMessage());
      }
    }
    out.flush();
    return Main.DONE;
  }

  /**
   * Returns the CPU first, then the back ends that we know of and any others that are installed.
   */
  static List<String> backendNames() {
    return Stream.concat(
            Stream.of("cpu", "opencl", "ptx", "cuda", "metal"),
            Backend.installed().stream().map(Backend::name))
        .distinct()
        .toList();
  }
}
