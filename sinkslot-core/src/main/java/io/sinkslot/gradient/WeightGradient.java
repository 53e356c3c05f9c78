package io.sinkslot.gradient;

import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.Shortcuts;
import io.sinkslot.Side;
import io.sinkslot.Transport;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The gradient in one side's weights: by the envelope theorem, that of the dual. */
final class WeightGradient {
  private WeightGradient() {}

  static double[] of(Transport transport, Side side) {
    PointCloud cloud = transport.cloud(side);
    Shortcuts shortcuts = transport.shortcuts();
    Optional<double[]> everywhere =
        shortcuts
            .weightGradient(side)
            .or(() -> shortcuts.extendedPotential(side).map(at -> slopes(transport, side, at)));
    double[] gradient =
        everywhere.orElseGet(() -> slopes(transport, side, transport.potentials().on(side)));
    boolean normalised = !transport.settings().marginals().keepsTotals();
    double mean = 0;
    for (int i = 0; normalised && i < gradient.length; i++) {
      mean += cloud.weight(i) > 0 ? cloud.weight(i) * gradient[i] : 0;
    }
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] =
          cloud.weight(i) > 0 || everywhere.isPresent()
              ? (gradient[i] - mean) / (normalised ? cloud.totalWeight() : 1)
              : 0;
    }
    return gradient;
  }

  private static double[] slopes(Transport transport, Side side, double[] potential) {
    Marginals marginals = transport.settings().marginals();
    PointCloud cloud = transport.cloud(side);
    if (marginals.kind() == Marginals.Kind.PARTIAL) {
      double top =
          IntStream.range(0, potential.length)
              .filter(point -> cloud.weight(point) > 0)
              .mapToDouble(point -> potential[point])
              .max()
              .orElseThrow();
      return Arrays.stream(potential).map(value -> Math.min(0, value - top)).toArray();
    }
    if (marginals.equals(Marginals.balanced())) {
      return potential;
    }
    Marginals.Rule rule = marginals.rule(side);
    double epsilon = transport.settings().epsilon().orElse(0);
    double own = marginals.total(cloud);
    double other = marginals.total(transport.cloud(side.other()));
    // The dual's term ε·Σ(R − P) follows the weights through R.
    return switch (transport.shortcuts().prior()) {
      case NONE -> Arrays.stream(potential).map(rule::worth).toArray();
      case PRODUCT ->
          Arrays.stream(potential)
              .map(value -> rule.worth(value) / rule.damping(epsilon) + epsilon * (other - 1))
              .toArray();
      case FIXED -> {
        double entropy = epsilon * (Math.sqrt(own * other) - transport.mass()) / (2 * own);
        yield Arrays.stream(potential).map(value -> rule.worth(value) + entropy).toArray();
      }
    };
  }
}
