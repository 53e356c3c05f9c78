package io.sinkslot.internal.policy.method;

import io.sinkslot.Convergence;
import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Settings;
import io.sinkslot.Shortcuts;
import io.sinkslot.Side;
import io.sinkslot.backend.Ability;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.policy.Machine;
import io.sinkslot.internal.policy.Scope;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/** The Sinkhorn divergence: three dense solves at one ε. */
public final class DivergenceMethod {
  private DivergenceMethod() {}

  public static Finding solve(
      String name, PointCloud source, PointCloud target, Settings settings) {
    if (settings.cost().form() == Cost.Form.GIVEN) {
      throw settings
          .cost()
          .refusal(
              name,
              "it must compare each cloud with itself; use the certified, exact or dense method");
    }
    Marginals marginals = settings.marginals();
    Scope.require(name, marginals, Marginals.Kind.UNBALANCED);
    if (!marginals.equals(marginals.reversed())) {
      throw new IllegalArgumentException(
          name
              + " needs the same penalty on both sides, or it could be negative; dense Sinkhorn takes two");
    }
    try (Machine machine = Machine.open(settings, name, Ability.ALL_PAIRS)) {
      Problem problem = Problem.of(source, target, settings);
      Settings shared =
          AutomaticSettings.withEpsilon(problem, DenseMethod.unsliced(settings)).withoutWarmStart();
      if (Twins.of(problem).isPresent() && marginals.total(source) == marginals.total(target)) {
        // One solve stands for all three, so that the terms cancel to the last bit.
        Finding only = DenseMethod.solve(machine, problem, shared.withPlain(false), 1);
        return debias(problem, only, only, only);
      }
      Finding sources = toItself(machine, problem.source(), shared);
      Finding targets = toItself(machine, problem.target(), shared);
      Settings started =
          settings
              .warmStart()
              .map(start -> shared.withWarmStart(addSelfTerms(start, 1, sources, targets)))
              .orElse(shared);
      return debias(problem, DenseMethod.solve(machine, problem, started, 1), sources, targets);
    }
  }

  /** Always by the symmetric step, which leaves one potential for both sides. */
  private static Finding toItself(Machine machine, PreparedCloud cloud, Settings settings) {
    Problem problem = Problem.of(cloud, cloud, settings.cost(), settings.marginals());
    return DenseMethod.solve(machine, problem, settings.withPlain(false), 1);
  }

  private static Finding debias(
      Problem problem, Finding between, Finding sources, Finding targets) {
    double epsilon = between.settings().epsilon().orElseThrow();
    double surplus = problem.total(Side.SOURCE) - problem.total(Side.TARGET);
    double divergence =
        between.figures().objective()
            - (sources.figures().objective() + targets.figures().objective()) / 2
            + epsilon / 2 * surplus * surplus;
    Convergence main = between.figures().convergence();
    Convergence first = sources.figures().convergence();
    Convergence second = targets.figures().convergence();
    Figures figures =
        new Figures(
            isNeverNegative(between.settings().cost()) ? Math.max(0, divergence) : divergence,
            between.figures().cost(),
            between.figures().mass(),
            new Convergence(
                main.converged() && first.converged() && second.converged(),
                main.iterations() + first.iterations() + second.iterations(),
                main.marginalError(),
                main.largestMarginalError()),
            addSelfTerms(between.figures().potentials(), -1, sources, targets));
    return new Finding(
        between.settings(),
        figures,
        between.entries(),
        between.plan(),
        new Debiased(
            problem.marginals().rule(Side.SOURCE),
            epsilon,
            between.shortcuts(),
            sources.shortcuts(),
            targets.shortcuts()));
  }

  /** Whether exp(−C/ε) is a positive definite kernel. */
  private static boolean isNeverNegative(Cost cost) {
    return cost.framedPower() <= (cost.form() == Cost.Form.EUCLIDEAN ? 2 : 1);
  }

  private static Potentials addSelfTerms(
      Potentials potentials, int sign, Finding sources, Finding targets) {
    return Potentials.of(
        add(potentials.source(), sign, sources.figures().potentials().source()),
        add(potentials.target(), sign, targets.figures().potentials().target()));
  }

  /** A warm start of the wrong size passes through, for the solve to refuse. */
  private static double[] add(double[] values, int sign, double[] self) {
    for (int at = 0; at < Math.min(values.length, self.length); at++) {
      values[at] += sign * self[at];
    }
    return values;
  }

  /** A cloud is both sides of its own term, which cancels the ½. */
  private record Debiased(
      Marginals.Rule rule, double epsilon, Shortcuts between, Shortcuts sources, Shortcuts targets)
      implements Shortcuts {
    @Override
    public Optional<double[]> pointGradient(Side side) {
      return difference(side, term -> term.pointGradient(side));
    }

    @Override
    public Optional<double[]> barycentricMap(Side side) {
      return between.barycentricMap(side);
    }

    @Override
    public Optional<double[]> extendedPotential(Side side) {
      return difference(side, term -> term.extendedPotential(side));
    }

    @Override
    public Optional<double[]> weightGradient(Side side) {
      return difference(side, term -> term.extendedPotential(side).map(this::slopes));
    }

    private double[] slopes(double[] potential) {
      return Arrays.stream(potential).map(at -> rule.worth(at) / rule.damping(epsilon)).toArray();
    }

    private Optional<double[]> difference(
        Side side, Function<Shortcuts, Optional<double[]>> reading) {
      return Optional.of(
          add(
              reading.apply(between).orElseThrow(),
              -1,
              reading.apply(side.pick(sources, targets)).orElseThrow()));
    }
  }
}
