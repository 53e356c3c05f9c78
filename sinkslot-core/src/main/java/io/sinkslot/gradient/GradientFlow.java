package io.sinkslot.gradient;

import io.sinkslot.NotConvergedException;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import java.util.List;
import java.util.function.Consumer;

/**
 * Moves a cloud down the gradient of a solver's objective, towards a target, by the Euler steps x_i
 * ← x_i − h·∇_i / a_i. With uniform weights that is the paper's X − η·N·∇. Under unbalanced or
 * partial {@link io.sinkslot.Marginals} a point moves in proportion to the share of its weight that
 * it sends, so outliers stay.
 *
 * <p>Each solve starts from potentials predicted from the step before, and all use the ε of the
 * first. With {@link io.sinkslot.SinkSlot} the whole flow runs in one {@link
 * io.sinkslot.Workspace}, on any back end. Immutable and safe to share between threads.
 */
public final class GradientFlow {
  /**
   * Solvers hold masses in fixed point, which resolves smaller weights too coarsely to divide by.
   */
  private static final double LEAST_WEIGHT = 0x1p-52;

  /**
   * A step so many times longer than the clouds' first extent ends the flow, while its cause is
   * plain.
   */
  private static final double RUNAWAY = 100;

  /**
   * Where a flow stands.
   *
   * @param step the steps taken, 0 at the start
   * @param cloud the moving points, with the source's weights
   * @param objective the solver's objective from this cloud to the target
   * @param iterations the solver's iterations so far, over all steps
   * @param unconverged how many solves so far did not converge
   */
  public record State(
      int step, PointCloud cloud, double objective, long iterations, int unconverged) {}

  private final Solver<?> solver;
  private final int steps;
  private final double stepSize;
  private final boolean strict;

  private GradientFlow(Solver<?> solver, int steps, double stepSize, boolean strict) {
    this.solver = solver;
    this.steps = steps;
    this.stepSize = stepSize;
    this.strict = strict;
  }

  /** Returns the flow of a solver's objective, with the paper's 50 steps of size 0.05. */
  public static GradientFlow of(Solver<?> solver) {
    return new GradientFlow(solver, 50, 0.05, true);
  }

  /** Sets the number of steps, at least 1. */
  public GradientFlow withSteps(int steps) {
    Require.atLeastOne(steps, "the number of steps");
    return new GradientFlow(solver, steps, stepSize, strict);
  }

  /**
   * Sets the step size h. For p = 2 a step covers the share 2h of the way to the barycentric map,
   * at any scale of the data, so h ≥ 1 diverges. For other powers h is a length to the power 2 − p.
   */
  public GradientFlow withStepSize(double stepSize) {
    Require.positive(stepSize, "the step size");
    return new GradientFlow(solver, steps, stepSize, strict);
  }

  /** Goes on after a solve that did not converge, and counts it in {@link State#unconverged()}. */
  public GradientFlow allowingUnconverged() {
    return new GradientFlow(solver, steps, stepSize, false);
  }

  /** Runs the flow as {@link #run(PointCloud, PointCloud, Consumer)} does, with no listener. */
  public State run(PointCloud source, PointCloud target) {
    return run(source, target, state -> {});
  }

  /**
   * Runs the flow and returns its last state. Points of weight 0 stay where they are.
   *
   * @param listener told of the start and of the state after each step, on the calling thread
   * @throws NotConvergedException if a solve does not converge, unless that was allowed
   * @throws IllegalArgumentException as the solver does, or if the step size is so large that the
   *     points run away
   */
  public State run(PointCloud source, PointCloud target, Consumer<State> listener) {
    try (SolveSeries series = new SolveSeries(solver, List.of(target))) {
      PotentialForecast forecast = new PotentialForecast(solver.settings().cost(), stepSize);
      PointCloud cloud = source;
      Potentials start = solver.settings().warmStart().orElse(null);
      long iterations = 0;
      int unconverged = 0;
      double reach = RUNAWAY * extent(source, target);
      for (int step = 0; ; step++) {
        Transport transport = series.solve(cloud, 0, start);
        if (strict) {
          NotConvergedException.check(transport, "step " + step + " of the flow");
        }
        iterations += transport.convergence().iterations();
        unconverged += transport.convergence().converged() ? 0 : 1;
        State state = new State(step, cloud, transport.objective(), iterations, unconverged);
        listener.accept(state);
        if (step == steps) {
          return state;
        }
        cloud = moved(cloud, series.sourceGradient(transport), step, reach);
        start = forecast.next(transport, cloud);
      }
    }
  }

  /** Returns the largest difference in a coordinate from the target's first point. */
  private static double extent(PointCloud source, PointCloud target) {
    double extent = 0;
    for (PointCloud cloud : List.of(source, target)) {
      for (int i = 0; i < cloud.size(); i++) {
        for (int axis = 0; axis < cloud.dimension() && axis < target.dimension(); axis++) {
          extent =
              Math.max(extent, Math.abs(cloud.coordinate(i, axis) - target.coordinate(0, axis)));
        }
      }
    }
    return extent;
  }

  private PointCloud moved(PointCloud cloud, double[] gradient, int step, double reach) {
    double[] points = cloud.coordinates();
    int dimension = cloud.dimension();
    double total = solver.settings().marginals().total(cloud);
    for (int i = 0; i < cloud.size(); i++) {
      double weight = total * Math.max(cloud.weight(i), LEAST_WEIGHT);
      for (int at = i * dimension; at < (i + 1) * dimension; at++) {
        double move = stepSize * (gradient[at] / weight);
        points[at] -= move;
        if (!(Math.abs(move) <= reach)) {
          throw new IllegalArgumentException(
              "the flow diverged in step " + (step + 1) + "; use a step size below " + stepSize);
        }
      }
    }
    return cloud.withCoordinates(points);
  }
}
