package io.sinkslot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose and prepare what is read. */
class InputOptionsTest {
  private static final String CELLS =
      ",x,day,kind\nc0,0,1,7\nc1,3,2,7\nc2,,1,8\nc3,10,1,9\nc4,13,2,9\n";

  @TempDir Path folder;

  /** A command that has nothing but the input options. */
  @Command(name = "host")
  static final class Host {
    @Mixin InputOptions input = new InputOptions();

    @Option(names = "--no-normalise")
    boolean keepTotals;
  }

  @ParameterizedTest
  @CsvSource({
    "total-?.csv, --weight-column weight, 21909285.38, 0.005, holds the sums",
    "heatmap-?.csv, --power 1 --grid, 9.210544, 5e-7, ''",
    "bright-?.png, --power 1 --grid, 9.210544, 5e-7, ''",
    "missing-?.csv, --drop-missing, 2.835975, 5e-7, left out 2 rows",
    "negweight-?.csv, --weight-column w, 0.3333333333333333, 1e-15, rounding error"
  })
  void givesTheRightCost(String files, String options, double cost, double within, String note)
      throws IOException, URISyntaxException {
    Run run = solve(sample(files, 'a'), sample(files, 'b'), options + " --method exact --json");

    assertThat(run.json().get("cost").asDouble()).isCloseTo(cost, within(within));
    assertThat(run.err()).contains(note);
  }

  @Test
  void advisesTheGreatCircleForPlaces() throws URISyntaxException {
    assertThat(solve(sample("latlon-?.csv", 'a'), sample("latlon-?.csv", 'b'), "--json").err())
        .contains("latitude and longitude", "--cost great-circle");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--image density", "--raw", "--compensate", "--array X", "--target-raw"})
  void refusesAnOptionThatAppliesToNoFile(String option) throws URISyntaxException {
    Run run = solve(sample("heatmap-?.csv", 'a'), sample("heatmap-?.csv", 'b'), option);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(option.split(" ", -1)[0] + " applies to none");
  }

  @Test
  void eachSideCanHaveOptionsOfItsOwn() throws IOException {
    Run run =
        solve(
            file("a.csv", "0,2\n0,0\n"),
            file("b.csv", "title\n7;8\n4;4,0\n"),
            "--source-grid --target-skip-lines 1 --target-header --no-source-header --json");
    Run crossed =
        solve(
            file("c.csv", "x,y\n1,2\n"),
            file("d.csv", "x,y\n2,1\n"),
            "--columns x,y --target-columns y,x --json");

    assertThat(run.json().get("cost").asDouble()).isCloseTo(25, within(1e-5));
    assertThat(crossed.json().get("cost").asDouble()).isZero();
  }

  @Test
  void standardisesAfterTheArcsinh() throws IOException {
    Run run =
        solve(
            file("a.csv", "x\n5\n"), file("b.csv", "x\n70\n"), "--arcsinh 5 --standardise --json");

    // Two points lie two standard deviations apart.
    assertThat(run.json().get("cost").asDouble()).isCloseTo(4, within(1e-6));
  }

  @Test
  void aFlowKeepsTheNamesOfTheRowsThatWereChosen() throws IOException {
    Path cells = file("cells.csv", CELLS);
    Path moved = folder.resolve("moved.csv");
    Run run =
        Run.of(
            "flow",
            cells,
            cells,
            "--source-where",
            "day=1",
            "--target-where",
            "day=2",
            "--columns",
            "x",
            "--drop-missing",
            "--method",
            "exact",
            "--steps",
            1,
            "--step-size",
            0.5,
            "--out",
            moved);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(moved).hasContent("\"\",x0\nc0,3.0\nc3,13.0\n");
  }

  @Test
  void aPlanKeepsTheNumbersOfTheRowsThatWereChosen() throws IOException {
    Path cells = file("cells.csv", CELLS);
    Path plan = folder.resolve("plan.csv");
    Path map = folder.resolve("map.csv");
    String options = "--source-where day=1 --target-where day=2 --columns x --drop-missing";
    Run run = solve(cells, cells, options + " --method exact --plan " + plan + " --map " + map);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(plan).hasContent("source,target,mass\n0,1,0.5\n3,4,0.5\n");
    assertThat(map).hasContent("\"\",x0\nc0,3.0\nc3,13.0\n");
  }

  @Test
  void labelsComeFromAColumnOrAFile() throws IOException {
    List<Path> clouds = List.of(file("a.csv", CELLS), file("b.csv", "x,kind\n1,5\n2,6\n"));
    String[] options = {"--source-where", "day=1", "--drop-missing", "--no-normalise"};
    PrintWriter err = new PrintWriter(new StringWriter());
    List<Input> byColumn = parse(options).readLabelled(clouds, "kind", err);
    String labels = file("labels.txt", "p\nq\nr\ns\nt\n").toString();

    assertThat(byColumn.get(0).labels()).containsExactly("7", "9");
    assertThat(byColumn.get(0).rows().names()).containsExactly("c0", "c3");
    assertThat(byColumn.get(1).cloud().coordinates()).containsExactly(1, 2);
    assertThat(byColumn.get(1).cloud().totalWeight()).isEqualTo(2);
    assertThat(parse(options).readLabelled(clouds, labels, err).get(0).labels())
        .containsExactly("p", "s");
  }

  @Test
  void featuresFollowTheRowsOfTheirClouds() throws IOException {
    List<Path> clouds = List.of(file("a.csv", CELLS), file("b.csv", "x\n1\n2\n"));
    Path target = file("v.csv", "q,p\n1,2\n3,4\n");
    InputReader options = parse("--source-where", "day=1", "--columns", "x", "--drop-missing");
    PrintWriter err = new PrintWriter(new StringWriter());
    Path whole = file("u.csv", "p,q\n0,1\n2,3\n4,NA\n6,7\n8,9\n");
    Path gapped = file("w.csv", "p,q\n0,1\n2,3\n4,5\n6,NA\n8,9\n");

    assertThat(options.readFeatured(clouds, List.of(whole, target), List.of(), err).features())
        .extracting(features -> features.coordinates())
        .containsExactly(new double[] {0, 1, 6, 7}, new double[] {2, 1, 4, 3});
    assertThatThrownBy(() -> options.readFeatured(clouds, List.of(gapped, target), List.of(), err))
        .hasMessageEndingWith("w.csv, row 4: a value is missing.");
  }

  @Test
  void readsCostsWithTheirWeights() throws IOException {
    InputReader.Costs costs =
        parse("--target-weights", file("b.txt", "2\n3\n4\n").toString())
            .readCosts(file("c.csv", "-1,inf,2\n3,4,5\n"), new PrintWriter(new StringWriter()));

    assertThat(costs.matrix().toRowMajor())
        .containsExactly(-1, Double.POSITIVE_INFINITY, 2, 3, 4, 5);
    assertThat(costs.sourceWeights()).isNull();
    assertThat(costs.targetWeights()).containsExactly(2, 3, 4);
  }

  private static InputReader parse(String... arguments) {
    Host host = new Host();
    new CommandLine(host).parseArgs(arguments);
    return host.input.reader();
  }

  private static Run solve(Path source, Path target, String options) {
    return Run.of(
        Stream.concat(Stream.of("solve", source, target), Stream.of(options.split(" ", -1)))
            .toArray());
  }

  private static Path sample(String name, char side) throws URISyntaxException {
    return Path.of(InputOptionsTest.class.getResource("/files/" + name.replace('?', side)).toURI());
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
