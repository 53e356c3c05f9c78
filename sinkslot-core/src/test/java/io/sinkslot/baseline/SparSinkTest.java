package io.sinkslot.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Transport;
import io.sinkslot.testing.Clouds;
import io.sinkslot.testing.ReferenceCase;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SparSinkTest {
  private final Random random = new Random(3);

  @ParameterizedTest
  @MethodSource("io.sinkslot.testing.ReferenceCase#all")
  void isDenseTransportWhenEveryPairIsKept(ReferenceCase reference) {
    Transport transport =
        SparSink.defaults()
            .withSettings(reference.apply(Settings.defaults()))
            .withTolerance(1e-10)
            .withSamples(Long.MAX_VALUE)
            .solve(reference.source(), reference.target());
    assertThat(transport.objective())
        .isCloseTo(reference.expected("dense_objective"), within(1e-11));
  }

  @Test
  void keepsPairsByTheRootOfTheirWeightsAndRescalesThem() {
    double[] weights = new double[400];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = i % 2 == 0 ? 1 : 9;
    }
    PointCloud source = Clouds.normal(random, 400, 2).withWeights(weights);
    PointCloud target = Clouds.normal(random, 400, 2).withWeights(weights);
    Transport transport =
        SparSink.defaults().withSamples(32_000).withEpsilon(10).solve(source, target);
    double[] f = transport.potentials().source();
    double[] g = transport.potentials().target();
    double[] counts = new double[3];
    double[] priorMass = new double[1];
    transport
        .plan()
        .forEach(
            (i, j, mass) -> {
              counts[i % 2 + j % 2]++;
              priorMass[0] +=
                  mass * Math.exp((Clouds.cost(source, i, target, j, 2) - f[i] - g[j]) / 10);
            });
    // The roots are 1 and 3, so 16 shares split as 1, 2·3 and 9; 500 is five deviations.
    assertThat(counts).containsExactly(new double[] {2000, 12_000, 18_000}, within(500.0));
    assertThat(priorMass[0]).isCloseTo(1, within(0.03));
  }

  @Test
  void reportsAnInfeasibleSample() {
    PointCloud source = Clouds.weighted(random, 60, 2);
    PointCloud target = Clouds.weighted(random, 50, 2);
    SparSink solver = SparSink.defaults().withMaxIterations(300);
    Transport transport = solver.withSamples(70).solve(source, target);
    assertThat(transport.convergence().converged()).isFalse();
    assertThat(transport.convergence().marginalError())
        .isGreaterThan(0.3)
        .isCloseTo(Clouds.marginalError(transport), within(1e-12));
    assertThat(transport.cost())
        .isCloseTo(Clouds.cost(transport.plan(), source, target, 2), within(1e-5));
    assertThat(transport.source()).isSameAs(source);
    assertThatIllegalArgumentException().isThrownBy(() -> solver.withSamples(0));
  }
}
