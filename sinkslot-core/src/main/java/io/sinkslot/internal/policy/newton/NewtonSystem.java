package io.sinkslot.internal.policy.newton;

import io.sinkslot.internal.geometry.Indices;
import io.sinkslot.internal.runtime.Strides;
import java.util.Arrays;

/**
 * The linear system of a Newton step. A row with mass m and shares π adds (m/ε)(diag π − ππᵀ) to
 * the matrix: the Laplacian of a clique of columns. The preconditioner takes in its place the star
 * of the row's {@link Spokes}, which is nearly the same and far sparser. Marginals that give way
 * add a diagonal.
 */
final class NewtonSystem implements Krylov.Operator {
  private static final int MOST_ITERATIONS = 12;

  /**
   * A precise plan has lost its faintest entries, so parts of it could drift apart without limit. A
   * pull of so much times the error holds each column, and fades as the steps converge.
   */
  private static final double TETHER = 0.02;

  private final SoftPlan plan;
  private final Spokes spokes;

  /** From each spoke's row, which stands for its hub, to its column. */
  private final Links star;

  // For each row: m/ε, the sum of its shares, and a value between two passes.
  private final double[] stiffnesses;
  private final double[] totals;
  private final double[] rowValues;

  private final double[] diagonal;
  private final double[] loads;
  private final double[] scaled;
  private final int[] identity;
  private final Multigrid multigrid;
  private final Krylov krylov;

  NewtonSystem(SoftPlan plan) {
    this.plan = plan;
    int rows = plan.minima.length;
    int columns = plan.potentials.length;
    spokes = new Spokes(plan);
    star = new Links(spokes.rows, spokes.columns);
    stiffnesses = new double[rows];
    totals = new double[rows];
    rowValues = new double[rows];
    diagonal = new double[columns];
    loads = new double[columns];
    scaled = new double[columns];
    identity = Indices.upTo(columns);
    multigrid = new Multigrid(columns);
    krylov = new Krylov(columns);
  }

  /**
   * Writes the change of the potentials that, to first order, removes the error and keeps it away
   * as each row's ε becomes the given one. Returns the number of iterations.
   *
   * @param leastGain iterations end when one adds less than this share of the step's energy
   */
  int solve(double[] nextEpsilons, double doubt, double leastGain, double[] step) {
    System.arraycopy(plan.residuals, 0, loads, 0, loads.length);
    findGives();
    startRows(nextEpsilons);
    spokes.collect();
    spokes.weigh(rowValues, doubt, loads);
    spokes.brace(loads, nextEpsilons, doubt, diagonal);
    sumShares();
    weighStar();
    multigrid.build(star.between(spokes.hubs, identity, identity.length), diagonal);
    return krylov.solve(this, loads, step, MOST_ITERATIONS, leastGain);
  }

  /** Returns room for a value for each entry of the support, until the next solve. */
  double[] room() {
    return star.weights;
  }

  private void findGives() {
    double tether = plan.precise ? TETHER * plan.error : 0;
    for (int column = 0; column < diagonal.length; column++) {
      diagonal[column] = plan.give(column) + tether * plan.wanted[column];
    }
  }

  private void startRows(double[] nextEpsilons) {
    for (int row = 0; row < totals.length; row++) {
      rowValues[row] = 1 / nextEpsilons[row] - 1 / plan.epsilons[row];
      stiffnesses[row] = plan.rowMasses[row] / nextEpsilons[row];
      totals[row] = plan.shares[plan.cheapestEntries[row]];
    }
  }

  private void sumShares() {
    for (int spoke = 0; spoke < spokes.size; spoke++) {
      totals[spokes.rows[spoke]] += spokes.shares[spoke];
    }
  }

  private void weighStar() {
    star.size = spokes.size;
    for (int from = 0; from < spokes.size; from += Strides.LENGTH) {
      weighStar(from, Strides.end(from, spokes.size));
    }
  }

  private void weighStar(int from, int to) {
    for (int spoke = from; spoke < to; spoke++) {
      int row = spokes.rows[spoke];
      double share = spokes.shares[spoke];
      star.weights[spoke] = stiffnesses[row] * share * (1 - share / totals[row]);
    }
  }

  @Override
  public int size() {
    return loads.length;
  }

  @Override
  public void multiply(double[] values, double[] product) {
    times(diagonal, values, product);
    sumRises(values);
    pullHubs(values, product);
    pullColumns(values, product);
  }

  /** Finds each row's sum of share × how far the value lies above that at its hub. */
  private void sumRises(double[] values) {
    Arrays.fill(rowValues, 0);
    for (int spoke = 0; spoke < spokes.size; spoke++) {
      int row = spokes.rows[spoke];
      double rise = values[spokes.columns[spoke]] - values[spokes.hubs[row]];
      rowValues[row] += spokes.shares[spoke] * rise;
    }
  }

  /** Also turns each row's sum into its mean value. */
  private void pullHubs(double[] values, double[] sums) {
    for (int from = 0; from < rowValues.length; from += Strides.LENGTH) {
      pullHubs(from, Strides.end(from, rowValues.length), values, sums);
    }
  }

  private void pullHubs(int from, int to, double[] values, double[] sums) {
    for (int row = from; row < to; row++) {
      double rise = rowValues[row] / totals[row];
      sums[spokes.hubs[row]] -= stiffnesses[row] * plan.shares[plan.cheapestEntries[row]] * rise;
      rowValues[row] = values[spokes.hubs[row]] + rise;
    }
  }

  private void pullColumns(double[] values, double[] sums) {
    for (int spoke = 0; spoke < spokes.size; spoke++) {
      int row = spokes.rows[spoke];
      int column = spokes.columns[spoke];
      sums[column] += stiffnesses[row] * spokes.shares[spoke] * (values[column] - rowValues[row]);
    }
  }

  @Override
  public void precondition(double[] residual, double[] correction) {
    times(multigrid.scales, residual, scaled);
    multigrid.precondition(scaled, correction);
    times(multigrid.scales, correction, correction);
  }

  private static void times(double[] factors, double[] values, double[] products) {
    for (int at = 0; at < products.length; at++) {
      products[at] = factors[at] * values[at];
    }
  }
}
