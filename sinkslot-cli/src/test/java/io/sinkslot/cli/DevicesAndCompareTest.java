package io.sinkslot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.SparsePlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With no device module on the class path; .ci/checks/30-device.sh runs these commands with it. */
class DevicesAndCompareTest {
  @TempDir private Path folder;

  @Test
  void devicesListsTheCpuAndSaysWhyTheOthersAreUnavailable() {
    Run run = Run.of("devices");
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .containsPattern("cpu +device 0: \\d+ cores")
        .containsPattern("ptx +unavailable: .*TornadoVM SDK");
  }

  @Test
  void compareRunsTheCpuAndNotesWhatItLeavesOut() throws IOException {
    Run run = compare();
    assertThat(run.status()).isZero();
    assertThat(run.out()).containsPattern("objective +5.0000").doesNotContain("Difference");
    assertThat(run.err()).contains("opencl is left out");
  }

  @Test
  void compareTakesAMethod() throws IOException {
    assertThat(compare("--gap", "0.01").out())
        .contains("certified, 2 to 2")
        .containsPattern("lower bound +(5.0000|4.9999)");
    assertThat(compare("--method", "dense").out())
        .contains("dense, 2 to 2")
        .doesNotContain("launches");
  }

  @Test
  void compareRefusesANamedBackEndThatIsAbsent() throws IOException {
    Run run = compare("--backend", "cuda");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(compare("--device", "1").err()).contains("--device needs --backend");
  }

  @Test
  void plansDifferByTheMassThatEitherHasElsewhere() {
    SparsePlan first =
        SparsePlan.of(3, new int[] {0, 2, 3}, new int[] {0, 1, 2}, new double[] {0.25, 0.25, 0.5});
    SparsePlan second =
        SparsePlan.of(
            3, new int[] {0, 2, 3}, new int[] {1, 2, 2}, new double[] {0.375, 0.125, 0.5});
    assertThat(Comparison.massApart(first, second)).isEqualTo(0.5);
    assertThat(Comparison.massApart(first, first)).isZero();
  }

  private Run compare(String... options) throws IOException {
    Path source = Files.writeString(folder.resolve("source.csv"), "x\n0\n2\n");
    Path target = Files.writeString(folder.resolve("target.csv"), "x\n1\n5\n");
    return Run.of(
        Stream.concat(Stream.of("compare", source, target), Stream.of(options)).toArray());
  }
}
