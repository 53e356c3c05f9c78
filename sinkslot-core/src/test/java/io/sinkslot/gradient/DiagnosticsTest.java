package io.sinkslot.gradient;

import static io.sinkslot.gradient.Fixtures.TIGHT;
import static io.sinkslot.gradient.Fixtures.dot;
import static io.sinkslot.gradient.Fixtures.islands;
import static io.sinkslot.testing.Clouds.onLine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.Directions;
import io.sinkslot.NotConvergedException;
import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.testing.ReferenceCase;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DiagnosticsTest {
  @ParameterizedTest
  @MethodSource("io.sinkslot.testing.ReferenceCase#all")
  void theRateIsTheSecondEigenvalueOfTheReferencePlan(ReferenceCase reference) {
    Diagnostics diagnostics = Diagnostics.of(Fixtures.solve(reference));
    Diagnostics.Rate rate = diagnostics.rate();

    assertThat(diagnostics.components()).isEqualTo(1);
    assertThat(rate.converged()).isTrue();
    assertThat(1 - rate.value()).isCloseTo(1 - secondEigenvalue(reference), withinPercentage(0.1));
  }

  /** Squares AᵀA − √b·√bᵀ until one eigenvalue is left, and takes the root of the trace. */
  private static double secondEigenvalue(ReferenceCase reference) {
    double[] a = reference.source().weights();
    double[] b = reference.target().weights();
    double[][] rows = new double[b.length][a.length];
    for (int j = 0; j < b.length; j++) {
      for (int i = 0; i < a.length; i++) {
        rows[j][i] = -Math.sqrt(a[i] * b[j]);
      }
    }
    for (double[] entry : reference.table("plan.csv")) {
      rows[(int) entry[1]][(int) entry[0]] +=
          entry[3] / Math.sqrt(a[(int) entry[0]] * b[(int) entry[1]]);
    }
    double logarithm = 0;
    for (int squarings = 0; squarings < 40; squarings++) {
      double[][] factor = rows;
      double trace = Arrays.stream(factor).mapToDouble(row -> dot(row, row)).sum();
      logarithm += Math.scalb(Math.log(trace), -squarings);
      rows =
          Arrays.stream(factor)
              .map(
                  row ->
                      Arrays.stream(factor).mapToDouble(other -> dot(row, other) / trace).toArray())
              .toArray(double[][]::new);
    }
    return Math.exp(logarithm);
  }

  @Test
  void theRateIsThatOfAlgorithmOneAlsoOnSeveralComponents() {
    Random random = new Random(1);
    SinkSlot solver =
        TIGHT
            .withEpsilon(1)
            .withDirections(Directions.of(new double[][] {{1, 0}, {0.6, 0.8}, {0.6, -0.8}}));
    PointCloud x = islands(random, 2, 9);
    PointCloud y = islands(random, 2, 7);
    Diagnostics diagnostics = Diagnostics.of(solver.solve(x, y));
    double rate = diagnostics.rate().value();
    int late = (int) (Math.log(1e-9) / Math.log(rate));

    double before =
        solver.withPlain(true).withMaxIterations(late).solve(x, y).convergence().marginalError();
    double after =
        solver
            .withPlain(true)
            .withMaxIterations(late + 1)
            .solve(x, y)
            .convergence()
            .marginalError();

    assertThat(diagnostics.components()).isEqualTo(2);
    assertThat(1 - after / before).isCloseTo(1 - rate, withinPercentage(2));
  }

  @Test
  void numbersComponentsAndLeavesOutPointsOfNoWeight() {
    PointCloud source = onLine(2, 7, 0).withWeights(new double[] {1, 0, 1});

    Diagnostics diagnostics = Diagnostics.of(TIGHT.solve(source, onLine(1, 5)));

    assertThat(diagnostics.components()).isEqualTo(2);
    assertThat(diagnostics.sourceComponents()).containsExactly(0, -1, 1);
    assertThat(diagnostics.targetComponents()).containsExactly(1, 0);
    assertThat(diagnostics.rate().value()).isZero();
  }

  @Test
  void anUnconvergedResultHasComponentsButNoRate() {
    Diagnostics diagnostics = Diagnostics.of(Fixtures.unconverged());

    assertThat(diagnostics.components()).isEqualTo(1);
    assertThatThrownBy(diagnostics::rate).isInstanceOf(NotConvergedException.class);
  }
}
