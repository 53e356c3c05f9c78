package io.sinkslot.baseline;

import io.sinkslot.Convergence;
import io.sinkslot.Plan;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Settings;
import io.sinkslot.Shortcuts;
import io.sinkslot.Transport;
import io.sinkslot.internal.policy.method.Finding;
import org.jspecify.annotations.Nullable;

/** A baseline's result, whose plan is derived on first request. */
class Answer implements Transport {
  private final String method;
  private final PointCloud source;
  private final PointCloud target;
  private final Finding found;
  private @Nullable Plan plan;

  Answer(String method, PointCloud source, PointCloud target, Finding found) {
    this.method = method;
    this.source = source;
    this.target = target;
    this.found = found;
  }

  @Override
  public final Shortcuts shortcuts() {
    return found.shortcuts();
  }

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
    return found.settings();
  }

  @Override
  public final double objective() {
    return found.figures().objective();
  }

  @Override
  public final double cost() {
    return found.figures().cost();
  }

  @Override
  public final double mass() {
    return found.figures().mass();
  }

  @Override
  public final Convergence convergence() {
    return found.figures().convergence();
  }

  @Override
  public final Potentials potentials() {
    return found.figures().potentials();
  }

  @Override
  public final long entries() {
    return found.entries().orElseGet(() -> plan().entries());
  }

  @Override
  public final synchronized Plan plan() {
    if (plan == null) {
      plan = found.plan().get();
    }
    return plan;
  }

  @Override
  public final String toString() {
    return method + "[objective=" + objective() + ", cost=" + cost() + ", " + convergence() + "]";
  }
}
