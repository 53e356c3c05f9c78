package io.sinkslot.marginals;

import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.Side;
import io.sinkslot.Transport;
import io.sinkslot.testing.Clouds;
import java.util.Arrays;

/** The objectives of docs/problems.md, from a result's plan and with no solver code. */
final class ByHand {
  private ByHand() {}

  static double[] weights(Transport transport, Side side) {
    PointCloud cloud = transport.cloud(side);
    double total = transport.settings().marginals().keepsTotals() ? cloud.totalWeight() : 1;
    return Arrays.stream(cloud.weights()).map(weight -> weight * total).toArray();
  }

  static double[] sums(Transport transport, Side side) {
    double[] sums = new double[transport.cloud(side).size()];
    side.forEach(transport.plan(), (own, other, mass) -> sums[own] += mass);
    return sums;
  }

  /** Leaves out masses up to the negligible one, which an entropic plan has on forbidden pairs. */
  static double cost(Transport transport, double[][] matrix, double negligible) {
    double[] cost = {0};
    transport
        .plan()
        .forEach((i, j, mass) -> cost[0] += mass > negligible ? mass * matrix[i][j] : 0);
    return cost[0];
  }

  static double kl(double p, double q) {
    return p == 0 ? q : p * Math.log(p / q) - p + q;
  }

  static double penalties(Transport transport) {
    Marginals marginals = transport.settings().marginals();
    double total = 0;
    for (Side side : Side.values()) {
      double[] weights = weights(transport, side);
      double[] sums = sums(transport, side);
      for (int point = 0;
          Double.isFinite(marginals.penalty(side)) && point < sums.length;
          point++) {
        total += marginals.penalty(side) * kl(sums[point], weights[point]);
      }
    }
    return total;
  }

  static double[][] squaredDistances(PointCloud source, PointCloud target) {
    double[][] matrix = new double[source.size()][target.size()];
    for (int i = 0; i < matrix.length; i++) {
      int row = i;
      Arrays.setAll(matrix[i], j -> Clouds.cost(source, row, target, j, 2));
    }
    return matrix;
  }
}
