package io.sinkslot.gradient;

import io.sinkslot.SparsePlan;

/**
 * S = diag(c) − Pᵀ·diag(r)⁻¹·P, where r and c are the plan's own marginals: the Schur complement of
 * the paper's sensitivity matrix, and a graph Laplacian on the target points.
 *
 * <p>At small ε a row is one large entry and some tiny ones, and the two terms of S cancel. So a
 * row's values are always taken relative to that of its largest entry, its pivot, which keeps the
 * tiny terms to full precision.
 */
final class PlanLaplacian {
  private final SparsePlan plan;
  private final double[] rowMass;
  private final int[] pivot;

  PlanLaplacian(SparsePlan plan) {
    this.plan = plan;
    rowMass = new double[plan.rows()];
    pivot = new int[plan.rows()];
    for (int row = 0; row < plan.rows(); row++) {
      double largest = 0;
      for (int at = plan.rowStart(row); at < plan.rowStart(row + 1); at++) {
        rowMass[row] += plan.mass(at);
        if (plan.mass(at) > largest) {
          largest = plan.mass(at);
          pivot[row] = plan.target(at);
        }
      }
    }
  }

  SparsePlan plan() {
    return plan;
  }

  double rowMass(int row) {
    return rowMass[row];
  }

  /** Returns the target of a row's largest entry. */
  int pivot(int row) {
    return pivot[row];
  }

  /** Returns S·u. */
  double[] times(double[] values) {
    double[] product = new double[values.length];
    for (int row = 0; row < rowMass.length; row++) {
      if (rowMass[row] > 0) {
        int start = plan.rowStart(row);
        int end = plan.rowStart(row + 1);
        double base = values[pivot[row]];
        double sum = 0;
        for (int at = start; at < end; at++) {
          sum += plan.mass(at) * (values[plan.target(at)] - base);
        }
        double mean = sum / rowMass[row];
        for (int at = start; at < end; at++) {
          int target = plan.target(at);
          product[target] += plan.mass(at) * (values[target] - base - mean);
        }
      }
    }
    return product;
  }

  /** Returns the diagonal of S. */
  double[] diagonal() {
    double[] diagonal = new double[plan.columns()];
    for (int row = 0; row < rowMass.length; row++) {
      if (rowMass[row] > 0) {
        double rest = 0;
        for (int at = plan.rowStart(row); at < plan.rowStart(row + 1); at++) {
          if (plan.target(at) != pivot[row]) {
            rest += plan.mass(at);
            diagonal[plan.target(at)] += plan.mass(at) * (1 - plan.mass(at) / rowMass[row]);
          }
        }
        diagonal[pivot[row]] += rest * (1 - rest / rowMass[row]);
      }
    }
    return diagonal;
  }
}
