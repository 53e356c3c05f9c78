package io.sinkslot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options that choose a cost. */
class CostOptionsTest {
  private static final Map<String, String> FILES =
      Map.of(
          "costs.csv", "-1.5,2.5,inf\n4.5,inf,0.5\n",
          "blocked.csv", "1.5,inf\n2.5,inf\n",
          "a.csv", "2\n2\n",
          "b.csv", "1\n1\n2\n",
          "east.csv", "x,y\n3,0\n",
          "north.csv", "x,y\n0,4\n",
          "zero.csv", "x,y\n1,1\n0,0\n",
          "far.csv", "x,y\n120,30\n");

  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
  }

  private Run run(String words) {
    return Run.of(
        Arrays.stream(words.split(" ", -1))
            .map(word -> word.contains("/") ? resource(word) : word)
            .map(word -> word.endsWith(".csv") ? folder.resolve(word) : word)
            .toArray());
  }

  private static String resource(String name) {
    try {
      return Path.of(Objects.requireNonNull(Run.class.getResource("/" + name)).toURI()).toString();
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "files/latlon-a.csv files/latlon-b.csv --cost great-circle, 1, 258.47973, 5e-6",
    "faults/concave-a.csv faults/concave-b.csv --power 0.5, 0.5, 0.405585, 5e-7",
    "east.csv north.csv --cost manhattan, 1, 7, 0",
    "east.csv north.csv --power 2 --cost manhattan, 2, 49, 0",
    "east.csv north.csv --cost cosine, 1, 1, 1e-15",
    "east.csv north.csv --cost euclidean, 2, 25, 0"
  })
  void givesTheOptimum(String words, double power, double cost, double within) throws IOException {
    Run run = run("solve " + words + " --method exact --json");

    assertThat(run.json().get("cost").asDouble()).isCloseTo(cost, within(within));
    assertThat(run.json().get("power").asDouble()).isEqualTo(power);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void solvesAMatrixWithNegativeAndForbiddenPairs() throws IOException {
    JsonNode json =
        run("distance --cost-matrix costs.csv --source-weights a.csv --target-weights b.csv"
                + " --plan plan.csv --json")
            .json();

    assertThat(json.get("cost").asDouble()).isCloseTo(0.5, within(1e-14));
    assertThat(json.get("lower_bound").asDouble()).isCloseTo(0.5, within(1e-12));
    assertThat(Files.readAllLines(folder.resolve("plan.csv")))
        .containsExactly("source,target,mass", "0,0,0.25", "0,1,0.25", "1,2,0.5");
  }

  @Test
  void comparesManyCloudsByTheCost() throws IOException {
    Run run = run("pairwise east.csv north.csv --cost manhattan --distance --out matrix.csv");

    assertThat(run.status()).isZero();
    assertThat(Files.readAllLines(folder.resolve("matrix.csv")).get(1)).matches(".*,7(\\.0)?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solve faults/highpower-a.csv faults/highpower-b.csv --power 540 | lower the power",
        "distance faults/highpower-a.csv faults/highpower-b.csv --power 540 | lower the power",
        "solve east.csv north.csv --cost chebyshev | choose from euclidean",
        "solve east.csv zero.csv --cost cosine | in the target, point 1 (counting from 0) is a zero",
        "pairwise east.csv zero.csv --cost cosine --out m.csv | zero.csv: point 1",
        "solve far.csv east.csv --cost great-circle | latitude 120.0",
        "solve east.csv north.csv --cost manhattan --method sliced | sliced cannot take the manhat",
        "solve --cost-matrix costs.csv | sinkslot cannot take the matrix cost",
        "distance --cost-matrix blocked.csv | forbidden pairs leave no plan",
        "distance --cost-matrix costs.csv --power 2 | only the power 1",
        "distance --cost-matrix costs.csv --cost cosine | not both",
        "distance --cost-matrix costs.csv east.csv north.csv | takes the place of SOURCE",
        "distance --cost-matrix costs.csv --map map.csv | need points",
        "distance --cost-matrix costs.csv --plan costs.csv | costs.csv",
        "pairwise east.csv north.csv --cost-matrix costs.csv --out m.csv | only solve and distance",
        "distance east.csv | TARGET"
      })
  void refusesAndNamesTheCause(String words, String cause) {
    Run run = run(words);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }
}
