package io.sinkslot.baseline;

import io.sinkslot.Convergence;
import io.sinkslot.Plan;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Settings;
import io.sinkslot.Transport;
import org.jspecify.annotations.Nullable;

/** What the results of all baselines share: their figures, and a plan derived on first request. */
abstract class Answer implements Transport {
  /** The figures of a result, in the caller's order and units. */
  record Figures(double objective, double cost, Convergence convergence, Potentials potentials) {}

  private final String method;
  private final PointCloud source;
  private final PointCloud target;
  private final Settings settings;
  private final Figures figures;
  private @Nullable Plan plan;

  Answer(String method, PointCloud source, PointCloud target, Settings settings, Figures figures) {
    this.method = method;
    this.source = source;
    this.target = target;
    this.settings = settings;
    this.figures = figures;
  }

  /** Returns the settings without directions, for a method that takes no slices. */
  static Settings unsliced(Settings settings) {
    return settings.withSlices(settings.slices());
  }

  abstract Plan derivePlan();

  @Override
  public final String method() {
    return method;
  }

  @Override
  public final PointCloud source() {
    return source;
  }

  @Override
  public final PointCloud target() {
    return target;
  }

  @Override
  public final Settings settings() {
    return settings;
  }

  @Override
  public final double objective() {
    return figures.objective();
  }

  @Override
  public final double cost() {
    return figures.cost();
  }

  @Override
  public final Convergence convergence() {
    return figures.convergence();
  }

  @Override
  public final Potentials potentials() {
    return figures.potentials();
  }

  @Override
  public long entries() {
    return plan().entries();
  }

  @Override
  public final synchronized Plan plan() {
    if (plan == null) {
      plan = derivePlan();
    }
    return plan;
  }

  @Override
  public final String toString() {
    return method + "[objective=" + objective() + ", cost=" + cost() + ", " + convergence() + "]";
  }
}
