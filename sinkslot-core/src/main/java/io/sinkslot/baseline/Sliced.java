package io.sinkslot.baseline;

import io.sinkslot.Directions;
import io.sinkslot.Plan;
import io.sinkslot.PointCloud;
import io.sinkslot.Sampling;
import io.sinkslot.Settings;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.backend.Problem;
import io.sinkslot.cpu.CpuBackend;
import io.sinkslot.gradient.DifferentiableTransport;
import io.sinkslot.internal.policy.pairs.MethodSettings;
import io.sinkslot.parallel.Workers;
import io.sinkslot.slice.SlicedPrior;
import io.sinkslot.sparse.BlockedRows;
import java.util.Map;

/**
 * Sliced transport. The objective is the mean over L directions θ of the optimal 1D cost with
 * |⟨θ,x−y⟩|^p, with no root taken: a lower bound on the exact cost. The plan is the mean of the 1D
 * plans, SinkSLOT's prior, and its cost is an upper bound. The potentials are the mean of the 1D
 * potentials.
 *
 * <p>A solve takes memory linear in N + M, whatever L is. The slices are merged only when the plan
 * or its number of entries is asked for. It runs on the CPU only.
 */
public final class Sliced extends Solver<Sliced> {
  private static final long serialVersionUID = 1;
  private static final String NAME = "sliced";

  private Sliced(Settings settings) {
    super(settings);
  }

  /** Returns the solver with default settings. */
  public static Sliced defaults() {
    return new Sliced(Settings.defaults());
  }

  @Override
  public Sliced withSettings(Settings settings) {
    return new Sliced(settings);
  }

  @Override
  public String methodName() {
    return NAME;
  }

  @Override
  public Map<String, Object> methodSettings() {
    return new MethodSettings().slicing(settings()).toMap();
  }

  /** See {@link io.sinkslot.SinkSlot#withSlices}. */
  public Sliced withSlices(int slices) {
    return withSettings(settings().withSlices(slices));
  }

  /** See {@link io.sinkslot.SinkSlot#withSampling}. */
  public Sliced withSampling(Sampling sampling) {
    return withSettings(settings().withSampling(sampling));
  }

  /** See {@link io.sinkslot.SinkSlot#withDirections}. */
  public Sliced withDirections(Directions directions) {
    return withSettings(settings().withDirections(directions));
  }

  @Override
  public Transport solve(PointCloud source, PointCloud target) {
    Settings given = settings();
    CpuBackend.require(given, NAME);
    Problem problem = Problem.of(source, target, given.power());
    Settings used =
        Settings.defaults()
            .withPower(given.power())
            .withThreads(given.threads())
            .withSeed(given.seed())
            .withProgress(given.progress())
            .withCancellation(given.cancellation())
            .withSampling(given.sampling())
            .withDirections(given.directionsFor(problem.dimension()));
    return new Lifted(problem, used, new SliceMeans(problem, used));
  }

  private static final class Lifted extends Answer implements DifferentiableTransport {
    private static final int BYTES_PER_ENTRY = 12;

    private final Problem problem;
    private final SliceMeans means;

    Lifted(Problem problem, Settings settings, SliceMeans means) {
      super(
          NAME,
          problem.source().original(),
          problem.target().original(),
          settings,
          means.figures());
      this.problem = problem;
      this.means = means;
    }

    @Override
    Plan derivePlan() {
      Directions directions = settings().directions().orElseThrow();
      try (Workers workers = new Workers(settings().threads())) {
        BlockedRows prior =
            new SlicedPrior(workers).build(problem, directions, BYTES_PER_ENTRY, done -> {});
        return SparseMatrices.plan(
            SparseMatrices.rows(prior), prior.entries(), problem, "use fewer slices");
      }
    }

    @Override
    public double[] sourceGradient() {
      return means.sourceGradient();
    }

    @Override
    public double[] targetGradient() {
      return means.targetGradient();
    }
  }
}
