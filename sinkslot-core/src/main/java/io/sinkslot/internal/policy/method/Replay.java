package io.sinkslot.internal.policy.method;

import io.sinkslot.Plan;
import io.sinkslot.Settings;
import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.internal.policy.Machine;
import io.sinkslot.internal.policy.sinkhorn.Outcome;
import java.util.Optional;
import java.util.function.Function;

/**
 * Reads the plan of a finished solve by loading its pairs and potentials into a new engine, so that
 * a result need hold no device memory. The stages are deterministic, so the plan is the same.
 *
 * @param reversible whether that engine reads from the target's side too
 */
record Replay(PairSource pairs, Settings settings, Outcome outcome, boolean reversible)
    implements PlanReader {
  private <T> T read(Settings where, Function<Engine, T> reading) {
    try (Engine engine = Backend.named(where.backend()).open(where)) {
      pairs.load(engine, where, done -> {});
      engine.setEpsilon(outcome.epsilon());
      engine.setPotentials(outcome.sourcePotential(), outcome.targetPotential());
      return reading.apply(engine);
    }
  }

  @Override
  public PlanRows plan() {
    return read(settings, Engine::plan);
  }

  @Override
  public double[] sourceGradient() {
    return read(settings, Engine::sourceGradient);
  }

  @Override
  public double[] barycentricMap() {
    return read(settings, Engine::barycentricMap);
  }

  /** Such a plan is used many times, so it lives on the host. */
  @Override
  public Optional<Plan> streamed() {
    return read(Machine.onHost(settings), engine -> engine.detach().flatMap(PlanReader::streamed));
  }

  @Override
  public Optional<PlanReader> reversed() {
    return reversible ? Optional.of(new Reversed()) : Optional.empty();
  }

  private final class Reversed implements PlanReader {
    @Override
    public PlanRows plan() {
      return read(settings, engine -> engine.reversed().orElseThrow().plan());
    }

    @Override
    public double[] sourceGradient() {
      return read(settings, engine -> engine.reversed().orElseThrow().sourceGradient());
    }

    @Override
    public double[] barycentricMap() {
      return read(settings, engine -> engine.reversed().orElseThrow().barycentricMap());
    }
  }
}
