package io.sinkslot.tornado;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.BackendException;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What needs a JVM of its own: a race detector in place of the driver, and a failing compiler. */
@Tag("slow")
class OpenClProcessTest {
  @TempDir private Path folder;

  @Test
  void oclgrindFindsNoRaceAndNoStrayAccess() throws Exception {
    Path log = underOclgrind("-w");
    assertThat(log).content().isEmpty();
  }

  @Test
  void oclgrindFindsTheRacesOnceBarriersAreTakenOut() throws Exception {
    Path log = underOclgrind("-w -Dbarrier=mem_fence", "-Dstages=first");
    assertThat(log).content().contains("data race");
  }

  @Test
  void aKernelThatDoesNotCompileIsAnErrorAndLeavesNoMemoryHeld() throws Exception {
    String output =
        Tools.run(
            folder,
            Map.of(),
            Tools.java(
                "opencl",
                FailingSolves.class,
                "-Dtornado.opencl.compiler.flags=-DsortTiles=0",
                "-Dtornado.device.memory=8MB"));
    assertThat(output.lines().filter(line -> line.startsWith("refused: ")))
        .hasSize(FailingSolves.SOLVES)
        .allMatch(line -> line.contains("could not compile or run the stage 'sort'"));
  }

  /** Oclgrind ends with status 0 whatever it finds, so its log is what counts. */
  private Path underOclgrind(String compilerFlags, String... options) throws Exception {
    Tools.assumePresent("oclgrind");
    Path shim = Tools.library(folder, "one-device-type.c", "libshim.so");
    Path log = folder.resolve("oclgrind.log");
    List<String> command =
        new ArrayList<>(
            List.of(
                "oclgrind",
                "--data-races",
                "--uniform-writes",
                "--max-errors",
                "5",
                "--log",
                log.toString(),
                "sh",
                "-c",
                "LD_PRELOAD=\"$0 $LD_PRELOAD\" exec \"$@\"",
                shim.toString()));
    List<String> properties = new ArrayList<>(List.of(options));
    properties.add("-Dtornado.opencl.compiler.flags=" + compilerFlags);
    command.addAll(Tools.java("opencl", EveryStage.class, properties.toArray(String[]::new)));
    assertThat(Tools.run(folder, Map.of(), command)).contains("finished on Oclgrind");
    return log;
  }

  /** Runs every stage on a problem with more points than a sorting tile, and some long rows. */
  static final class EveryStage {
    public static void main(String[] arguments) {
      boolean whole = System.getProperty("stages") == null;
      Problem problem =
          Problem.of(Devices.cloud(whole ? 600 : 2, 2, 1), Devices.cloud(whole ? 9 : 2, 2, 2), 2);
      try (Engine engine = Devices.openProfiled()) {
        engine.load(problem, Devices.solver().withSlices(2).settings(), done -> {});
        if (whole) {
          engine.setEpsilon(0.1);
          engine.iterate(1, 1.5);
          engine.setEpsilon(0.01);
          engine.iterate(1, 1);
          engine.evaluate();
          engine.plan();
          engine.sourceGradient();
          engine.barycentricMap();
        }
      } catch (BackendException e) {
        // Without barriers the support may well be wrong.
        if (whole) {
          throw e;
        }
      }
      System.out.println("finished on " + Devices.device().name());
    }
  }

  /** Fails more often than the device has room for, had a failure kept its memory. */
  static final class FailingSolves {
    static final int SOLVES = 4;

    public static void main(String[] arguments) {
      for (int solve = 0; solve < SOLVES; solve++) {
        try {
          Devices.solver().solve(Devices.cloud(5, 2, 1), Devices.cloud(5, 2, 2));
        } catch (BackendException e) {
          System.out.println("refused: " + e.getMessage());
        }
      }
    }
  }
}
