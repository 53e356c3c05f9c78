package io.sinkslot.internal.policy.align;

import io.sinkslot.Settings;
import io.sinkslot.internal.policy.certified.WarmStart;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The descent from one start in one scene. It keeps a step only if that lowers the objective.
 *
 * <p>A plan absorbs most of an error of pose, so plain steps crawl, the more the rounder the clouds
 * are. Each step therefore starts beyond the last fit, with a momentum that a failure resets.
 */
final class Contender {
  /** A fit that gains less than this share of the solves' gap ends the descent. */
  private static final double SETTLED_SHARE = 0.02;

  /** After k good steps in a row, the next goes k / (k + this) of the last one beyond its fit. */
  private static final double LAG = 1;

  private final Scene scene;
  private final List<Double> values = new ArrayList<>();
  private Pose next;
  private WarmStart start = WarmStart.NEAREST;
  private Scene.@Nullable Step best;
  private int streak;
  private int steps;
  private boolean settled;

  Contender(Scene scene, Pose start) {
    this.scene = scene;
    next = start;
  }

  /** Starts its first solve from the plan of another contender, if one is at about this pose. */
  void learnFrom(List<Contender> others) {
    for (Contender other : others) {
      if (best == null && other.best != null && scene.areAlike(other.best.pose(), next)) {
        start = other.start;
      }
    }
  }

  void step(Settings settings, double gap) {
    Scene.Step step = scene.step(next, settings, gap, start);
    steps++;
    if (best != null && step.value() >= best.value()) {
      settled = streak == 0;
      streak = 0;
      next = best.pose();
      return;
    }
    streak += best == null ? 0 : 1;
    next = best == null ? step.pose() : step.pose().beyond(best.pose(), streak / (streak + LAG));
    best = step;
    start = WarmStart.from(step.solve());
    values.add(step.value());
    settled =
        Math.min(step.value(), step.gain() - SETTLED_SHARE * gap * step.stake())
            <= scene.negligible;
  }

  /** Returns the best step so far; there must have been one. */
  Scene.Step best() {
    return Objects.requireNonNull(best);
  }

  double value() {
    return best().value();
  }

  /** Returns the value after each step that was kept. */
  List<Double> values() {
    return List.copyOf(values);
  }

  int steps() {
    return steps;
  }

  boolean isSettled() {
    return settled;
  }
}
