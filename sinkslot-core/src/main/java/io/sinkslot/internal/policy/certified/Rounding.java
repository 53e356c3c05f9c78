package io.sinkslot.internal.policy.certified;

import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.Groups;
import io.sinkslot.internal.geometry.Shipments;

/** Turns a plan with nearly the right marginals into a sparse one with exactly the right ones. */
public final class Rounding {
  /** Entries below this share of both their points are dropped, to keep the plan small. */
  private static final double NEGLIGIBLE = 1e-5;

  private Rounding() {}

  /**
   * Scales down what exceeds a marginal, places what is then missing on the support where it can,
   * and matches the rest in index order.
   *
   * @param approximate a mass for each entry of the support, in fixed-point units
   */
  public static Shipments round(
      Support support, double[] approximate, long[] sourceMasses, long[] targetMasses) {
    int[] rowStart = support.rowStart();
    int[] columns = support.columns();
    double[] columnScale = new double[targetMasses.length];
    for (int entry = 0; entry < approximate.length; entry++) {
      columnScale[columns[entry]] += approximate[entry];
    }
    for (int column = 0; column < columnScale.length; column++) {
      columnScale[column] = Math.min(1, (double) targetMasses[column] / columnScale[column]);
    }
    long[] supply = sourceMasses.clone();
    long[] demand = targetMasses.clone();
    long[] masses = new long[approximate.length];
    for (int row = 0; row < supply.length; row++) {
      double sum = 0;
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        sum += approximate[entry] * columnScale[columns[entry]];
      }
      double rowScale = Math.min(1, (double) sourceMasses[row] / sum);
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        int column = columns[entry];
        double scaled = approximate[entry] * columnScale[column] * rowScale;
        if (scaled > NEGLIGIBLE * (double) Math.min(sourceMasses[row], targetMasses[column])) {
          masses[entry] = Math.min((long) scaled, Math.min(supply[row], demand[column]));
          supply[row] -= masses[entry];
          demand[column] -= masses[entry];
        }
      }
    }
    for (int row = 0; row < supply.length; row++) {
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        long extra = masses[entry] > 0 ? Math.min(supply[row], demand[columns[entry]]) : 0;
        masses[entry] += extra;
        supply[row] -= extra;
        demand[columns[entry]] -= extra;
      }
    }
    Shipments plan = Groups.matchInOrder(supply, demand);
    for (int row = 0; row < supply.length; row++) {
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        plan.add(row, columns[entry], masses[entry]);
      }
    }
    return plan;
  }
}
