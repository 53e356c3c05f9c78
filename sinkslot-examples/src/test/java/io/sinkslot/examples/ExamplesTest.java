package io.sinkslot.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.PointCloud;
import io.sinkslot.io.CloudReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest {
  @TempDir Path folder;

  /** Runs an example, requires its status, and returns all that it printed. */
  private String run(int status, Object... words) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    int actual;
    try (PrintStream capture = new PrintStream(printed, true, StandardCharsets.UTF_8)) {
      System.setOut(capture);
      System.setErr(capture);
      actual =
          Examples.run(
              Stream.concat(Arrays.stream(words), Stream.of("--out", folder))
                  .map(String::valueOf)
                  .toArray(String[]::new));
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
    String text = printed.toString(StandardCharsets.UTF_8);
    assertThat(actual).as(text).isEqualTo(status);
    return text;
  }

  private static double number(String text, String pattern) {
    Matcher matcher = Pattern.compile(pattern.replace("#", "([-+.0-9eE]+)")).matcher(text);
    assertThat(matcher.find()).as("%s in %s", pattern, text).isTrue();
    return Double.parseDouble(matcher.group(1));
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void quickStartSolvesItsOwnCloudsAndTheUsers() throws IOException {
    assertThat(number(run(0, "quick-start"), "cost #")).isBetween(1.7, 1.95);
    String own =
        run(
            0,
            "quick-start",
            file("a.csv", "x,w\n0,1\n2,3\n"),
            file("b.csv", "x,w\n1,1\n5,3\n"),
            "--weight-column=w");
    assertThat(number(own, "cost #")).isCloseTo(7, within(1e-4));
  }

  @Test
  void theReadmeShowsTheQuickStart() throws IOException {
    String program =
        Files.readString(Path.of("src/main/java/io/sinkslot/examples/QuickStart.java"));
    String snippet = program.split(" *// README (begins|ends)\\R")[1].replaceAll("(?m)^ {4}", "");

    assertThat(snippet).contains("solve(");
    assertThat(Files.readString(Path.of("../README.md"))).contains(snippet);
  }

  @Test
  void theFlowEndsUnderOnePercent() {
    assertThat(number(run(0, "gradient-flow"), "step 50.*, #%")).isLessThan(1);
    assertThat(folder.resolve("flow.gif")).isNotEmptyFile();
    assertThat(folder.resolve("flow.png")).isNotEmptyFile();
  }

  @Test
  void colourTransferKeepsTheSizeAndTakesThePalettesMeanColour() throws IOException {
    run(0, "colour-transfer");

    assertThat(ImageIO.read(folder.resolve("recoloured.png").toFile()).getWidth()).isEqualTo(480);
    assertThat(mean("recoloured.png")).containsExactly(mean("made-dusk.png"), within(0.003));
  }

  private double[] mean(String name) {
    PointCloud cloud = CloudReader.defaults().read(folder.resolve(name)).cloud();
    double[] mean = new double[cloud.dimension()];
    Arrays.setAll(
        mean,
        axis ->
            Arrays.stream(cloud.points())
                .mapToDouble(point -> point[axis])
                .average()
                .orElseThrow());
    return mean;
  }

  @Test
  void labelTransferUndoesADriftThatMisleadsNeighbours() throws IOException {
    String made = run(0, "label-transfer");
    assertThat(number(made, "transport: #%"))
        .isGreaterThan(97)
        .isGreaterThan(number(made, "neighbour: #%") + 5);

    run(
        0,
        "label-transfer",
        file("a.csv", "0\n2\n"),
        file("l.csv", "low\nhigh\n"),
        file("b.csv", "9\n7\n"));
    assertThat(Files.readAllLines(folder.resolve("transferred-labels.csv")))
        .map(line -> line.split(",", 2)[0])
        .containsExactly("label", "high", "low");
  }

  @Test
  void shapesPassFromOneToTheOther() throws IOException {
    run(0, "shape-interpolation");
    assertThat(Arrays.copyOf(mean("shape-50.csv"), 2))
        .containsExactly(new double[] {0.5, 0.38}, within(0.002));
    assertThat(folder.resolve("shapes.png")).isNotEmptyFile();

    run(0, "shape-interpolation", file("a.csv", "0\n2\n"), file("b.csv", "8\n12\n"));
    assertThat(mean("shape-25.csv")[0]).isCloseTo(3.25, within(1e-4));
  }

  @Test
  void samplesOfOneDoseAreCloserThanThoseOfTwo() {
    assertThat(run(0, "sample-distances")).contains("CD4,CD8,CD69; left out Time", "0.5%: 0");
    double[] fromFirst =
        CloudReader.defaults().read(folder.resolve("distances.csv")).cloud().points()[0];

    assertThat(fromFirst[2]).isPositive().isLessThan(fromFirst[3]);
    assertThat(fromFirst[3]).isLessThan(fromFirst[6]);
    assertThat(folder.resolve("distances.png")).isNotEmptyFile();
    assertThat(run(2, "sample-distances", folder)).contains("no folder of two or more");
  }

  @Test
  void thePlanBetweenTimePointsHasTheRowsOfTheFile() {
    // Each fate moves by 2 along the one axis, and by 1.5 along the other.
    assertThat(number(run(0, "time-points"), "between #")).isCloseTo(2.5, within(0.1));
    double[][] plan = CloudReader.defaults().read(folder.resolve("plan.npz")).cloud().points();

    assertThat(
            Arrays.stream(plan, 400, 800)
                .flatMapToDouble(row -> Arrays.stream(row, 800, 1200))
                .sum())
        .isCloseTo(1, within(1e-12));
    assertThat(folder.resolve("time-points.png")).isNotEmptyFile();
  }

  @Test
  void backendsSaysWhichDidNotRun() {
    String table = run(0, "backends");

    assertThat(number(table, "cpu +#")).isBetween(1.7, 1.95);
    assertThat(table).containsPattern("opencl +not run: ").containsPattern("ptx +not run: ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "quick-start",
        "gradient-flow",
        "colour-transfer",
        "label-transfer",
        "shape-interpolation",
        "backends"
      })
  void eachIsListedAndTakesABackEndAndFiles(String name) {
    Path missing = folder.resolve("missing.png");

    assertThat(run(0, "--help")).contains(name);
    assertThat(run(2, name, "--backend", "abacus")).contains("abacus");
    assertThat(run(2, name, missing)).contains("files or none");
    assertThat(
            name.equals("label-transfer")
                ? run(2, name, missing, missing, missing)
                : run(2, name, missing, missing))
        .contains("missing.png");
  }

  @Test
  void refusesUnknownNamesAndOptions() {
    assertThat(run(2, "nothing")).contains("choose from quick-start");
    assertThat(run(2, "quick-start", "--slices", 3)).contains("unknown option --slices");
  }
}
