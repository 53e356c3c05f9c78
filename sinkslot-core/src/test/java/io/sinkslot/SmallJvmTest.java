package io.sinkslot;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.samples.DataSet;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A JVM of its own, with a small heap and without the Vector API. */
class SmallJvmTest {
  private static SlotTransport solve(DataSet set, int points, int slices) {
    return SinkSlot.defaults()
        .withSlices(slices)
        .solve(set.source(points, 0), set.target(points, 0));
  }

  /** The program that the other JVM runs. */
  static final class Program {
    public static void main(String[] arguments) {
      System.out.println("objective " + solve(DataSet.HALF_MOONS, 2000, 8).objective());
      // The bound of 8 million entries does not fit, but there are only 160,000 pairs.
      System.out.println("entries " + solve(DataSet.GAUSSIAN_3, 400, 10_000).entries());
      for (int points : new int[] {20_000, 300_000}) {
        try {
          solve(DataSet.HALF_MOONS, points, 256);
        } catch (JobTooLargeException e) {
          System.out.println("refused " + e.getMessage());
        }
      }
    }
  }

  @Test
  void warnsOnceGivesTheSameBitsAndRefusesWhatCannotFit() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-Xmx64m",
                "-cp",
                System.getProperty("java.class.path"),
                Program.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output)
        .containsOnlyOnce("--add-modules jdk.incubator.vector")
        .contains(
            "objective " + solve(DataSet.HALF_MOONS, 2000, 8).objective(),
            "entries ",
            "fewer slices",
            "-Xmx");
    assertThat(output.lines().filter(line -> line.startsWith("refused"))).hasSize(2);
  }
}
