package io.sinkslot;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.samples.DataSet;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

  /** Leaves garbage that only the JVM's own collections clear. */
  static final class Repeats {
    public static void main(String[] arguments) {
      for (int round = 0; round < 8; round++) {
        System.out.println("solved " + solve(DataSet.GAUSSIAN_3, 5000, 64).entries());
      }
      try {
        solve(DataSet.HALF_MOONS, 20_000, 256);
      } catch (JobTooLargeException e) {
        System.out.println("refused");
      }
    }
  }

  /** Holds 88% of the heap for itself. */
  static final class Host {
    public static void main(String[] arguments) {
      byte[][] held =
          new byte[(int) (0.88 * (double) Runtime.getRuntime().maxMemory() / 8192)][8176];
      System.out.println("solved " + solve(DataSet.HALF_MOONS, 3, 64).entries());
      System.out.println("held " + held.length);
    }
  }

  /** Would leap, but the heap has hardly room for that. */
  static final class Sharp {
    public static void main(String[] arguments) {
      SinkSlot solver =
          SinkSlot.defaults()
              .withSlices(8)
              .withEpsilon(1e-4)
              .withTolerance(1e-6)
              .withMaxIterations(500);
      PointCloud source = DataSet.HALF_MOONS.source(10_000, 0);
      PointCloud target = DataSet.HALF_MOONS.target(10_000, 0);
      for (int threads : new int[] {1, 8}) {
        System.out.println("cost " + solver.withThreads(threads).solve(source, target).cost());
      }
    }
  }

  /** Its arrays each take a little over half a region, so that the estimate falls short. */
  static final class Regions {
    public static void main(String[] arguments) {
      try {
        System.out.println("solved " + solve(DataSet.HALF_MOONS, 100_000, 2).entries());
      } catch (JobTooLargeException e) {
        System.out.println("refused " + e.getMessage() + " after " + e.getCause());
      }
    }
  }

  private static String run(Class<?> program, String... flags)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), program.getName()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  @Test
  void garbageDoesNotCountWhereCollectionsCannotBeAskedFor()
      throws IOException, InterruptedException {
    String output =
        run(Repeats.class, "-Xmx64m", "-XX:+DisableExplicitGC", "-XX:+ExitOnOutOfMemoryError");
    assertThat(output.lines().filter(line -> line.startsWith("solved"))).hasSize(8);
    assertThat(output).contains("refused");
  }

  @Test
  void aLeapNeitherOverflowsATightHeapNorDependsOnThreads()
      throws IOException, InterruptedException {
    List<String> costs =
        run(Sharp.class, "-Xmx24m", "-XX:+ExitOnOutOfMemoryError")
            .lines()
            .filter(line -> line.startsWith("cost"))
            .toList();
    assertThat(costs).hasSize(2).containsOnly(costs.get(0));
  }

  @Test
  void aJobThatPassesTheChecksAndRunsOutIsRefusedToo() throws IOException, InterruptedException {
    assertThat(run(Regions.class, "-Xmx48m", "-XX:+UseG1GC")).contains("refused", "-Xmx");
  }

  @Test
  void aSmallJobFitsBesideALargeHost() throws IOException, InterruptedException {
    assertThat(run(Host.class, "-Xmx192m", "-XX:+UseG1GC")).contains("solved");
  }

  @Test
  void warnsOnceGivesTheSameBitsAndRefusesWhatCannotFit() throws IOException, InterruptedException {
    String output = run(Program.class, "-Xmx64m");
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
