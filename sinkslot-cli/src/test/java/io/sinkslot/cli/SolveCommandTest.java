package io.sinkslot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.samples.DataSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands generate, solve and demo, from arguments to exit status. */
class SolveCommandTest {
  private static final PointCloud SOURCE = DataSet.TWO_RINGS.source(120, 7);
  private static final PointCloud TARGET = DataSet.TWO_RINGS.target(120, 7);

  @TempDir static Path folder;

  @BeforeAll
  static void generate() {
    assertThat(
            Run.of("generate", "two-rings", "--points", 120, "--seed", 7, "--out", folder).status())
        .isZero();
  }

  private static Run solve(Object... options) {
    return Run.of(
        Stream.concat(
                Stream.of(
                    "solve",
                    folder.resolve("source.csv"),
                    folder.resolve("target.csv"),
                    "--weight-column",
                    "weight"),
                Stream.of(options))
            .toArray());
  }

  @Test
  void printsTheLibrarysAnswerUnderTheAgreedKeys() throws IOException {
    Run run =
        solve(
            "--json",
            "--slices",
            12,
            "--seed",
            3,
            "--epsilon",
            0.05,
            "--power",
            1.5,
            "--threads",
            1,
            "--repeat",
            2);
    JsonNode json = run.json();
    assertThat(run.status()).isZero();
    assertThat(json.fieldNames())
        .toIterable()
        .contains(
            "method",
            "backend",
            "n",
            "m",
            "dimension",
            "slices",
            "seed",
            "epsilon",
            "power",
            "entries",
            "iterations",
            "converged",
            "marginal_error",
            "cost",
            "objective",
            "mass",
            "seconds");
    assertThat(json.get("slices").asInt()).isEqualTo(12);
    assertThat(json.get("objective").asDouble())
        .isCloseTo(
            SinkSlot.defaults()
                .withSlices(12)
                .withSeed(3)
                .withEpsilon(0.05)
                .withPower(1.5)
                .solve(SOURCE, TARGET)
                .objective(),
            within(1e-7));
  }

  @Test
  void thePlainRouteAndThePapersRuleAgreeWithTheDefault() throws IOException {
    JsonNode plain =
        solve("--json", "--plain", "--precision", "float64", "--norm", "max", "--tolerance", 1e-6)
            .json();
    JsonNode fast = solve("--json").json();
    assertThat(plain.get("precision").asText()).isEqualTo("float64");
    assertThat(plain.get("iterations").asInt()).isGreaterThan(3 * fast.get("iterations").asInt());
    assertThat(plain.get("objective").asDouble())
        .isCloseTo(fast.get("objective").asDouble(), within(1e-4));
  }

  @Test
  void takesDirectionsFromAFile() throws IOException {
    Path directions = Files.writeString(folder.resolve("directions.csv"), "x,y\n1,0\n0,2\n3,4\n");
    assertThat(solve("--json", "--directions", directions).json().get("slices").asInt())
        .isEqualTo(3);
    assertThat(solve("--directions", directions, "--slices", 4).err()).contains("contradicts");
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "dense", "sinkhorn-divergence", "srot", "spar-sink", "sliced"})
  void runsEveryMethod(String method) throws IOException {
    Run run =
        solve(
            "--json",
            "--method",
            method,
            "--epsilon",
            0.1,
            method.equals("spar-sink") ? "--samples=5000" : "--seed=0");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json().get("method").asText()).isEqualTo(method);
    assertThat(run.json().get("objective").asDouble()).isBetween(0.3, 1.7);
  }

  @Test
  void provesAGap() throws IOException {
    JsonNode json = solve("--json", "--gap", 0.01).json();
    double optimum = solve("--json", "--method", "exact").json().get("cost").asDouble();
    assertThat(json.get("lower_bound").asDouble()).isLessThanOrEqualTo(optimum);
    assertThat(json.get("cost").asDouble())
        .isBetween(optimum - 1e-12, 1.01 * json.get("lower_bound").asDouble());
    assertThat(json.get("gap").asDouble())
        .isCloseTo(
            json.get("cost").asDouble() / json.get("lower_bound").asDouble() - 1, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--slices=8", "--gap=1e-9"})
  void stillPrintsAndWritesWhatDidNotConverge(String option) throws IOException {
    Path plan = folder.resolve("plan" + option.length() + option.charAt(2) + ".csv");
    // Smaller clouds are solved exactly in one round.
    Path large = folder.resolve("large");
    Run.of("generate", "two-rings", "--points", 400, "--out", large);
    Run run =
        Run.of(
            "solve",
            large.resolve("source.csv"),
            large.resolve("target.csv"),
            "--weight-column=weight",
            "--json",
            option,
            "--max-iterations=1",
            "--plan=" + plan);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("not converged");
    assertThat(run.json().get("converged").asBoolean()).isFalse();
    assertThat(Files.readAllLines(plan)).hasSize(1 + run.json().get("entries").asInt());
  }

  @ParameterizedTest
  @CsvSource({
    "--epsilon 0, epsilon must be positive",
    "--epsilon abc, --epsilon",
    "--power 0, power must be",
    "--slices 0, slices must be",
    "--slices 2000000000, fewer slices",
    "--repeat 0, --repeat must be",
    "--backend ptx, TornadoVM",
    "--method magic, no method",
    "--method dense --gap 0.1, --gap is a method",
    "--method exact --backend opencl, TornadoVM",
    "--samples 9, only to --method spar-sink",
    "--directions absent.csv, absent.csv",
    "--slice 3, --slices"
  })
  void refusesBadUsageWithOneMessage(String options, String message) {
    Run run = solve((Object[]) options.split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("sinkslot: ").contains(message).doesNotContain("\tat ");
  }

  @Test
  void theDemoSolvesAndPointsOn() {
    Run run = Run.of("demo", "--points", 300);
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("converged   yes", "--gap", "Try next");
  }

  @Test
  void givesHelpAndRefusesNoCommand() {
    assertThat(Run.of("solve", "--help").out()).contains("--epsilon", "Exit status");
    assertThat(Run.of().status()).isEqualTo(2);
    assertThat(Run.of("generate", "moons", "--out", folder).err()).contains("half-moons");
  }
}
