package io.sinkslot;

import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.backend.Problem;
import io.sinkslot.sinkhorn.Outcome;
import java.util.function.Function;

/**
 * Reads the plan of a finished solve by loading its problem and potentials into a new engine, so
 * that a result need hold no device memory. The stages are deterministic, so the plan is the same.
 */
record Replay(Backend backend, Problem problem, Settings settings, Outcome outcome)
    implements PlanReader {
  private <T> T read(Function<Engine, T> reading) {
    try (Engine engine = backend.open(settings)) {
      engine.load(problem, settings, done -> {});
      engine.setEpsilon(outcome.epsilon());
      engine.setPotentials(outcome.sourcePotential(), outcome.targetPotential());
      return reading.apply(engine);
    }
  }

  @Override
  public PlanRows plan() {
    return read(Engine::plan);
  }

  @Override
  public double[] sourceGradient() {
    return read(Engine::sourceGradient);
  }

  @Override
  public double[] barycentricMap() {
    return read(Engine::barycentricMap);
  }
}
