package io.sinkslot.djl;

import io.sinkslot.Plan;
import io.sinkslot.Side;
import io.sinkslot.Transport;
import io.sinkslot.gradient.Gradient;
import io.sinkslot.gradient.PlanGradient;
import java.util.Locale;
import java.util.function.Consumer;

/** What an array is to a problem, and so which gradient it gets. */
enum Part {
  SOURCE_POINTS(2),
  TARGET_POINTS(2),
  SOURCE_WEIGHTS(1),
  TARGET_WEIGHTS(1),
  COSTS(2);

  private final int axes;

  Part(int axes) {
    this.axes = axes;
  }

  static Part points(Side side) {
    return side.pick(SOURCE_POINTS, TARGET_POINTS);
  }

  static Part weights(Side side) {
    return side.pick(SOURCE_WEIGHTS, TARGET_WEIGHTS);
  }

  /** Returns the number of axes without that of the batch. */
  int axes() {
    return axes;
  }

  /**
   * Returns the objective's gradient. The batch has refused, or reported, an unconverged result.
   */
  double[] of(Transport transport) {
    Gradient gradient = Gradient.ofUnconverged(transport);
    return switch (this) {
      case SOURCE_POINTS -> gradient.sourcePoints();
      case TARGET_POINTS -> gradient.targetPoints();
      case SOURCE_WEIGHTS -> gradient.sourceWeights();
      case TARGET_WEIGHTS -> gradient.targetWeights();
      case COSTS -> matrix(transport, transport.plan()::forEach);
    };
  }

  double[] of(Transport transport, PlanGradient gradient) {
    return switch (this) {
      case SOURCE_POINTS -> gradient.sourcePoints();
      case TARGET_POINTS -> gradient.targetPoints();
      case SOURCE_WEIGHTS -> gradient.sourceWeights();
      case TARGET_WEIGHTS -> gradient.targetWeights();
      case COSTS -> matrix(transport, gradient::forEachCost);
    };
  }

  /** Returns a value for every pair of points, row after row: 0 unless it is visited. */
  static double[] matrix(Transport transport, Consumer<Plan.EntryConsumer> entries) {
    int columns = transport.target().size();
    double[] values = new double[transport.source().size() * columns];
    entries.accept((i, j, value) -> values[i * columns + j] = value);
    return values;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
