package io.sinkslot.internal.policy.align;

import io.sinkslot.SparsePlan;

/** The mass of a plan, its centres on both sides, and Σ P_ij y_j x_iᵀ about those centres. */
final class PlanMoments {
  final double mass;
  final double[] sourceMean;
  final double[] targetMean;
  final double[][] cross;

  PlanMoments(SparsePlan plan, Body source, Body target) {
    sourceMean = new double[source.dimension()];
    targetMean = new double[target.dimension()];
    cross = new double[target.dimension()][source.dimension()];
    double total = 0;
    for (int row = 0; row < plan.rows(); row++) {
      double[] received = new double[target.dimension()];
      double sent = 0;
      for (int entry = plan.rowStart(row); entry < plan.rowStart(row + 1); entry++) {
        Matrices.add(received, plan.mass(entry), target.points[plan.target(entry)]);
        sent += plan.mass(entry);
      }
      Matrices.add(sourceMean, sent, source.points[row]);
      Matrices.add(targetMean, 1, received);
      Matrices.addOuter(cross, 1, received, source.points[row]);
      total += sent;
    }
    mass = total;
    Matrices.scale(sourceMean, 1 / Math.max(mass, Double.MIN_NORMAL));
    Matrices.scale(targetMean, 1 / Math.max(mass, Double.MIN_NORMAL));
    Matrices.addOuter(cross, -mass, targetMean, sourceMean);
  }
}
