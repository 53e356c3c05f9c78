package io.sinkslot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.io.CloudReader;
import io.sinkslot.io.Matrix;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options for input and output, end to end. The target is the source moved by (3, 4). */
class FilesCommandTest {
  @TempDir Path folder;
  private Path source;
  private Path target;

  @BeforeEach
  void writeClouds() throws IOException {
    source =
        file("source.csv", "\"\",\"x\",\"y\",\"kind\"\n\"1\",0.5,0,\"a\"\n\"2\",100,200,\"b\"\n");
    target = file("target.csv", "Y;X\r\n204;103\r\n4;3,5\r\n");
  }

  @Test
  void matchesColumnsAndSaysWhichItUsed() throws IOException {
    Run summary = Run.of("solve", source, target);
    Run json = Run.of("solve", source, target, "--epsilon", 1, "--json");

    assertThat(summary.out())
        .contains("coordinates x,y; left out column 1 (row index), kind (text)");
    assertThat(summary.err()).contains("matched by name").doesNotContain("left out");
    assertThat(json.err()).contains("left out column 1 (row index), kind (text)");
    assertCost(json, 25);
  }

  @Test
  void choosesColumns() throws IOException {
    assertCost(Run.of("solve", source, target, "--columns", "y", "--epsilon", 1, "--json"), 16);
  }

  @Test
  void normalisesWeightsFromFilesAndSaysSo() throws IOException {
    Path sourceWeights = file("a.txt", "2\n0\n");
    Path targetWeights = folder.resolve("b.npy");
    Matrix.of(new double[] {0, 5}, 1).write(targetWeights);

    Run run =
        Run.of(
            "solve",
            source,
            target,
            "--source-weights",
            sourceWeights,
            "--target-weights",
            targetWeights,
            "--json");

    assertCost(run, 25);
    assertThat(run.err()).contains("total 2.0", "and 5.0", "normalised");
  }

  @Test
  void takesWeightsFromAColumn() throws IOException {
    Run run =
        Run.of(
            "solve",
            file("a.csv", "x,w\n0,1\n"),
            file("b.csv", "W,x\n0.75,2\n0.25,4\n"),
            "--weight-column",
            "w",
            "--json");

    assertCost(run, 0.75 * 4 + 0.25 * 16);
    assertThat(run.err()).doesNotContain("normalised");
  }

  @Test
  void formatOptionsSettleWhatAFileLeavesOpen() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    Path first = Files.writeString(folder.resolve("a.txt"), "7:7\nдлина:вес\n1.000:0\n", cyrillic);
    Path second =
        Files.writeString(folder.resolve("b.txt"), "7:7\nдлина:вес\n1002,5:0\n", cyrillic);

    Run run =
        Run.of(
            "solve",
            first,
            second,
            "--delimiter=:",
            "--decimal=comma",
            "--skip-lines=1",
            "--header",
            "--encoding=windows-1251",
            "--columns=длина",
            "--json");

    assertCost(run, 2.5 * 2.5);
  }

  @Test
  void theHeaderOptionWorksBothWays() throws IOException {
    Path numbered = file("numbered.csv", "0,1\n0.5,2.0\n1.5,2.5\n");

    assertRefused(Run.of("solve", numbered, numbered), "line 1", "--no-header");
    assertThat(Run.of("solve", numbered, numbered, "--header", "--json").json().get("n").asInt())
        .isEqualTo(2);
    assertThat(Run.of("solve", numbered, numbered, "--no-header", "--json").json().get("n").asInt())
        .isEqualTo(3);
    assertThat(SolverOptions.readMatrix(numbered)).hasDimensions(3, 2);
  }

  @Test
  void writesThePlanAndThePotentials() {
    Path plan = folder.resolve("plan.csv");
    Path potentials = folder.resolve("dual.npz");

    Run run =
        Run.of("solve", source, target, "--epsilon", 1, "--plan", plan, "--potentials", potentials);

    assertThat(run.status()).isZero();
    assertThat(CloudReader.defaults().withHeader(true).readMatrix(plan, note -> {}).toRowMajor())
        .containsExactly(new double[] {0, 1, 0.5, 1, 0, 0.5}, within(1e-6));
    assertThat(CloudReader.defaults().read(potentials.resolve("g")).cloud().size()).isEqualTo(2);
  }

  @Test
  void refusesBadInput() throws IOException {
    assertRefused(
        Run.of("solve", source, file("gap.csv", "x,y\n1,2\n3,\n")),
        "gap.csv, line 3, column 2 (y)");
    assertRefused(
        Run.of("solve", source, file("line.csv", "1\n2\n")), "dimension 1", "dimension 2");
    assertRefused(
        Run.of("solve", source, folder.resolve("absent.csv")), "absent.csv", "no such file");
    assertRefused(Run.of("solve", "-", target, "--source-weights", "-"), "standard input");
    assertRefused(
        Run.of("solve", source, source, "--target-weights", file("w.txt", "1\n")),
        "1 weight for 2 points");
    assertRefused(
        Run.of("solve", source, target, "--target-weights", source, "--weight-column", "x"),
        "not both");
    assertRefused(Run.of("solve", source, target, "--encoding", "runes"), "--encoding", "runes");
    assertRefused(Run.of("solve", source, target, "--delimiter", "commas"), "--delimiter");
    assertRefused(Run.of("solve", source, target, "--image", "depth"), "colours or density");
  }

  @Test
  void refusesABadOutputBeforeItSolves() {
    Path twice = folder.resolve("both.npz");

    assertRefused(Run.of("solve", source, target, "--plan", source), "also an input");
    assertRefused(
        Run.of("solve", source, target, "--plan", twice, "--potentials", twice), "another output");
    assertRefused(
        Run.of("solve", source, target, "--plan", folder.resolve("absent/plan.npz")), "no folder");
    assertRefused(
        Run.of("solve", source, target, "--potentials", folder.resolve("dual.csv")), ".npz");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("source.csv", "target.csv");
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static void assertCost(Run run, double cost) throws IOException {
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json().get("cost").asDouble()).isCloseTo(cost, within(1e-3));
  }

  private static void assertRefused(Run run, String... messageParts) {
    assertThat(run.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).contains(messageParts);
  }
}
