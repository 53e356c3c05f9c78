package io.sinkslot.internal.policy.method;

import io.sinkslot.Convergence;
import io.sinkslot.Cost;
import io.sinkslot.Directions;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Shortcuts;
import io.sinkslot.Side;
import io.sinkslot.backend.Ability;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.Problem;
import io.sinkslot.backend.SliceAverages;
import io.sinkslot.internal.policy.Machine;
import io.sinkslot.internal.policy.Scope;
import io.sinkslot.internal.runtime.Monitor;
import java.util.Optional;
import java.util.OptionalLong;

/** Sliced transport: the 1D problems alone, with no solve on their pairs. */
public final class SlicedMethod {
  private SlicedMethod() {}

  public static Finding solve(String name, PointCloud source, PointCloud target, Settings given) {
    Scope.require(name, given.marginals());
    Cost cost = given.cost();
    if (cost.form() != Cost.Form.EUCLIDEAN || !cost.isConvex()) {
      throw cost.refusal(
          name,
          (cost.form() == Cost.Form.EUCLIDEAN
                  ? "at the power " + cost.power() + " matching in order is not optimal"
                  : "a projection does not keep it")
              + "; use the certified or the exact method");
    }
    try (Machine machine = Machine.open(given, name, Ability.SLICE_AVERAGES)) {
      Problem problem = Problem.of(source, target, given);
      Directions directions = given.directionsFor(problem.dimension());
      Monitor monitor = new Monitor(given.progress(), given.cancellation());
      SliceAverages averages =
          machine
              .engine()
              .averageSlices(problem, directions, done -> monitor.report("slicing", done));
      new CertifiedReferee(problem, given).requireRepresentable(averages.lineCost());
      Settings used =
          Settings.defaults()
              .withCost(given.cost())
              .withMarginals(given.marginals())
              .withBackend(given.backend())
              .withDevice(given.device())
              .withThreads(given.threads())
              .withSeed(given.seed())
              .withSampling(given.sampling())
              .withDirections(directions);
      double total = problem.total(Side.SOURCE);
      return new Finding(
          used,
          figures(problem, averages),
          OptionalLong.empty(),
          () ->
              Readings.plan(
                  problem, ScaledReader.scale(averages.plan(), total), "use fewer slices"),
          new Shortcuts() {
            @Override
            public Optional<double[]> pointGradient(Side side) {
              return Optional.of(
                  Readings.gradient(
                      problem, side, ScaledReader.scale(averages.gradient(side), total)));
            }
          });
    }
  }

  private static Figures figures(Problem problem, SliceAverages averages) {
    double[] f = averages.potential(Side.SOURCE);
    double[] g = averages.potential(Side.TARGET);
    MarginalError error =
        averages
            .sums()
            .error(problem.marginals(), problem.sourceWeights(), f, problem.targetWeights(), g);
    double total = problem.total(Side.SOURCE);
    return new Figures(
        total * averages.lineCost() * problem.costUnit(),
        total * averages.liftedCost() * problem.costUnit(),
        total,
        new Convergence(true, 0, error.total(), error.largest()),
        problem.toCallers(f, g));
  }
}
