package io.sinkslot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.io.CloudReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DerivedOutputsTest {
  @TempDir Path folder;

  private Run solve(String source, String target, Object... options) throws IOException {
    Path from = Files.writeString(folder.resolve("source.csv"), source);
    Path to = Files.writeString(folder.resolve("target.csv"), target);
    return Run.of(Stream.concat(Stream.of("solve", from, to), Arrays.stream(options)).toArray());
  }

  static double[] read(Path file) {
    return CloudReader.defaults().readMatrix(file, note -> {}).toRowMajor();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sinkslot", "exact"})
  void writesTheMapTheGradientAndThePlot(String method) throws IOException {
    Path map = folder.resolve("map.npy");
    Path gradient = folder.resolve("gradient.csv");
    Path plot = folder.resolve("plan.png");

    Run run =
        solve(
            "2\n0\n",
            "1\n5\n",
            "--method",
            method,
            "--map",
            map,
            "--gradient",
            gradient,
            "--plot",
            plot);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(read(map)).containsExactly(new double[] {5, 1}, within(1e-5));
    assertThat(read(gradient)).containsExactly(new double[] {-3, -1}, within(1e-5));
    assertThat(ImageIO.read(plot.toFile()).getWidth()).isEqualTo(800);
  }

  @Test
  void anUnconvergedGradientIsWrittenWithAWarning() throws IOException {
    Path gradient = folder.resolve("gradient.npy");

    Run run = solve("0,0\n2,0\n1,3\n", "0,1\n1,2\n", "--max-iterations", 1, "--gradient", gradient);

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("only estimates the gradient");
    assertThat(read(gradient)).hasSize(6);
  }

  @ParameterizedTest
  @CsvSource({"--map,map.txt,.npy", "--plot,plan.gif,.png", "--gradient,source.csv,also an input"})
  void refusesABadNameBeforeSolving(String option, String name, String message) throws IOException {
    Run run = solve("2\n0\n", "1\n5\n", option, folder.resolve(name));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message);
  }
}
