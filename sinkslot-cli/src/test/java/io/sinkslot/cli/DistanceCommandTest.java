package io.sinkslot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Half of the mass stays, and half moves by 2. */
class DistanceCommandTest {
  @TempDir static Path folder;

  @BeforeAll
  static void writeClouds() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "x,y\n0,0\n1,0\n");
    Files.writeString(folder.resolve("b.csv"), "x,y\n0,0\n3,0\n");
  }

  private static Run run(String line) {
    List<Object> arguments = new ArrayList<>(List.of(line.split(" ")));
    arguments.addAll(List.of(folder.resolve("a.csv"), folder.resolve("b.csv")));
    return Run.of(arguments.toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "distance, certified, 2",
    "distance --power 3, certified, 3",
    "distance --method exact --power 1, exact, 1",
    "solve --gap 0.01, certified, 2",
    "solve --method exact, exact, 2"
  })
  void givesTheRootOfTheCostAndOfItsBound(String line, String method, double power)
      throws IOException {
    double exact = 2 * Math.pow(0.5, 1 / power);

    Run run = run(line + " --json");

    JsonNode json = run.json();
    assertThat(run.status()).isZero();
    assertThat(json.get("method").asText()).isEqualTo(method);
    assertThat(json.get("distance").asDouble())
        .isBetween(exact - 1e-12, 1.01 * exact)
        .isCloseTo(Math.pow(json.get("cost").asDouble(), 1 / power), within(1e-12));
    assertThat(json.get("distance_lower_bound").asDouble()).isBetween(exact / 1.01, exact + 1e-12);
  }

  @Test
  void theSummaryRoundsTheIntervalOutwards() {
    assertThat(run("distance --method exact").out())
        .contains("distance    1.414214", "from 1.414213 to 1.414214");
  }

  @Test
  void solveSaysThatItsNumberIsNoDistance() throws IOException {
    assertThat(run("solve").out()).contains("not a distance", "sinkslot distance");
    assertThat(run("solve --json").json().has("distance")).isFalse();
  }

  @Test
  void aMethodWithoutAProofIsRefused() {
    Run run = run("distance --method dense");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("choose certified or exact");
  }

  @ParameterizedTest
  @CsvSource({
    "distance --epsilon 1 --slices 3, 'certified does not read --slices, --epsilon'",
    "solve --method dense --sampling spread --epsilon 1, dense does not read --sampling",
    "solve --method sliced --sampling spread --plain, sliced does not read --plain",
    "solve --epsilon 1 --sampling spread,"
  })
  void anOptionThatTheMethodDoesNotReadGetsAWarning(String line, String warning) {
    Run run = run(line);

    assertThat(run.status()).isZero();
    assertThat(run.err().lines().filter(text -> text.contains("warning")))
        .isEqualTo(
            warning == null ? List.of() : List.of("sinkslot: warning: the method " + warning));
  }
}
