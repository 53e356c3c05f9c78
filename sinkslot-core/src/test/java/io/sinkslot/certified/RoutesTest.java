package io.sinkslot.certified;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.PointCloud;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Problems too large for the dense simplex, so that coarse levels, bids and Newton's steps run. */
class RoutesTest {
  /** Each shape with each kind of weights. */
  static Stream<RandomProblem> problems() {
    return IntStream.range(96, 128).mapToObj(seed -> RandomProblem.of(seed, 600, 1100));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void provesItsGapOrFallsBack(RandomProblem problem) {
    CertifiedSolver solver = CertifiedSolver.defaults().withPower(problem.power()).withThreads(1);

    Proofs.assertProves(solver.solve(problem.source(), problem.target()), 0.01);
  }

  /** Weights are log-normal, with this deviation of their logarithm. */
  private static PointCloud sample(String law, int size, int dimension, double uneven, long seed) {
    Random random = new Random(seed);
    double[][] points = new double[size][dimension];
    double[] weights = new double[size];
    for (int point = 0; point < size; point++) {
      double width = law.equals("heavy") ? Math.pow(random.nextExponential(), -0.25) : 1;
      for (int axis = 0; axis < dimension; axis++) {
        points[point][axis] =
            law.equals("uniform") ? random.nextDouble() : width * random.nextGaussian();
      }
      weights[point] = Math.exp(uneven * random.nextGaussian());
    }
    return PointCloud.of(points).withWeights(weights);
  }

  /** Checks the proof, and returns the method of each round at the finest level. */
  private static List<String> finestRounds(PointCloud source, PointCloud target, double gap) {
    List<String> stages = new ArrayList<>();
    CertifiedTransport transport =
        CertifiedSolver.defaults()
            .withGap(gap)
            .withProgress(progress -> stages.add(progress.stage()))
            .solve(source, target);

    Proofs.assertProves(transport, gap);
    String finest = " " + Math.max(source.size(), target.size()) + " points";
    return stages.stream()
        .filter(stage -> stage.endsWith(finest) && !stage.startsWith("refining"))
        .map(stage -> stage.replace(finest, ""))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "uniform, 2, 0, 0.01, bidding",
    "uniform, 2, 0, 0.001, bidding",
    "normal, 3, 0, 0.01, bidding",
    "heavy, 2, 0, 0.01, bidding",
    "normal, 16, 0.4, 0.01, bidding",
    "normal, 3, 2, 0.01, bidding",
    "normal, 8, 2, 0.01, bidding",
    "uniform, 2, 0.4, 0.01, certifying",
    "uniform, 2, 0.4, 0.001, certifying",
    "normal, 3, 0.4, 0.01, certifying",
    "heavy, 2, 0.4, 0.01, certifying"
  })
  void similarCloudsNeedOneMethodAtFullSize(
      String law, int dimension, double uneven, double gap, String method) {
    PointCloud source = sample(law, 3000, dimension, uneven, 1);
    PointCloud target = sample(law, 3000, dimension, uneven, 2);

    assertThat(finestRounds(source, target, gap)).containsOnly(method).hasSizeLessThan(3);
  }

  @ParameterizedTest
  @CsvSource({"2, 211, 0", "8, 211, 0", "3, 23, 0", "3, 2999, 2"})
  void heavySourcesTakeOneRoundAsHeavyTargetsDo(int dimension, int size, double uneven) {
    PointCloud heavy = sample("normal", size, dimension, uneven, 1);
    PointCloud light = sample("normal", 4001, dimension, 0, 2);

    assertThat(finestRounds(heavy, light, 0.01)).hasSize(1).doesNotContain("pivoting");
    assertThat(finestRounds(light, heavy, 0.01)).hasSize(1).doesNotContain("pivoting");
  }

  private static PointCloud withInfiniteVariance(long seed) {
    Random random = new Random(seed);
    double[][] points = new double[3000][];
    for (int point = 0; point < points.length; point++) {
      double width = 1 / Math.sqrt(random.nextExponential());
      points[point] = new double[] {width * random.nextGaussian(), width * random.nextGaussian()};
    }
    return PointCloud.of(points);
  }

  @Test
  void cloudsOfInfiniteVarianceNeedNoSimplexAtFullSize() {
    assertThat(finestRounds(withInfiniteVariance(1), withInfiniteVariance(2), 0.01))
        .isNotEmpty()
        .doesNotContain("pivoting");
  }

  /** Twenty Gaussians of unequal widths, always in the same places. */
  private static PointCloud clusters(int dimension, long seed) {
    double[] centres = new Random(0).doubles(20L * dimension).toArray();
    Random random = new Random(seed);
    double[][] points = new double[100_000][dimension];
    for (double[] point : points) {
      int cluster = random.nextInt(20);
      double width = 0.01 + 0.002 * cluster;
      Arrays.setAll(
          point, axis -> centres[cluster * dimension + axis] + width * random.nextGaussian());
    }
    return PointCloud.of(points);
  }

  /**
   * The pairs between clusters are hard to foresee, and the simplex would take ten times longer.
   */
  @ParameterizedTest
  @CsvSource({"2, 1", "3, 5"})
  void largeClustersAreSolvedByBidsAtEveryLevel(int dimension, long seed) {
    List<String> methods = new ArrayList<>();

    CertifiedTransport transport =
        CertifiedSolver.defaults()
            .withProgress(progress -> methods.add(progress.stage().replaceAll(" .*", "")))
            .solve(clusters(dimension, seed), clusters(dimension, seed + 1));

    assertThat(transport.gap()).isLessThanOrEqualTo(0.01);
    assertThat(String.join(" ", methods)).matches("pivoting( refining( bidding){1,3})+");
  }

  @Test
  void aNearCopyIsLeftToNewton() {
    PointCloud source = sample("normal", 3000, 3, 0, 1);
    double[] moved = source.coordinates().clone();
    Random random = new Random(2);
    Arrays.setAll(moved, at -> moved[at] + 0.003 * random.nextGaussian());

    assertThat(finestRounds(source, PointCloud.of(moved, 3), 0.01)).containsExactly("certifying");
  }
}
