package io.sinkslot.gradient;

import io.sinkslot.Plan;
import io.sinkslot.Side;
import java.util.Arrays;

/**
 * S = (1 + κ₂)·diag(c) − Pᵀ·diag(r)⁻¹·P / (1 + κ₁), where r and c are the plan's own marginals and
 * a side's slack κ is ε/ρ: the Schur complement of the paper's sensitivity matrix. With no slack it
 * is a graph Laplacian on the target points.
 *
 * <p>At small ε a row is one large entry and some tiny ones, and the two terms of S cancel. So a
 * row's values are always taken relative to that of its largest entry, its pivot, which keeps the
 * tiny terms to full precision.
 */
final class PlanLaplacian {
  /** Writes a value for each entry of a row. */
  interface RowValues {
    void write(PlanRow row, double[] values);
  }

  /** Takes a row's λ, and P_ij·(v_ij − λ) for each of its entries. */
  interface Deviations {
    void accept(PlanRow row, double level, double[] weighted);
  }

  private final Plan plan;
  private final PlanRow.Sequence rows;
  private final double sourceSlack;
  private final double targetSlack;
  private final double[] rowMass;
  private final double[] columnMass;

  PlanLaplacian(Plan plan, double sourceSlack, double targetSlack) {
    this.plan = plan;
    this.sourceSlack = sourceSlack;
    this.targetSlack = targetSlack;
    rows = PlanRow.of(plan);
    rowMass = new double[plan.rows()];
    columnMass = new double[plan.columns()];
    rows.forEach(
        row -> {
          rowMass[row.source()] = row.total();
          addTo(columnMass, row, row.masses());
        });
  }

  Plan plan() {
    return plan;
  }

  double slack(Side side) {
    return side == Side.SOURCE ? sourceSlack : targetSlack;
  }

  /** Returns r or c, which the caller must not change. */
  double[] marginal(Side side) {
    return side.pick(rowMass, columnMass);
  }

  /** Returns whether S takes the constants on each connected component to 0. */
  boolean isSingular() {
    return sourceSlack == 0 && targetSlack == 0;
  }

  /** Visits each row's deviations from its level λ, the mean of its values over 1 + κ₁. */
  void forEachDeviation(RowValues source, Deviations consumer) {
    double[] values = new double[columnMass.length];
    double released = sourceSlack / (1 + sourceSlack);
    rows.forEach(
        row -> {
          source.write(row, values);
          double[] masses = row.masses();
          double base = values[row.pivot()];
          double sum = 0;
          for (int at = 0; at < masses.length; at++) {
            sum += masses[at] * (values[at] - base);
          }
          double mean = sum / row.total();
          double above = mean - released * (base + mean);
          for (int at = 0; at < masses.length; at++) {
            values[at] = masses[at] * (values[at] - base - above);
          }
          consumer.accept(row, (base + mean) / (1 + sourceSlack), values);
        });
  }

  /** Returns the sums of those deviations over each column. */
  double[] columnDeviations(RowValues source) {
    double[] sums = new double[columnMass.length];
    forEachDeviation(source, (row, level, weighted) -> addTo(sums, row, weighted));
    return sums;
  }

  private static void addTo(double[] columns, PlanRow row, double[] values) {
    int[] targets = row.targets();
    for (int at = 0; at < targets.length; at++) {
      columns[targets[at]] += values[at];
    }
  }

  /** Returns S·u. */
  double[] times(double[] vector) {
    double[] product =
        columnDeviations(
            (row, values) -> {
              int[] targets = row.targets();
              for (int at = 0; at < targets.length; at++) {
                values[at] = vector[targets[at]];
              }
            });
    Arrays.setAll(product, j -> product[j] + targetSlack * columnMass[j] * vector[j]);
    return product;
  }

  /** Returns the diagonal of S. */
  double[] diagonal() {
    double[] diagonal = Arrays.stream(columnMass).map(mass -> targetSlack * mass).toArray();
    rows.forEach(
        row -> {
          double[] masses = row.masses();
          double besidePivot = 0;
          for (int at = 0; at < masses.length; at++) {
            besidePivot += at == row.pivot() ? 0 : masses[at];
          }
          for (int at = 0; at < masses.length; at++) {
            double others = at == row.pivot() ? besidePivot : row.total() - masses[at];
            diagonal[row.targets()[at]] +=
                masses[at] * (others / row.total() + sourceSlack) / (1 + sourceSlack);
          }
        });
    return diagonal;
  }
}
