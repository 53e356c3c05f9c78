package io.sinkslot.internal.policy.method;

import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Settings;
import io.sinkslot.Shortcuts;
import io.sinkslot.Side;
import io.sinkslot.backend.Ability;
import io.sinkslot.backend.AllPairs;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Weightless;
import io.sinkslot.internal.policy.Machine;
import io.sinkslot.internal.policy.Scope;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.DoubleConsumer;

/** Dense Sinkhorn and SROT: all pairs, streamed. */
public final class DenseMethod {
  /** The marginal error that float32 leaves, for each ε in the mean cost of a pair. */
  private static final double FLOAT32_NOISE = 2e-8;

  private DenseMethod() {}

  /** Solves with the prior a⊗b. */
  public static Finding solve(
      String name, PointCloud source, PointCloud target, Settings settings) {
    Scope.require(name, settings.marginals(), Marginals.Kind.UNBALANCED);
    try (Machine machine = Machine.open(settings, name, Ability.ALL_PAIRS)) {
      return solve(machine, Problem.of(source, target, settings), unsliced(settings), 1);
    }
  }

  /** Solves with the prior (1 − γ)·Q + γ·a⊗b, for the sliced Q. */
  public static Finding solveSliced(
      String name, PointCloud source, PointCloud target, Settings settings, double gamma) {
    Scope.require(name, settings.marginals());
    if (settings.cost().form() == Cost.Form.GIVEN) {
      throw settings
          .cost()
          .refusal(
              name, "it needs both slices and all pairs; use the certified, exact or dense method");
    }
    try (Machine machine = Machine.open(settings, name, Ability.ALL_PAIRS)) {
      Problem problem = Problem.of(source, target, settings);
      return solve(
          machine,
          problem,
          settings.withDirections(settings.directionsFor(problem.dimension())),
          gamma);
    }
  }

  /** Returns the settings without directions, for a method that takes no slices. */
  static Settings unsliced(Settings settings) {
    return settings.withSlices(settings.slices());
  }

  static Finding solve(Machine machine, Problem problem, Settings settings, double gamma) {
    AllPairs pairs = new AllPairs(gamma, settings.plain() ? Optional.empty() : Twins.of(problem));
    Solution solution = EntropicSolve.run(machine, problem, new Streamed(problem, pairs), settings);
    Figures figures = solution.figures();
    return new Finding(
        solution.settings(),
        figures,
        OptionalLong.of(solution.prior().entries()),
        () -> solution.reader().streamed().orElseThrow(),
        new DenseReadings(solution, figures.potentials(), gamma));
  }

  private record Streamed(Problem problem, AllPairs pairs) implements PairSource {
    @Override
    public PriorSummary load(Engine engine, Settings settings, DoubleConsumer progress) {
      return engine.loadAllPairs(problem, pairs, settings, progress);
    }

    @Override
    public double priorTotal(double source, double target) {
      return pairs.independentShare() < 1 ? source : source * target;
    }

    /** Plain or not, these kernels round alike. */
    @Override
    public boolean outgrowsFloat32(Problem solved, Settings settings) {
      double meanSquare =
          PairCosts.of(
                  solved.sourcePoints(), solved.targetPoints(), solved.dimension(), solved.cost())
              .meanSquaredDistance(solved.sourceWeights(), solved.targetWeights());
      double noise =
          FLOAT32_NOISE
              * solved.cost().ofLength(Math.sqrt(meanSquare))
              * solved.costUnit()
              / settings.epsilon().orElseThrow();
      return AutomaticSettings.outgrowsFloat32(solved, settings.withPlain(false))
          || noise > Math.min(AutomaticSettings.totalError(solved, settings), 0.01);
    }

    /** The symmetric step gains nothing from ε-scaling or mixing. */
    @Override
    public Settings iterating(Settings settings) {
      return pairs.twins().isPresent() ? settings.withPlain(true) : settings;
    }
  }

  private record DenseReadings(Solution solution, Potentials potentials, double gamma)
      implements Shortcuts {
    @Override
    public Prior prior() {
      return gamma < 1 ? Prior.FIXED : Prior.PRODUCT;
    }

    @Override
    public Optional<double[]> pointGradient(Side side) {
      return solution.readings().pointGradient(side);
    }

    @Override
    public Optional<double[]> barycentricMap(Side side) {
      return solution.readings().barycentricMap(side);
    }

    /** A sliced prior has no pairs for a weightless point. */
    @Override
    public Optional<double[]> extendedPotential(Side side) {
      Problem problem = solution.problem();
      Settings settings = solution.settings();
      return gamma < 1
          ? Optional.empty()
          : Optional.of(
              Weightless.extend(
                  problem.source().original(),
                  problem.target().original(),
                  potentials,
                  side,
                  settings,
                  settings.epsilon().orElseThrow()));
    }
  }
}
