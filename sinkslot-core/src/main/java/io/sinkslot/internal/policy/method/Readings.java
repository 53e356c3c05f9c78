package io.sinkslot.internal.policy.method;

import io.sinkslot.JobTooLargeException;
import io.sinkslot.Shortcuts;
import io.sinkslot.Side;
import io.sinkslot.SparsePlan;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.Barycentres;
import io.sinkslot.internal.geometry.PairSizes;
import io.sinkslot.internal.runtime.HeapBudget;
import java.util.Arrays;
import java.util.Optional;

/** Carries what an engine reads from a plan to the caller's order and units. */
public record Readings(Problem problem, PlanReader reader) implements Shortcuts {
  private Optional<PlanReader> from(Side side) {
    return side == Side.SOURCE ? Optional.of(reader) : reader.reversed();
  }

  @Override
  public Prior prior() {
    return Prior.FIXED;
  }

  @Override
  public Optional<double[]> pointGradient(Side side) {
    return from(side).map(oriented -> gradient(problem, side, oriented.sourceGradient()));
  }

  static double[] gradient(Problem problem, Side side, double[] scaled) {
    double[] gradient = problem.cloud(side).toCallers(scaled, problem.dimension());
    double unit = problem.costUnit() / problem.lengthUnit();
    for (int at = 0; at < gradient.length; at++) {
      gradient[at] *= unit;
    }
    return problem.callersCost().pullBack(problem.cloud(side).original(), gradient);
  }

  /** A point of weight 0 stays where it is. */
  @Override
  public Optional<double[]> barycentricMap(Side side) {
    PreparedCloud cloud = problem.cloud(side);
    return from(side)
        .map(
            oriented ->
                cloud.isOriginal()
                    ? places(cloud, oriented.barycentricMap())
                    : throughRows(cloud, problem.cloud(side.other()), oriented.plan()));
  }

  /** An engine averages embedded points, which the caller's cannot be had from. */
  private double[] throughRows(PreparedCloud own, PreparedCloud other, PlanRows rows) {
    int[] columns = new int[other.size()];
    double[] masses = new double[other.size()];
    return Barycentres.of(
        problem.callersCost(),
        own.original(),
        other.original(),
        visitor -> {
          for (int row = 0; row < own.size(); row++) {
            rows.copy(row, columns, masses, 0);
            for (int at = 0, length = rows.length(row); at < length; at++) {
              visitor.accept(own.origin()[row], other.origin()[columns[at]], masses[at]);
            }
          }
        });
  }

  private double[] places(PreparedCloud cloud, double[] scaled) {
    int dimension = problem.dimension();
    double[] places = cloud.original().coordinates();
    int[] origin = cloud.origin();
    for (int i = 0; i < origin.length; i++) {
      for (int axis = 0; axis < dimension; axis++) {
        places[origin[i] * dimension + axis] =
            problem.centre()[axis] + scaled[i * dimension + axis] * problem.lengthUnit();
      }
    }
    return places;
  }

  /**
   * Returns a stored plan in the caller's order.
   *
   * @throws JobTooLargeException if it does not fit in memory
   */
  public static SparsePlan plan(Problem problem, PlanRows rows, String remedy) {
    int[] sourceOrigin = problem.source().origin();
    int[] targetOrigin = problem.target().origin();
    int[] rowStart = new int[problem.source().original().size() + 1];
    long entries = 0;
    for (int row = 0; row < sourceOrigin.length; row++) {
      rowStart[sourceOrigin[row] + 1] = rows.length(row);
      entries += rowStart[sourceOrigin[row] + 1];
    }
    if (entries > Integer.MAX_VALUE - 8) {
      throw new JobTooLargeException(
          "a plan holds fewer than 2^31 entries, and this has " + entries + "; " + remedy);
    }
    HeapBudget.require(PairSizes.LISTED * entries, "a plan of " + entries + " entries", remedy);
    for (int row = 1; row < rowStart.length; row++) {
      rowStart[row] += rowStart[row - 1];
    }
    return SparsePlan.filled(
        problem.target().original().size(),
        rowStart,
        (targets, masses) -> {
          for (int row = 0; row < sourceOrigin.length; row++) {
            rows.copy(row, targets, masses, rowStart[sourceOrigin[row]]);
          }
          Arrays.setAll(targets, at -> targetOrigin[targets[at]]);
        });
  }
}
