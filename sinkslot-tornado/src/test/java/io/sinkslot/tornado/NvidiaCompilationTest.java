package io.sinkslot.tornado;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.sinkslot.tornado.graphs.CompileEveryKernel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Has TornadoVM generate PTX and CUDA C, and NVIDIA's tools compile them. Nothing is executed. */
@Tag("slow")
class NvidiaCompilationTest {
  /** Above this, too few work-groups fit in a multiprocessor to hide the wait for memory. */
  private static final int MOST_REGISTERS = 96;

  private static final List<String> CARDS = List.of("75", "80", "86", "89", "90", "120");

  private static final Pattern ENTRY = Pattern.compile("extern \"C\" __global__ void (\\w+)\\(");

  @TempDir private Path folder;

  @Test
  void everyCardKeepsTheGridAndAssemblesEveryKernelWithNoSpills() throws Exception {
    Tools.assumePresent("ptxas");
    String output =
        underDouble(Map.of("DOUBLE_CARDS", String.join(" ", CARDS)), CompileEveryKernel.class);
    assertThat(output).doesNotContainIgnoringCase("changed the user-defined local size");
    assertThat(output.lines().filter(line -> line.startsWith("double: ")).distinct())
        .containsExactlyElementsOf(
            CARDS.stream().map(card -> "double: sm_" + card + " launches blocks of 64").toList());
    String known = Tools.run(folder, "ptxas", "--help");
    for (String card : CARDS) {
      String architecture = "sm_" + card;
      assumeTrue(known.contains(architecture), "this ptxas does not know " + architecture);
      StringBuilder reports = new StringBuilder();
      for (Path module : Tools.children(folder)) {
        if (module.getFileName().toString().startsWith(architecture + "-")) {
          reports.append(
              Tools.run(folder, "ptxas", "-arch=" + architecture, "-v", module.toString()));
        }
      }
      for (String kernel : CompileEveryKernel.kernels()) {
        assertThat(reports).contains("_" + kernel.toLowerCase(Locale.ROOT) + "_uk_ac");
      }
      checkResources("PTX for " + architecture, reports.toString());
    }
  }

  /**
   * The last job fits only if the others have left nothing behind. It then finds that nothing runs.
   */
  @Test
  void runningOutOfMemoryIsAnErrorThatLeavesTheCardUsable() throws Exception {
    String output =
        underDouble(
            Map.of("DOUBLE_CARDS", "86", "DOUBLE_FREE_MB", "24"),
            Solves.class,
            "-Ddevice.backend=ptx",
            "-Dsizes=10000,10000,2000");
    assertThat(output.lines().filter(line -> line.startsWith("outcome: ")))
        .satisfiesExactly(
            first ->
                assertThat(first).contains("JobTooLargeException", "the device is out of memory"),
            second -> assertThat(second).contains("JobTooLargeException"),
            third -> assertThat(third).contains("no kernel launches"));
  }

  private String underDouble(Map<String, String> settings, Class<?> main, String... options)
      throws Exception {
    List<String> java = Tools.java("ptx", main, options);
    Tools.library(folder, "libcuda-double.c", "libcuda.so.1");
    Map<String, String> environment = new HashMap<>(settings);
    environment.put("LD_LIBRARY_PATH", folder.toString());
    return Tools.run(folder, environment, java);
  }

  @Test
  void everyKernelIsCudaCThatNvccAccepts() throws Exception {
    Tools.assumePresent("nvcc");
    Path printed = folder.resolve("printed.cu");
    Tools.run(
        folder,
        Map.of(),
        Tools.java(
            "cuda",
            CompileEveryKernel.class,
            "-Dtornado.virtual.device=True",
            "-Dtornado.device.desc=" + Tools.resource(folder, "virtual-gpu.json"),
            "-Dtornado.printKernel=True",
            "-Dtornado.print.kernel.dir=" + printed));
    // A kernel that two tasks use is printed twice, so each copy gets a name of its own.
    Files.writeString(
        folder.resolve("kernels.cu"),
        ENTRY
            .matcher(Files.readString(printed))
            .replaceAll(entry -> entry.group().replace("(", "_" + entry.start() + "(")));
    String report = Tools.run(folder, "nvcc", "-arch=sm_90", "-cubin", "-Xptxas=-v", "kernels.cu");
    for (String kernel : CompileEveryKernel.kernels()) {
      assertThat(report).contains("'" + kernel + "_");
    }
    checkResources("CUDA C", report);
  }

  private static void checkResources(String language, String report) {
    List<Integer> registers = numbers(report, "Used (\\d+) registers");
    assertThat(numbers(report, "(\\d+) bytes spill stores"))
        .hasSizeGreaterThanOrEqualTo(registers.size())
        .containsOnly(0);
    assertThat(registers).allMatch(used -> used <= MOST_REGISTERS);
    System.out.printf(
        "%s: %d tasks, %d to %d registers, no spills%n",
        language, registers.size(), Collections.min(registers), Collections.max(registers));
  }

  private static List<Integer> numbers(String report, String pattern) {
    return Pattern.compile(pattern)
        .matcher(report)
        .results()
        .map(match -> Integer.valueOf(match.group(1)))
        .toList();
  }
}
