package io.sinkslot.baseline;

import io.sinkslot.Convergence;
import io.sinkslot.EntropicSolver;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Settings;
import io.sinkslot.Transport;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.backend.Problem;
import io.sinkslot.cpu.CpuBackend;
import io.sinkslot.dense.DenseSolution;
import io.sinkslot.dense.Twins;
import io.sinkslot.internal.policy.pairs.MethodSettings;
import io.sinkslot.parallel.Workers;
import io.sinkslot.sinkhorn.AutomaticSettings;
import java.util.Arrays;
import java.util.Map;

/**
 * The Sinkhorn divergence OT_ε(μ,ν) − ½·OT_ε(μ,μ) − ½·OT_ε(ν,ν), where OT_ε is the objective of
 * {@link DenseSinkhorn}. It is 0 from a cloud to itself, and never negative for p ≤ 2.
 *
 * <p>The result's plan, cost and marginal errors are those from source to target. Its potentials
 * and gradients are the divergence's own. It has converged if all three solves have; each has the
 * iteration limit to itself, and the result counts the iterations of all.
 */
public final class SinkhornDivergence extends EntropicSolver<SinkhornDivergence> {
  private static final long serialVersionUID = 1;
  private static final String NAME = "sinkhorn-divergence";

  private SinkhornDivergence(Settings settings) {
    super(settings);
  }

  /** Returns the solver with default settings. */
  public static SinkhornDivergence defaults() {
    return new SinkhornDivergence(Settings.defaults());
  }

  @Override
  public SinkhornDivergence withSettings(Settings settings) {
    return new SinkhornDivergence(settings);
  }

  @Override
  public String methodName() {
    return NAME;
  }

  @Override
  public Map<String, Object> methodSettings() {
    return new MethodSettings().scaling(settings()).toMap();
  }

  @Override
  public Transport solve(PointCloud source, PointCloud target) {
    CpuBackend.require(settings(), NAME);
    Problem problem = Problem.of(source, target, settings().power());
    double epsilon = AutomaticSettings.resolve(problem, settings()).epsilon().orElseThrow();
    Settings shared = Answer.unsliced(settings()).withEpsilon(epsilon).withoutWarmStart();
    try (Workers workers = new Workers(shared.threads())) {
      if (Twins.of(problem).isPresent()) {
        // One solve stands for all three, so that the terms cancel to the last bit.
        DenseSolution only =
            DenseSolution.solve(problem, shared.withPlain(false), null, 0, workers);
        DenseAnswer self = new DenseAnswer(NAME, only);
        return new Debiased(only, self, self);
      }
      DenseAnswer sources = toItself(problem.source(), shared, workers);
      DenseAnswer targets = toItself(problem.target(), shared, workers);
      Settings started =
          settings()
              .warmStart()
              .map(start -> shared.withWarmStart(addSelfTerms(start, 1, sources, targets)))
              .orElse(shared);
      return new Debiased(
          DenseSolution.solve(problem, started, null, 0, workers), sources, targets);
    }
  }

  /** Always by the symmetric step, which leaves one potential for both sides. */
  private static DenseAnswer toItself(PreparedCloud cloud, Settings settings, Workers workers) {
    Problem problem = Problem.of(cloud, cloud, settings.power());
    return new DenseAnswer(
        NAME, DenseSolution.solve(problem, settings.withPlain(false), null, 0, workers));
  }

  private static Potentials addSelfTerms(
      Potentials potentials, int sign, Transport sources, Transport targets) {
    return Potentials.of(
        addSelfTerm(potentials.source(), sign, sources.potentials().source()),
        addSelfTerm(potentials.target(), sign, targets.potentials().target()));
  }

  /** A warm start of the wrong size passes through, for the loop to refuse. */
  private static double[] addSelfTerm(double[] potential, int sign, double[] self) {
    for (int i = 0; i < Math.min(potential.length, self.length); i++) {
      potential[i] += sign * self[i];
    }
    return potential;
  }

  private static final class Debiased extends DenseAnswer {
    private final DenseAnswer sources;
    private final DenseAnswer targets;

    Debiased(DenseSolution between, DenseAnswer sources, DenseAnswer targets) {
      super(NAME, between, debias(new DenseAnswer(NAME, between), sources, targets));
      this.sources = sources;
      this.targets = targets;
    }

    private static Figures debias(Transport between, Transport sources, Transport targets) {
      double divergence = between.objective() - (sources.objective() + targets.objective()) / 2;
      Convergence main = between.convergence();
      return new Figures(
          between.settings().power() <= 2 ? Math.max(0, divergence) : divergence,
          between.cost(),
          new Convergence(
              main.converged()
                  && sources.convergence().converged()
                  && targets.convergence().converged(),
              main.iterations()
                  + sources.convergence().iterations()
                  + targets.convergence().iterations(),
              main.marginalError(),
              main.largestMarginalError()),
          addSelfTerms(between.potentials(), -1, sources, targets));
    }

    @Override
    public double[] sourceGradient() {
      return minus(super.sourceGradient(), sources.sourceGradient());
    }

    @Override
    public double[] targetGradient() {
      return minus(super.targetGradient(), targets.targetGradient());
    }

    /** A cloud is both sides of its own term, which cancels the ½. */
    private static double[] minus(double[] between, double[] self) {
      Arrays.setAll(between, at -> between[at] - self[at]);
      return between;
    }
  }
}
