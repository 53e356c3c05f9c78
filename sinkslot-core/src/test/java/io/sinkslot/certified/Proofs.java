package io.sinkslot.certified;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.PointCloud;
import java.math.BigDecimal;

/** Checks a certificate by brute force, from the public result alone and with no solver code. */
final class Proofs {
  private Proofs() {}

  static void assertProves(CertifiedTransport transport, double gap) {
    assertValid(transport);
    assertThat(transport.gap()).isLessThanOrEqualTo(gap);
    assertThat(transport.cost()).isLessThanOrEqualTo((1 + gap) * transport.lowerBound());
    assertThat(transport.convergence().converged()).isTrue();
  }

  static void assertValid(CertifiedTransport transport) {
    assertPlan(transport);
    assertPotentials(transport);
    assertThat(transport.lowerBound()).isBetween(0.0, transport.cost());
  }

  private static void assertPlan(CertifiedTransport transport) {
    double[][] x = transport.source().points();
    double[][] y = transport.target().points();
    double[] supply = transport.source().weights();
    double[] demand = transport.target().weights();
    double[] cost = {0};
    double[] least = {Double.POSITIVE_INFINITY};
    transport
        .plan()
        .forEach(
            (i, j, mass) -> {
              supply[i] -= mass;
              demand[j] -= mass;
              cost[0] += mass * cost(x[i], y[j], transport.settings().power());
              least[0] = Math.min(least[0], mass);
            });
    double error = 0;
    for (double[] side : new double[][] {supply, demand}) {
      for (double rest : side) {
        error += Math.abs(rest);
      }
    }
    assertThat(least[0]).as("least mass").isPositive();
    assertThat(error).as("marginal error").isLessThan(1e-12);
    assertThat(transport.convergence().marginalError()).isCloseTo(error, within(1e-13));
    assertThat(transport.cost()).as("cost").isCloseTo(cost[0], within(1e-12 * cost[0]));
  }

  private static void assertPotentials(CertifiedTransport transport) {
    double[][] x = transport.source().points();
    double[][] y = transport.target().points();
    double[] f = transport.potentials().source();
    double[] g = transport.potentials().target();
    double power = transport.settings().power();
    long violations = 0;
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < y.length; j++) {
        violations += f[i] + g[j] <= cost(x[i], y[j], power) ? 0 : 1;
      }
    }
    assertThat(violations).as("pairs with f + g above the cost").isZero();
    double value = weigh(transport.source(), f).add(weigh(transport.target(), g)).doubleValue();
    // Weights are themselves rounded, by about 1e-16 each.
    double rounding = 1e-15 * (largest(transport.source(), f) + largest(transport.target(), g));
    assertThat(transport.lowerBound()).as("lower bound").isCloseTo(value, within(rounding));
  }

  private static double cost(double[] x, double[] y, double power) {
    double squared = 0;
    for (int axis = 0; axis < x.length; axis++) {
      squared += (x[axis] - y[axis]) * (x[axis] - y[axis]);
    }
    return Math.pow(Math.sqrt(squared), power);
  }

  private static BigDecimal weigh(PointCloud cloud, double[] potentials) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int point = 0; point < potentials.length; point++) {
      sum =
          sum.add(new BigDecimal(cloud.weight(point)).multiply(new BigDecimal(potentials[point])));
    }
    return sum;
  }

  private static double largest(PointCloud cloud, double[] potentials) {
    double largest = 0;
    for (int point = 0; point < potentials.length; point++) {
      largest = Math.max(largest, cloud.weight(point) > 0 ? Math.abs(potentials[point]) : 0);
    }
    return largest;
  }
}
