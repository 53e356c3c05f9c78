package io.sinkslot.bench.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** The command at toy sizes. Nothing here depends on how fast a run is. */
class PaperBenchmarkTest {
  @TempDir private Path folder;

  /** Returns what the command logged: a line for each run that it timed. */
  private String run(String arguments) {
    StringWriter log = new StringWriter();
    PaperBenchmark benchmark = new PaperBenchmark();
    CommandLine command = new CommandLine(benchmark).setCaseInsensitiveEnumValuesAllowed(true);
    command.setOut(new PrintWriter(new StringWriter())).setErr(new PrintWriter(log));
    command.parseArgs(("--out\n" + folder + "\n" + arguments.replace(" ", "\n")).split("\n"));
    assertThat(benchmark.call()).isZero();
    return log.toString();
  }

  private String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  @Test
  void resumesWithoutRepeatingARun() throws IOException {
    String arguments =
        "--experiments gap --sets two-rings --methods dense --methods certified --points 120"
            + " --dense-points 100";
    assertThat(run(arguments)).contains("N=100 dense").doesNotContain("N=120 dense");
    String runs = read("runs.csv");
    assertThat(read("summary.md"))
        .contains("times sooner than dense: ", "The dense methods ran only at N = 100.", " MB");
    assertThat(ImageIO.read(folder.resolve("pareto-100.png").toFile()).getWidth()).isPositive();

    assertThat(run(arguments)).doesNotContain("N=");
    assertThat(read("runs.csv")).isEqualTo(runs);
    assertThat(read("summary.md")).contains("come from an earlier invocation");
  }

  @Test
  void reportsACappedRunAndRepeatsItUnderAHigherCap() throws IOException {
    String arguments =
        "--experiments dimensions --most-dimensions 4 --methods dense --points 100 --cap ";
    run(arguments + "1e-9");
    assertThat(read("summary.md")).contains("| 4 | capped at ");
    assertThat(run(arguments + "600")).contains("converged");
    assertThat(read("runs.csv")).doesNotContain("CAPPED");
  }

  @Test
  void everyFlowNearsItsTarget() throws IOException {
    run("--experiments flow --flow-points 100");
    assertThat(read("flow.csv").lines().filter(line -> line.contains(",50,")))
        .hasSize(4)
        .allMatch(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)) < 0.02);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--points 5", "--cap 0", "--sets moons", "--flow-images one.png"})
  void refusesBadOptionsBeforeMeasuring(String arguments) {
    assertThatIllegalArgumentException().isThrownBy(() -> run(arguments));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void leavesAForeignFileAlone() throws IOException {
    Files.writeString(folder.resolve("runs.csv"), "a,b\n");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run("--quick"))
        .withMessageContaining("line 1");
    assertThat(read("runs.csv")).isEqualTo("a,b\n");
  }
}
