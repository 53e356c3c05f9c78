package io.sinkslot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.pairwise.Pairwise;
import io.sinkslot.pairwise.PairwiseMatrix;
import io.sinkslot.pairwise.PairwiseProgress;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Release 985263d wrote these files for these clouds, with default settings on one thread, and was
 * cancelled after four of the six pairs. Users hold such files, so never make them anew. They also
 * pin the default ε and directions, without which no such file would match its job.
 */
class CheckpointOfReleaseTest {
  private static final List<PointCloud> CLOUDS = List.of(cloud(1), cloud(2), cloud(3), cloud(4));
  private static final int RECORD_BYTES = 29;

  private static PointCloud cloud(int seed) {
    Random random = new Random(seed);
    int size = 20 + seed;
    return PointCloud.of(random.doubles(2L * size, 0, seed).toArray(), 2)
        .withWeights(random.doubles(size, 1, 2).toArray());
  }

  static List<Solver<?>> solvers() {
    return List.of(SinkSlot.defaults(), CertifiedSolver.defaults());
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void resumesWithoutSolvingTheStoredPairsAgain(Solver<?> solver, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("matrix.checkpoint");
    String resource = "/checkpoints/" + solver.methodName() + "-985263d.checkpoint";
    try (InputStream in = getClass().getResourceAsStream(resource)) {
      Files.copy(in, file);
    }
    byte[] stored = Files.readAllBytes(file);
    List<PairwiseProgress> reports = new ArrayList<>();

    PairwiseMatrix matrix;
    try (Checkpoint checkpoint = Checkpoint.open(file)) {
      matrix = Pairwise.of(solver).withProgress(reports::add).solve(CLOUDS, checkpoint);
    }

    assertThat(reports).extracting(PairwiseProgress::done).containsExactly(4L, 5L, 6L);
    assertThat(Files.readAllBytes(file))
        .startsWith(stored)
        .hasSize(stored.length + 2 * RECORD_BYTES);
    PairwiseMatrix fresh = Pairwise.of(solver).solve(CLOUDS);
    for (int record = 1; record <= 4; record++) {
      ByteBuffer fields = ByteBuffer.wrap(stored).position(stored.length - record * RECORD_BYTES);
      int first = fields.getInt();
      int second = fields.getInt();
      assertThat(matrix.objective(first, second))
          .isEqualTo(fields.getDouble())
          .isCloseTo(fresh.objective(first, second), withinPercentage(1));
      assertThat(matrix.cost(first, second)).isEqualTo(fields.getDouble());
    }
    assertThat(matrix.objective(2, 3)).isEqualTo(fresh.objective(2, 3));
    assertThat(matrix.unconverged()).isEmpty();
  }
}
