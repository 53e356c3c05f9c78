package io.sinkslot.certified;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.PointCloud;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Problems too large for the dense simplex, so that coarse levels and Newton's steps run. */
class NewtonRouteTest {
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

  private static PointCloud sample(String law, int dimension, long seed) {
    Random random = new Random(seed);
    double[][] points = new double[3000][dimension];
    for (double[] point : points) {
      double width = law.equals("heavy") ? 1 / Math.sqrt(random.nextExponential()) : 1;
      for (int axis = 0; axis < dimension; axis++) {
        point[axis] = law.equals("uniform") ? random.nextDouble() : width * random.nextGaussian();
      }
    }
    return PointCloud.of(points);
  }

  @ParameterizedTest
  @CsvSource({"uniform, 2, 0.01", "uniform, 2, 0.001", "normal, 3, 0.01", "heavy, 2, 0.01"})
  void similarCloudsNeedNoSimplexAtFullSize(String law, int dimension, double gap) {
    List<String> stages = new ArrayList<>();
    CertifiedTransport transport =
        CertifiedSolver.defaults()
            .withGap(gap)
            .withProgress(progress -> stages.add(progress.stage()))
            .solve(sample(law, dimension, 1), sample(law, dimension, 2));

    Proofs.assertProves(transport, gap);
    assertThat(stages).anyMatch(stage -> stage.startsWith("certifying"));
    assertThat(stages).contains("refining 3000 points").doesNotContain("pivoting 3000 points");
  }
}
