package io.sinkslot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlowCommandTest {
  @TempDir Path folder;

  private Run flow(Object... options) throws IOException {
    Path from = Files.writeString(folder.resolve("source.csv"), "0,0\n2,0\n1,3\n");
    Path to = Files.writeString(folder.resolve("target.csv"), "4,8\n6,8\n5,11\n");
    return Run.of(
        Stream.concat(
                Stream.of("flow", from, to, "--out", folder.resolve("moved.csv")),
                Arrays.stream(options))
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"sinkslot", "exact"})
  void movesThePointsAndReportsEachStep(String method) throws IOException {
    Run run = flow("--method", method, "--steps", 2, "--step-size", 0.25, "--json");

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(DerivedOutputsTest.read(folder.resolve("moved.csv")))
        .containsExactly(new double[] {3, 6, 5, 6, 4, 9}, within(1e-3));
    assertThat(run.json().get("objectives")).hasSize(3);
    assertThat(run.json().get("objective").asDouble()).isCloseTo(80.0 / 16, within(1e-3));
  }

  @Test
  void drawsAFrameForEachState() throws IOException {
    Path animation = folder.resolve("flow.gif");

    Run run = flow("--steps", 3, "--animation", animation);

    assertThat(run.out()).containsPattern("(?m)^3 +42\\.5").contains("converged   yes");
    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    try (ImageInputStream in = ImageIO.createImageInputStream(animation.toFile())) {
      reader.setInput(in);
      assertThat(reader.getNumImages(true)).isEqualTo(4);
    }
  }

  @Test
  void unconvergedSolvesGiveStatusThreeAndStillAResult() throws IOException {
    Path weights = Files.writeString(folder.resolve("weights.csv"), "1\n5\n2\n");

    Run run = flow("--steps", 1, "--max-iterations", 1, "--source-weights", weights);

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("2 of 2 solves were not converged");
    assertThat(DerivedOutputsTest.read(folder.resolve("moved.csv"))).hasSize(6);
  }

  @Test
  void warnsOfAFlowThatMovedAway() throws IOException {
    assertThat(flow("--steps", 2, "--step-size", 1.2).err()).contains("lower --step-size");
  }

  @ParameterizedTest
  @CsvSource({
    "--steps,0,at least 1",
    "--step-size,-1,positive",
    "--step-size,9,diverged",
    "--animation,a.png,.gif",
    "--backend,abacus,abacus"
  })
  void refusesBadOptions(String option, String value, String message) throws IOException {
    Run run = flow(option, value);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(folder.resolve("moved.csv")).doesNotExist();
  }
}
