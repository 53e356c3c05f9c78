package io.sinkslot.tornado;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.sinkslot.backend.Backend;
import io.sinkslot.tornado.graphs.CompileEveryKernel;
import io.sinkslot.tornado.graphs.PricingTest;
import io.sinkslot.tornado.graphs.RunEveryKernel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real OpenCL runs that need a JVM of their own, behind a driver that acts as other cards do. */
@Tag("slow")
class OpenClProcessTest {

  @TempDir private Path folder;

  @Test
  void oclgrindFindsNoRaceAndNoStrayAccess() throws Exception {
    assertThat(underOclgrind("-w")).content().isEmpty();
  }

  @Test
  void oclgrindFindsTheRacesOnceBarriersAreTakenOut() throws Exception {
    assertThat(underOclgrind("-w -Dbarrier=mem_fence", "-Dstages=first"))
        .content()
        .contains("data race");
  }

  /** This is as near to an Apple GPU as OpenCL on a CPU can come. */
  @Test
  void aDeviceWithNoFloat64AndFastMathAndGroupsOf64IsRight() throws Exception {
    String output =
        run(
            Map.of("DOUBLE_NO_FLOAT64", "1", "POCL_MAX_WORK_GROUP_SIZE", "64"),
            EveryMethod.class,
            "-Dtornado.opencl.compiler.flags=-w -cl-fast-relaxed-math");
    assertThat(output).contains("no float64", "groups of 64");
    assertThat(folder.resolve("kernels.cl"))
        .content()
        .contains(CompileEveryKernel.kernels())
        .doesNotContain("double", "fp64");
  }

  @Test
  void twoDevicesWorkAtOnceAndLaterSolvesMakeNoQueueOrBuffer() throws Exception {
    String output =
        run(
            Map.of(
                "POCL_DEVICES",
                "pthread pthread",
                "POCL_MAX_WORK_GROUP_SIZE",
                "256",
                "DOUBLE_MEETING",
                "meeting"),
            ManyThreads.class);
    assertThat(output).contains("double: queue made", "double: buffer made");
    assertThat(output.substring(output.indexOf("warm, with groups of 256")))
        .contains("two launches at once")
        .doesNotContain("made");
  }

  @ParameterizedTest(name = "lazy allocation: {0}")
  @ValueSource(strings = {"0", "1"})
  void runningOutOfMemoryIsAnErrorAndTheNextSolveWorks(String lazy) throws Exception {
    String output =
        run(
            Map.of("DOUBLE_FREE_MB", "24", "DOUBLE_LAZY", lazy),
            Solves.class,
            "-Dsizes=10000,10000,1000");
    assertThat(outcomes(output))
        .satisfiesExactly(
            first -> assertThat(first).contains("JobTooLargeException", "is out of memory"),
            second -> assertThat(second).contains("JobTooLargeException"),
            third -> assertThat(third).endsWith("converged true"));
    assertThat(output).doesNotContain("copy failed");
    // TornadoVM has a queue of its own, and the last plan is kept.
    assertThat(output.split("queue made", -1))
        .hasSize(output.split("queue released", -1).length + 2);
  }

  @Test
  void aGridThatIsReplacedIsAnError() throws Exception {
    assertThat(outcomes(run(Map.of("DOUBLE_GROUP", "32"), Solves.class)))
        .hasSize(4)
        .allMatch(line -> line.contains("not in work-groups of 64"));
  }

  @Test
  void aDeviceThatGetsTheKnownAnswerWrongIsRefused() throws Exception {
    assertThat(
            outcomes(
                run(
                    Map.of("DOUBLE_PRELUDE", "#undef exp\n#define exp(x) exp2(1.44f * (x))\n"),
                    Solves.class)))
        .hasSize(4)
        .allMatch(line -> line.contains("cannot be used: in a problem with a known answer"));
  }

  /** It fails more often than the device has room for, had a failure kept its memory. */
  @Test
  void aKernelThatDoesNotCompileIsAnErrorAndLeavesNoMemoryHeld() throws Exception {
    assertThat(
            outcomes(
                run(
                    Map.of(),
                    Solves.class,
                    "-Dtornado.opencl.compiler.flags=-DsortTiles=0",
                    "-Dtornado.device.memory=8MB")))
        .hasSize(4)
        .allMatch(line -> line.contains("could not compile or run the stage 'sort'"));
  }

  private static List<String> outcomes(String output) {
    return output.lines().filter(line -> line.startsWith("outcome: ")).toList();
  }

  private String run(Map<String, String> settings, Class<?> main, String... options)
      throws Exception {
    Map<String, String> environment = new HashMap<>(settings);
    environment.put("LD_PRELOAD", driverDouble());
    // On a machine with a GPU, too, these tests are PoCL's.
    Path pocl = Path.of("/etc/OpenCL/vendors/pocl.icd");
    assumeTrue(Files.exists(pocl), "PoCL is not installed");
    environment.put("OCL_ICD_VENDORS", pocl.toString());
    return Tools.run(folder, environment, Tools.java("opencl", main, options));
  }

  private String driverDouble() throws Exception {
    return Tools.library(folder, "opencl-double.c", "libdouble.so").toString();
  }

  /** Oclgrind ends with status 0 whatever it finds, so its log is what counts. */
  private Path underOclgrind(String compilerFlags, String... options) throws Exception {
    Tools.assumePresent("oclgrind");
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
                driverDouble()));
    List<String> properties = new ArrayList<>(List.of(options));
    // The optimiser would make an instruction that Oclgrind lacks, the 64-bit absolute value.
    properties.add("-Dtornado.opencl.compiler.flags=-cl-opt-disable " + compilerFlags);
    command.addAll(Tools.java("opencl", RunEveryKernel.class, properties.toArray(String[]::new)));
    assertThat(Tools.run(folder, Map.of(), command)).contains("finished on Oclgrind");
    return log;
  }

  private static long widestGroup() {
    return Devices.device().handle().getPhysicalDevice().getDeviceMaxWorkGroupSize()[0];
  }

  /** The tests that ask most of the arithmetic, and between them run every kernel. */
  static final class EveryMethod {
    public static void main(String[] arguments) {
      EngineAgainstCpuTest sliced = new EngineAgainstCpuTest();
      sliced.everyStageAgrees(1000, 1000, 2, 12, 2);
      sliced.everyStageAgrees(33, 1000, 2, 9, 1.5);
      sliced.everyStageAgrees(90, 70, 5, 8, -1);
      sliced.everyStageAgrees(1, 4097, 2, 4, 2);
      new LifecycleTest().convergesWherePotentialsAreMillionsOfEpsilons();
      new DenseTest().everyStageAgrees(100, 130, 40, 2, 0.01);
      new DenseTest().solvesWhereCostsAreMillionsOfEpsilons();
      new PricingTest().differencesBelowFloat32AreCloseCallsAndStillRight(40);
      System.out.println(Backend.named("opencl").devices() + ", groups of " + widestGroup());
    }
  }

  /** Warms two devices, and then solves on both at once, from ten new threads. */
  static final class ManyThreads {
    public static void main(String[] arguments) throws Exception {
      double expected = cost(0);
      assertThat(cost(1)).isEqualTo(expected);
      System.out.println("warm, with groups of " + widestGroup());
      Files.createFile(Path.of("meeting"));
      for (int round = 0; round < 5; round++) {
        try (ExecutorService threads = Executors.newFixedThreadPool(2)) {
          for (Future<Double> cost :
              threads.<Double>invokeAll(List.of(() -> cost(0), () -> cost(1)))) {
            assertThat(cost.get()).isEqualTo(expected);
          }
        }
      }
    }

    private static double cost(int device) {
      return Devices.solver()
          .withDevice(device)
          .withSlices(8)
          .solve(Devices.cloud(60, 2, 1), Devices.cloud(50, 2, 2))
          .cost();
    }
  }
}
