package io.sinkslot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.io.Checkpoint;
import io.sinkslot.io.CloudReader;
import io.sinkslot.io.Matrix;
import io.sinkslot.pairwise.Pairwise;
import io.sinkslot.pairwise.PairwiseProgress;
import io.sinkslot.samples.DataSet;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PairwiseCommandTest {
  @TempDir Path folder;

  private final List<Path> files = new ArrayList<>();
  private final List<PointCloud> clouds = new ArrayList<>();
  private Path out;
  private Path checkpoint;

  @BeforeEach
  void writeClouds() {
    out = folder.resolve("matrix.csv");
    checkpoint = folder.resolve("matrix.csv.checkpoint");
    for (int k = 0; k < 3; k++) {
      clouds.add(PointCloud.of(DataSet.values()[k].target(40 + 9 * k, k).points()));
      files.add(folder.resolve((char) ('a' + k) + ".npy"));
      Matrix.of(clouds.get(k).points()).write(files.get(k));
    }
  }

  private Run pairwise(Object... options) {
    List<Object> arguments = new ArrayList<>(List.of("pairwise", "--out", out));
    arguments.addAll(files);
    arguments.addAll(List.of(options));
    return Run.of(arguments.toArray());
  }

  private double entry(int row, int column) throws IOException {
    return Double.parseDouble(Files.readAllLines(out).get(row + 1).split(",", -1)[column + 1]);
  }

  /** Leaves what a run with default settings does when it is killed during its last pair. */
  private void leaveKilledRun() throws IOException {
    try (Checkpoint saved = Checkpoint.open(checkpoint)) {
      Pairwise.of(SinkSlot.defaults()).solve(clouds, saved);
    }
    try (RandomAccessFile file = new RandomAccessFile(checkpoint.toFile(), "rw")) {
      file.setLength(file.length() - 10);
    }
  }

  private void assertRefused(Run run, String cause) {
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause).hasLineCount(1);
    assertThat(out).doesNotExist();
    assertThat(checkpoint).doesNotExist();
  }

  @Test
  void writesALabelledMatrixWhoseEntriesAreThoseOfSolve() throws IOException {
    Path plot = folder.resolve("map.png");

    Run run = pairwise("--slices", 8, "--seed", 3, "--json", "--plot", plot);

    assertThat(run.status()).isZero();
    assertThat(run.json().get("pairs").asInt()).isEqualTo(3);
    JsonNode single =
        Run.of(
                "solve",
                files.get(0),
                files.get(2),
                "--slices",
                8,
                "--seed",
                3,
                "--json",
                "--epsilon",
                run.json().get("epsilon"))
            .json();
    assertThat(entry(0, 2)).isEqualTo(entry(2, 0)).isEqualTo(single.get("objective").asDouble());
    assertThat(Files.readAllLines(out).get(0)).endsWith(",a.npy,b.npy,c.npy");
    assertThat(Files.readAllLines(out).get(1)).startsWith("a.npy,0.0,");
    assertThat(plot).isNotEmptyFile();
    assertThat(checkpoint).doesNotExist();
  }

  @Test
  void aGapGivesCertifiedCosts() {
    out = folder.resolve("costs.npy");

    Run run = pairwise("--gap", 0.02);

    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("certified to a gap of 0.02");
    assertThat(CloudReader.defaults().readMatrix(out, note -> {}).get(2, 1))
        .isEqualTo(
            CertifiedSolver.defaults().withGap(0.02).solve(clouds.get(1), clouds.get(2)).cost());
  }

  @Test
  void filesOfOneNameAreLabelledByTheirPaths() throws IOException {
    files.set(
        1,
        Files.move(files.get(1), Files.createDirectory(folder.resolve("later")).resolve("a.npy")));

    assertThat(pairwise("--json").json().get("names").get(1).asText())
        .isEqualTo(files.get(1).toString());
  }

  @Test
  void unconvergedPairsAreListedAndStillWritten() throws IOException {
    Matrix.of(new double[][] {{1, 2}}).write(files.get(1));

    Run run = pairwise("--plain", "--max-iterations", 2, "--json");

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err())
        .contains("1 of 3 pairs did not converge", "a.npy and c.npy")
        .doesNotContain("b.npy");
    assertThat(run.json().get("unconverged")).hasToString("[[0,2]]");
    assertThat(entry(0, 2)).isPositive();
  }

  @Test
  void aRerunWithAHigherLimitSolvesOnlyWhatDidNotConverge() throws IOException {
    Matrix.of(new double[][] {{1, 2}}).write(files.get(1));
    assertThat(pairwise("--plain", "--max-iterations", 2).status()).isEqualTo(3);

    Run rerun = pairwise("--plain", "--json");

    assertThat(rerun.status()).isZero();
    assertThat(rerun.json().get("resumed").asInt()).isEqualTo(2);
    assertThat(checkpoint).doesNotExist();
  }

  @Test
  void theCheckpointOfAnEndedRunIsNotInTheWayOfAnotherJob() {
    assertThat(pairwise("--plain", "--max-iterations", 2).status()).isEqualTo(3);

    assertThat(pairwise("--slices", 8).status()).isZero();
  }

  @Test
  void refusedPairsAreListedAndTheOthersWritten() throws IOException {
    Matrix.of(new double[][] {{1e200, 0}}).write(files.get(1));
    Path plot = folder.resolve("map.png");

    Run run = pairwise("--distance", "--json", "--plot", plot);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("2 of 3 pairs were refused", "b.npy and c.npy: ");
    assertThat(run.json().get("refused")).hasToString("[[0,1],[1,2]]");
    assertThat(run.json().get("converged").asBoolean()).isFalse();
    assertThat(entry(0, 1)).isNaN();
    assertThat(entry(0, 2)).isPositive();
    assertThat(plot).isNotEmptyFile();
    assertThat(pairwise("--distance", "--json").json().get("resumed").asInt()).isOne();
  }

  @Test
  void noMatrixIsWrittenIfEveryPairIsRefused() {
    files.remove(2);
    Matrix.of(new double[][] {{1e200, 0}}).write(files.get(1));

    assertRefused(pairwise("--distance"), "a.npy and b.npy: ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "certified",
        "exact",
        "dense",
        "sinkhorn-divergence",
        "srot",
        "spar-sink",
        "sliced"
      })
  void everyMethodGivesTheEntriesOfSolve(String method) throws IOException {
    files.remove(2);
    Matrix.of(new double[][] {{0, 0}, {1, 0}, {0, 2}}).write(files.get(0));
    Matrix.of(new double[][] {{1, 1}, {3, 0}}).write(files.get(1));

    Run run = pairwise("--method", method, "--json");

    JsonNode single =
        Run.of("solve", files.get(0), files.get(1), "--method", method, "--json").json();
    assertThat(entry(0, 1)).isEqualTo(single.get("objective").asDouble());
    for (String key : List.of("method", "slices", "epsilon", "converged")) {
      assertThat(run.json().get(key)).as(key).isEqualTo(single.get(key));
    }
  }

  @Test
  void aRoundedCopyIsNearerThanAShiftedOneAndTheDivergenceSaysThatItCannotTell()
      throws IOException {
    files.clear();
    for (String name : List.of("rounded-a.csv", "rounded-b.csv", "rounded-shifted.csv")) {
      files.add(folder.resolve(name));
      try (InputStream in = getClass().getResourceAsStream("/faults/" + name)) {
        Files.copy(in, folder.resolve(name));
      }
    }

    Run blurred = pairwise("--json");
    assertThat(blurred.status()).isZero();
    assertThat(blurred.err()).contains("3 of 3 entries are below epsilon", "--distance");

    assertThat(pairwise("--distance").err()).isEmpty();
    assertThat(entry(0, 1) * entry(0, 1)).isCloseTo(2.5e-5, withinPercentage(3));
    assertThat(entry(0, 2) * entry(0, 2)).isCloseTo(3, withinPercentage(1));
  }

  @Test
  void aRestartDiscardsACheckpointOfZeros() throws IOException {
    Files.write(checkpoint, new byte[4096]);

    assertThat(pairwise().err()).contains("--restart");
    assertThat(pairwise("--restart").status()).isZero();
    assertThat(checkpoint).doesNotExist();
  }

  @Test
  void theMatrixAndItsFolderAreOnTheDiskBeforeTheCheckpointGoes(@TempDir Path logs)
      throws IOException {
    Path log = logs.resolve("disk.jfr");
    try (Recording recording = new Recording()) {
      recording.enable("jdk.FileForce").withoutThreshold();
      recording.start();
      assertThat(pairwise().status()).isZero();
      recording.dump(log);
    }

    List<Boolean> forcedTheFolder = new ArrayList<>();
    for (RecordedEvent event :
        RecordingFile.readAllEvents(log).stream()
            .sorted(Comparator.comparing(RecordedEvent::getStartTime))
            .toList()) {
      forcedTheFolder.add(event.getString("path").equals(folder.toRealPath().toString()));
    }
    // For the name of the checkpoint, then the matrix's draft, and then for the matrix's name.
    assertThat(forcedTheFolder).containsExactly(true, false, true);
  }

  @Test
  void badFilesAndOptionsAreFoundBeforeAnySolving() throws IOException {
    assertRefused(pairwise("--plot", folder.resolve("map.bmp")), ".png");
    assertRefused(pairwise("--checkpoint", files.get(0)), "also an input");
    assertRefused(pairwise("--distance", "--method", "dense"), "choose certified or exact");
    assertRefused(pairwise("--gap", -1), "the gap must be positive");
    assertRefused(Run.of("pairwise", files.get(0), "--out", out), "at least two");
    files.add(folder.resolve("d.csv"));
    assertRefused(pairwise(), "d.csv");
    Files.writeString(files.get(3), "1.5,2.5\n3.5,NaN\n");
    assertRefused(pairwise(), "d.csv");
    Files.writeString(files.get(3), "1.5,2.5,3.5\n4.5,5.5,7.5\n");
    assertRefused(pairwise(), "d.csv");
  }

  @Test
  void aKilledRunResumes() throws IOException {
    pairwise();
    String whole = Files.readString(out);
    Files.delete(out);
    leaveKilledRun();

    Run run = pairwise();

    assertThat(run.err()).contains("2 of 3 pairs are done");
    assertThat(run.out()).contains("3, of which 2 from the checkpoint");
    assertThat(out).hasContent(whole);
    assertThat(checkpoint).doesNotExist();
  }

  @Test
  void savedWorkOfOtherSettingsIsRefusedAndKeptUntilARestart() throws IOException {
    leaveKilledRun();
    byte[] saved = Files.readAllBytes(checkpoint);

    Run refused = pairwise("--slices", 8);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("slices 64, not 8", "--restart");
    assertThat(pairwise("--restart", folder.resolve("missing.npy")).status()).isEqualTo(2);
    assertThat(checkpoint).hasBinaryContent(saved);

    assertThat(pairwise("--slices", 8, "--restart", "--json").json().get("resumed").asInt())
        .isZero();
  }

  @Test
  void theTimeLeftIsShownOnATerminalAndInALog() {
    for (boolean terminal : new boolean[] {true, false}) {
      StringWriter shown = new StringWriter();
      PrintWriter err = new PrintWriter(shown);
      AtomicLong now = new AtomicLong();
      PairwiseDisplay display =
          new PairwiseDisplay(new ProgressBar(err, terminal, now::get), err, checkpoint, now::get);

      display.accept(new PairwiseProgress(1, 4950, Optional.of(Duration.ofHours(5))));
      now.set(Duration.ofSeconds(6).toNanos());
      display.accept(new PairwiseProgress(1200, 4950, Optional.of(Duration.ofSeconds(130))));
      display.accept(new PairwiseProgress(1201, 4950, Optional.of(Duration.ofSeconds(129))));

      assertThat(shown.toString().strip())
          .startsWith(terminal ? "pairs" : "sinkslot: ")
          .endsWith("1,200 of 4,950 pairs, 2 min 10 s left");
    }
  }
}
