package io.sinkslot.tornado;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.tornado.graphs.CompileEveryKernel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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

  private static final Pattern ENTRY = Pattern.compile("extern \"C\" __global__ void (\\w+)\\(");

  @TempDir private Path folder;

  @Test
  void everyKernelIsPtxThatAssemblesWithNoSpills() throws Exception {
    Tools.assumePresent("ptxas");
    List<String> java = Tools.java("ptx", CompileEveryKernel.class);
    Tools.library(folder, "libcuda-double.c", "libcuda.so.1");
    Tools.run(folder, Map.of("LD_LIBRARY_PATH", folder.toString()), java);
    StringBuilder reports = new StringBuilder();
    for (Path module : Tools.children(folder)) {
      if (module.toString().endsWith(".ptx")) {
        reports.append(Tools.run(folder, "ptxas", "-arch=sm_90", "-v", module.toString()));
      }
    }
    for (String kernel : kernels()) {
      assertThat(reports).contains("_" + kernel.toLowerCase(Locale.ROOT) + "_uk_ac");
    }
    checkResources("PTX", reports.toString());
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
    for (String kernel : kernels()) {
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

  /** Every public method of the kernels' package, so that a kernel in no graph is noticed. */
  private static List<String> kernels() throws IOException, ClassNotFoundException {
    List<String> names = new ArrayList<>();
    for (Path source : Tools.children(Path.of("src/main/java/io/sinkslot/tornado/kernels"))) {
      String name = source.getFileName().toString().replace(".java", "");
      if (!name.equals("package-info")) {
        Class<?> type = Class.forName("io.sinkslot.tornado.kernels." + name);
        Arrays.stream(type.getMethods())
            .filter(method -> method.getDeclaringClass() == type)
            .forEach(method -> names.add(method.getName()));
      }
    }
    assertThat(names).contains("sweepRows");
    return names;
  }
}
