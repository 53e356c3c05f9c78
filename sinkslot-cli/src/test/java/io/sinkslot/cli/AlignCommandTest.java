package io.sinkslot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlignCommandTest {
  @TempDir Path folder;

  @BeforeEach
  void writeClouds() throws IOException {
    Files.writeString(folder.resolve("shape.csv"), "x,y\n0,0\n4,0\n0,1\n1,3\n");
    Files.writeString(folder.resolve("turned.csv"), "x,y\n7,21\n10,20\n10,24\n9,20\n");
    Files.writeString(folder.resolve("mirrored.csv"), "x,y\n0,0\n-4,0\n0,1\n-1,3\n");
    Files.writeString(folder.resolve("raised.csv"), "a,b,c\n5,3,1\n5,0,0\n5,0,4\n5,1,0\n");
    Files.writeString(folder.resolve("genes.csv"), "g,h\n0,9\n1,8\n2,7\n3,6\n");
    Files.writeString(folder.resolve("short.csv"), "g,h\n0,9\n1,8\n2,7\n");
  }

  /** Runs align; a word with an ending is a file of the folder. */
  private Run align(String words) {
    return Run.of(
        Arrays.stream(("align " + words).split(" "))
            .map(word -> word.matches(".*\\.[a-z]+") ? folder.resolve(word) : word)
            .toArray());
  }

  private double[] read(String file) throws IOException {
    return DerivedOutputsTest.read(folder.resolve(file));
  }

  @Test
  void rigidGivesTheMotionThePlanTheMovedSourceAndTwoPictures() throws IOException {
    Run run =
        align("shape.csv turned.csv --by rigid --json --out out.csv --plan plan.csv --plot a.png");

    assertThat(run.status()).as(run.err()).isZero();
    JsonNode json = run.json();
    assertThat(json.get("optimum").asText()).isEqualTo("local");
    assertThat(json.get("objective").asDouble()).isLessThan(1e-20);
    assertThat(json.get("rotation").get(0).get(1).asDouble()).isCloseTo(-1, within(1e-12));
    assertThat(json.get("translation").get(1).asDouble()).isCloseTo(20, within(1e-12));
    assertThat(read("out.csv"))
        .containsExactly(new double[] {10, 20, 10, 24, 9, 20, 7, 21}, within(1e-12));
    assertThat(read("plan.csv")).containsExactly(0, 1, .25, 1, 2, .25, 2, 3, .25, 3, 0, .25);
    assertThat(ImageIO.read(folder.resolve("a.png").toFile()).getWidth()).isEqualTo(1600);
  }

  @Test
  void theSummarySaysWhetherItMirrorsAndThatTheOptimumIsLocal() {
    assertThat(align("shape.csv mirrored.csv --by rigid").out())
        .contains("rotation", "The optimum is local", "32 starts");
    assertThat(align("shape.csv mirrored.csv --by rigid --reflections").out())
        .containsPattern("reflection +-1\\.0{9}");
  }

  @Test
  void gromovTakesOtherDimensionsAndNames() throws IOException {
    Run run = align("shape.csv raised.csv --by gromov --json --out out.csv --plot a.png");

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json().get("objective").asDouble()).isLessThan(1e-20);
    assertThat(run.json().get("alpha").isNull()).isTrue();
    assertThat(read("out.csv")).containsExactly(5, 0, 0, 5, 0, 4, 5, 1, 0, 5, 3, 1);
  }

  @Test
  void featuresMakeItFused() throws IOException {
    String fused =
        "shape.csv raised.csv --by gromov --json --source-features genes.csv --target-features genes.csv";

    // The isometry shifts the rows by one, which costs (1 + 1 + 1 + 9) / 4 a column.
    assertThat(align(fused).json().get("objective").asDouble()).isCloseTo(3, within(1e-12));
    assertThat(align(fused + " --feature-columns g").json().get("objective").asDouble())
        .isCloseTo(1.5, within(1e-12));
    assertThat(align(fused + " --alpha 0").json().get("objective").asDouble()).isZero();
  }

  @Test
  void aDescentThatIsCutShortGivesStatusThreeAndStillAResult() throws IOException {
    Run run = align("shape.csv turned.csv --by rigid --starts 1 --max-iterations 1 --out out.csv");

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("--max-iterations");
    assertThat(read("out.csv")).hasSize(8);
  }

  @ParameterizedTest
  @CsvSource({
    "turned.csv,--by",
    "raised.csv --by rigid,--by gromov",
    "turned.csv --by gromov --partial 0.5,--by rigid",
    "turned.csv --by gromov --alpha 0.5,--alpha needs",
    "turned.csv --by gromov --source-features genes.csv,both",
    "turned.csv --by gromov --source-features genes.csv --target-features short.csv,3 rows for a cloud of 4",
    "turned.csv --by gromov --source-features genes.csv --target-features genes.csv --alpha 2,from 0 to 1",
    "turned.csv --by rigid --plan turned.csv,turned.csv",
    "turned.csv --by rigid --starts 0,starts"
  })
  void refusesBadUsage(String words, String message) {
    Run run = align("shape.csv " + words + " --out out.csv");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(folder.resolve("out.csv")).doesNotExist();
  }
}
