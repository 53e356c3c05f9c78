package io.sinkslot.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.Cost;
import io.sinkslot.Directions;
import io.sinkslot.Norm;
import io.sinkslot.PointCloud;
import io.sinkslot.Precision;
import io.sinkslot.SinkSlot;
import io.sinkslot.baseline.SparSink;
import io.sinkslot.baseline.Srot;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.pairwise.PairResult;
import io.sinkslot.pairwise.Pairwise;
import io.sinkslot.pairwise.PairwiseMatrix;
import io.sinkslot.pairwise.PairwiseProgress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
  private static final List<PointCloud> CLOUDS = List.of(line(0, 1), line(2, 5), line(-1, 3));
  private static final SinkSlot SOLVER =
      SinkSlot.defaults()
          .withDirections(Directions.of(new double[][] {{1}}))
          .withEpsilon(0.002)
          .withThreads(1);

  // Made from the documented format with Python's struct, hashlib and zlib. Users hold such files,
  // so these bytes must stay readable. The values in the records are made up.
  private static final String VERSION_1_HEADER =
      """
      sinkslot-pairwise 1
      method sinkslot
      backend cpu
      power 2
      seed 0
      max-iterations 10000
      clouds 3
      cloud 2x1 e7431a233d04a72b0adcb4ad82a2cfa4a1f5325fa02811902fe8d01b91c0bd7b
      cloud 2x1 ae1311dcb74428c5195f7a2fbd2bad903c3bf1757575372c2521b7395c443fba
      cloud 2x1 473af040eef82899452d373097f6ad1bdce4e27b48c3c3d9b995d05f3bd6363d
      slices 1
      directions 54ade53a579f5389ecae3af42df9e96aa30fcf3fc02a7475afc18c3e4835f6f7
      epsilon 0.002
      tolerance 0.001
      norm l1
      plain false
      precision auto

      """;
  private static final String VERSION_1_RECORDS =
      "0000000000000001401d000000000000401e000000000000017412b1d5"
          + "00000001000000023fc00000000000003fd0000000000000008155fb8f";

  private Path file;

  private static PointCloud line(double... positions) {
    return PointCloud.of(positions, 1);
  }

  @BeforeEach
  void name(@TempDir Path folder) {
    file = folder.resolve("matrix.checkpoint");
  }

  private PairwiseMatrix run(Pairwise pairwise, List<PointCloud> clouds) {
    try (Checkpoint checkpoint = Checkpoint.open(file)) {
      return pairwise.solve(clouds, checkpoint);
    }
  }

  /** Runs the usual job, checks its matrix, and returns how many pairs it found done. */
  private long resumed() {
    List<PairwiseProgress> reports = new ArrayList<>();
    assertThat(run(Pairwise.of(SOLVER).withProgress(reports::add), CLOUDS).objectives())
        .isDeepEqualTo(Pairwise.of(SOLVER).solve(CLOUDS).objectives());
    return reports.get(0).done();
  }

  private void assertRefused(Pairwise pairwise, List<PointCloud> clouds, String cause)
      throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertThatThrownBy(() -> run(pairwise, clouds))
        .isInstanceOf(BadFileException.class)
        .hasMessageContainingAll(file.toString(), cause);
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void readsVersionOne() throws IOException {
    Files.writeString(file, VERSION_1_HEADER, US_ASCII);
    Files.write(file, HexFormat.of().parseHex(VERSION_1_RECORDS), APPEND);

    PairwiseMatrix matrix = run(Pairwise.of(SOLVER), CLOUDS);

    assertThat(matrix.objective(0, 1)).isEqualTo(7.25);
    assertThat(matrix.cost(0, 1)).isEqualTo(7.5);
    assertThat(matrix.unconverged()).containsExactly(new PairResult(1, 2, 0.125, 0.25, false));
    assertThat(matrix.objective(0, 2)).isCloseTo(2.5, within(1e-5));
    assertThat(file).hasSize(VERSION_1_HEADER.length() + 3 * 29);
  }

  @Test
  void resumesWhereverTheFileWasCutOff() throws IOException {
    assertThat(resumed()).isZero();
    byte[] whole = Files.readAllBytes(file);
    int header = VERSION_1_HEADER.length();

    for (int length :
        new int[] {
          0, 5, 19, 200, header - 1, header, header + 1, header + 29, header + 86, header + 87
        }) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThat(resumed()).as("cut at %d", length).isEqualTo(Math.max(0, length - header) / 29);
      assertThat(file).hasBinaryContent(whole);
    }
  }

  @Test
  void solvesADamagedRecordAgain() throws IOException {
    resumed();
    byte[] bytes = Files.readAllBytes(file);
    bytes[VERSION_1_HEADER.length() + 29 + 12] ^= 1;
    Files.write(file, bytes);

    assertThat(resumed()).isEqualTo(2);
    assertThat(resumed()).isEqualTo(3);
  }

  @Test
  void refusesOtherSettingsButNotOtherThreads() throws IOException {
    run(Pairwise.of(SOLVER.withThreads(2)), CLOUDS);

    assertRefused(Pairwise.of(SOLVER.withEpsilon(0.5)), CLOUDS, "epsilon 0.002, not 0.5");
    assertRefused(Pairwise.of(SOLVER.withSlices(3)), CLOUDS, "slices 1, not 3");
    assertRefused(
        Pairwise.of(SOLVER.withDirections(Directions.of(new double[][] {{-1}}))),
        CLOUDS,
        "the directions differ");
    assertRefused(Pairwise.of(SOLVER.withSeed(1)), CLOUDS, "seed 0, not 1");
    assertRefused(Pairwise.of(SOLVER.withPower(1)), CLOUDS, "power 2, not 1");
    assertRefused(Pairwise.of(SOLVER.withTolerance(1e-7)), CLOUDS, "tolerance 0.001, not 1e-7");
    assertRefused(Pairwise.of(SOLVER.withNorm(Norm.MAX)), CLOUDS, "norm l1, not max");
    assertRefused(Pairwise.of(SOLVER.withPlain(true)), CLOUDS, "plain false, not true");
    assertRefused(Pairwise.of(SOLVER.withMaxIterations(5)), CLOUDS, "max-iterations 10000, not 5");
    assertRefused(
        Pairwise.of(SOLVER.withPrecision(Precision.FLOAT64)),
        CLOUDS,
        "precision auto, not float64");
    assertRefused(
        Pairwise.of(CertifiedSolver.defaults()), CLOUDS, "method sinkslot, not certified");
    assertThat(resumed()).isEqualTo(3);
  }

  @Test
  void recordsTheCost() throws IOException {
    SinkSlot named = SOLVER.withCost(Cost.function("first", (x, y) -> Math.abs(x[0] - y[0])));
    run(Pairwise.of(named.withEpsilon(1)), CLOUDS);

    assertRefused(Pairwise.of(SOLVER.withPower(1)), CLOUDS, "such as cost function first");
    assertRefused(
        Pairwise.of(SOLVER.withCost(Cost.manhattan())), CLOUDS, "function first, not manhattan");
    assertThat(run(Pairwise.of(named.withEpsilon(1)), CLOUDS).settings().cost())
        .isEqualTo(named.settings().cost());
  }

  @Test
  void refusesAnotherGap() throws IOException {
    run(Pairwise.of(CertifiedSolver.defaults().withGap(0.1)), CLOUDS);

    assertRefused(Pairwise.of(CertifiedSolver.defaults()), CLOUDS, "gap 0.1, not 0.01");
  }

  @Test
  void recordsEveryMethodWithItsOwnSettings() throws IOException {
    run(Pairwise.of(Srot.defaults().withGamma(0.5)), CLOUDS);
    assertRefused(Pairwise.of(Srot.defaults().withGamma(0.25)), CLOUDS, "gamma 0.5, not 0.25");
    assertRefused(Pairwise.of(ExactSolver.defaults()), CLOUDS, "method srot, not exact");

    Files.delete(file);
    run(Pairwise.of(SparSink.defaults()), CLOUDS);
    assertRefused(Pairwise.of(SparSink.defaults().withSamples(99)), CLOUDS, "samples auto, not 99");
  }

  @Test
  void aSettingThatTheMethodDoesNotReadMayChange() throws IOException {
    run(Pairwise.of(CertifiedSolver.defaults()), CLOUDS);
    byte[] whole = Files.readAllBytes(file);

    run(Pairwise.of(CertifiedSolver.defaults().withSettings(SOLVER.settings())), CLOUDS);

    assertThat(file).hasBinaryContent(whole);
  }

  @Test
  void aHigherLimitSolvesOnlyWhatDidNotConverge() throws IOException {
    Files.writeString(file, VERSION_1_HEADER, US_ASCII);
    Files.write(file, HexFormat.of().parseHex(VERSION_1_RECORDS), APPEND);
    Pairwise patient = Pairwise.of(SOLVER.withMaxIterations(200_000));

    PairwiseMatrix matrix = run(patient, CLOUDS);

    assertThat(matrix.objective(0, 1)).isEqualTo(7.25);
    assertThat(matrix.objective(1, 2)).isCloseTo(6.5, within(1e-5));
    assertThat(run(patient, CLOUDS).unconverged()).isEmpty();
    assertThat(file).hasSize(VERSION_1_HEADER.length() + 4 * 29);
  }

  @Test
  void anotherJobReplacesARunThatHasEndedButNotOneThatWentOn() throws IOException {
    try (Checkpoint checkpoint = Checkpoint.open(file)) {
      Pairwise.of(SOLVER.withMaxIterations(1).withPlain(true)).solve(CLOUDS, checkpoint);
      checkpoint.markEnded();
    }
    assertThat(resumed()).isZero();
    assertThat(Files.readAllBytes(file)).startsWith(VERSION_1_HEADER.getBytes(US_ASCII));

    try (Checkpoint checkpoint = Checkpoint.open(file)) {
      Pairwise.of(SOLVER).solve(CLOUDS, checkpoint);
      checkpoint.markEnded();
      checkpoint.save(new PairResult(0, 1, 1, 1, true));
    }
    assertRefused(Pairwise.of(SOLVER.withSeed(1)), CLOUDS, "seed 0, not 1");
  }

  @Test
  void whatACrashLeftOfAHeaderCanBeDiscarded() throws IOException {
    int length = VERSION_1_HEADER.length();
    for (int[] lost : new int[][] {{0, length}, {7, length}, {18, length}, {0, 256}}) {
      byte[] bytes = VERSION_1_HEADER.getBytes(US_ASCII);
      Arrays.fill(bytes, lost[0], lost[1], (byte) 0);
      Files.write(file, bytes);
      assertRefused(Pairwise.of(SOLVER), CLOUDS, "header was lost");

      try (Checkpoint checkpoint = Checkpoint.open(file)) {
        checkpoint.clear();
      }
      assertThat(resumed()).isZero();
    }
  }

  @Test
  void refusesOtherInputs() throws IOException {
    resumed();
    Pairwise pairwise = Pairwise.of(SOLVER);
    PointCloud first = CLOUDS.get(0);
    PointCloud last = CLOUDS.get(2);

    assertRefused(pairwise, CLOUDS.subList(0, 2), "3 clouds, not 2");
    assertRefused(pairwise, List.of(last, CLOUDS.get(1), first), "cloud number 1 ");
    assertRefused(pairwise, List.of(first, line(2, Math.nextUp(5.0)), last), "cloud number 2 ");
    assertRefused(
        pairwise,
        List.of(first, line(2, 5), last.withWeights(new double[] {1, 2})),
        "cloud number 3 ");
  }

  @Test
  void leavesForeignFilesAlone() throws IOException {
    Files.writeString(file, "x,y\n1,2\n");
    assertRefused(Pairwise.of(SOLVER), CLOUDS, "is no checkpoint");

    byte[] zerosFirst = new byte[100_000];
    zerosFirst[99_999] = 1;
    Files.write(file, zerosFirst);
    assertRefused(Pairwise.of(SOLVER), CLOUDS, "is no checkpoint");

    Files.writeString(file, VERSION_1_HEADER.replace("seed", "cost other\nseed"));
    assertRefused(Pairwise.of(SOLVER), CLOUDS, "other settings, such as cost other");

    Files.writeString(file, "sinkslot-pairwise 12\nwho knows");
    assertRefused(Pairwise.of(SOLVER), CLOUDS, "format version 12");

    Files.writeString(file, VERSION_1_HEADER.replace("seed", "sXed"));
    assertRefused(Pairwise.of(SOLVER), CLOUDS, "damaged in line 5");
  }

  @Test
  void servesOneRunAtATime() {
    try (Checkpoint first = Checkpoint.open(file)) {
      assertThatThrownBy(() -> Checkpoint.open(file)).hasMessageContaining("another run");
      Pairwise.of(SOLVER).solve(CLOUDS, first);
    }
    assertThat(resumed()).isEqualTo(3);
  }

  @Test
  void goesAwayWhenDeletedOrNeverUsed() {
    Checkpoint.open(file).close();
    assertThat(file).doesNotExist();

    resumed();
    Checkpoint.open(file).close();
    assertThat(file).exists();
    Checkpoint.open(file).delete();
    assertThat(file).doesNotExist();
  }
}
