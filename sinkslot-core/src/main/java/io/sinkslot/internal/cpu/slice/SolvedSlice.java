package io.sinkslot.internal.cpu.slice;

import io.sinkslot.Directions;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Projections;
import java.util.Arrays;

/** One slice's 1D problem, solved and differentiated. One thread reuses an instance. */
final class SolvedSlice {
  /** What a slice gives each point of one side. */
  static final class Positions {
    final double[] positions;
    final double[] potential;

    /** The derivative of the 1D cost in the position. */
    final double[] slope;

    /** The point's mass that the plan leaves unmoved, in fixed point. */
    final long[] unmoved;

    Positions(int points) {
      positions = new double[points];
      potential = new double[points];
      slope = new double[points];
      unmoved = new long[points];
    }

    void start(double[] points, long[] masses, double[] direction) {
      Projections.project(points, direction, positions);
      Arrays.fill(slope, 0);
      System.arraycopy(masses, 0, unmoved, 0, masses.length);
    }
  }

  final Positions source;
  final Positions target;
  double[] direction = {};
  double lineCost;
  double liftedCost;

  private final Problem problem;
  private final PairCosts costs;
  private final LinePlan line;

  SolvedSlice(Problem problem) {
    this.problem = problem;
    costs =
        PairCosts.of(
            problem.sourcePoints(), problem.targetPoints(), problem.dimension(), problem.cost());
    source = new Positions(problem.source().size());
    target = new Positions(problem.target().size());
    line = new LinePlan(problem.source().size(), problem.target().size());
  }

  void solve(Directions directions, int slice) {
    direction = directions.get(slice);
    line.solve(problem, directions, slice);
    source.start(problem.sourcePoints(), problem.sourceMasses(), direction);
    target.start(problem.targetPoints(), problem.targetMasses(), direction);
    lineCost = 0;
    liftedCost = 0;
    int lastSource = -1;
    int lastTarget = line.targets()[0];
    target.potential[lastTarget] = 0;
    for (int piece = 0; piece < line.pieces(); piece++) {
      int i = line.sources()[piece];
      int j = line.targets()[piece];
      // Potentials that are tight on a monotone staircase are feasible on all pairs. Where both
      // sides advance at once, the staircase passes through a pair without mass.
      if (i != lastSource) {
        source.potential[i] = cost(i, lastTarget) - target.potential[lastTarget];
      }
      if (j != lastTarget) {
        target.potential[j] = cost(i, j) - source.potential[i];
      }
      move(i, j, line.masses()[piece]);
      lastSource = i;
      lastTarget = j;
    }
  }

  private double cost(int i, int j) {
    return problem.cost().between(source.positions, i, target.positions, j, 1);
  }

  private void move(int i, int j, long piece) {
    double mass = (double) piece / (double) problem.totalMass();
    lineCost += mass * cost(i, j);
    liftedCost += mass * costs.at(i, j);
    problem.cost().addGradient(source.positions, i, target.positions, j, 1, mass, source.slope);
    problem.cost().addGradient(target.positions, j, source.positions, i, 1, mass, target.slope);
    source.unmoved[i] -= piece;
    target.unmoved[j] -= piece;
  }
}
