package io.sinkslot.internal.policy.newton;

import java.util.Arrays;

/**
 * The linear system of a Newton step. A row with mass m and shares π adds (m/ε)(diag π − ππᵀ) to
 * the matrix: the Laplacian of a clique of columns. The preconditioner takes in its place the star
 * of the row's {@link Spokes}, which is nearly the same and far sparser. Marginals that give way
 * add a diagonal.
 */
final class NewtonSystem {
  private static final int MOST_ITERATIONS = 12;

  private final SoftPlan plan;
  private final Spokes spokes;
  private final Links star;

  /** For each spoke, its row's m/ε times its share. */
  private final double[] stiffnesses;

  private final double[] sharpenings;
  private final double[] inverseTotals;
  private final double[] rowMeans;
  private final double[] diagonal;
  private final double[] loads;
  private final double[] scaled;
  private final int[] identity;
  private final Krylov krylov;

  NewtonSystem(SoftPlan plan) {
    this.plan = plan;
    int rows = plan.minima.length;
    int columns = plan.potentials.length;
    spokes = new Spokes(plan);
    star = spokes.links.twin();
    stiffnesses = new double[plan.support.size()];
    sharpenings = new double[rows];
    inverseTotals = new double[rows];
    rowMeans = new double[rows];
    diagonal = new double[columns];
    loads = new double[columns];
    scaled = new double[columns];
    identity = new int[columns];
    Arrays.setAll(identity, column -> column);
    krylov = new Krylov(columns);
  }

  /**
   * Writes the change of the potentials that, to first order, removes the error and keeps it away
   * as each row's ε becomes the given one. Returns the number of iterations.
   *
   * @param leastGain iterations end when one adds less than this share of the step's energy
   */
  int solve(double[] nextEpsilons, double doubt, double leastGain, double[] step) {
    assemble(nextEpsilons, doubt);
    Multigrid multigrid = Multigrid.of(star.between(identity, identity.length), diagonal);
    Krylov.Operator operator =
        new Krylov.Operator() {
          @Override
          public void multiply(double[] values, double[] product) {
            average(values);
            times(diagonal, values, product);
            addFlows(values, product);
          }

          @Override
          public void precondition(double[] residual, double[] correction) {
            times(multigrid.scales, residual, scaled);
            multigrid.precondition(scaled, correction);
            times(multigrid.scales, correction, correction);
          }
        };
    return krylov.solve(operator, loads, step, MOST_ITERATIONS, leastGain);
  }

  private void assemble(double[] nextEpsilons, double doubt) {
    System.arraycopy(plan.residuals, 0, loads, 0, loads.length);
    findGives();
    startRows(nextEpsilons);
    spokes.collect();
    spokes.weigh(sharpenings, doubt, loads);
    spokes.brace(loads, nextEpsilons, doubt, diagonal);
    sumShares();
    invertTotals(nextEpsilons);
    weighStar();
  }

  private void findGives() {
    for (int column = 0; column < diagonal.length; column++) {
      diagonal[column] = plan.give(column);
    }
  }

  private void startRows(double[] nextEpsilons) {
    for (int row = 0; row < sharpenings.length; row++) {
      int cheapest = plan.cheapestEntries[row];
      sharpenings[row] = 1 / nextEpsilons[row] - 1 / plan.epsilons[row];
      inverseTotals[row] = plan.shares[cheapest];
    }
  }

  private void sumShares() {
    Links links = spokes.links;
    for (int spoke = 0; spoke < links.size; spoke++) {
      inverseTotals[spokes.rows[spoke]] += links.weights[spoke];
    }
  }

  private void invertTotals(double[] nextEpsilons) {
    for (int row = 0; row < inverseTotals.length; row++) {
      inverseTotals[row] = 1 / inverseTotals[row];
      rowMeans[row] = plan.rowMasses[row] / nextEpsilons[row];
    }
  }

  private void weighStar() {
    Links links = spokes.links;
    star.size = links.size;
    for (int spoke = 0; spoke < links.size; spoke++) {
      int row = spokes.rows[spoke];
      stiffnesses[spoke] = rowMeans[row] * links.weights[spoke];
      star.weights[spoke] = stiffnesses[spoke] * (1 - links.weights[spoke] * inverseTotals[row]);
    }
  }

  /** Finds each row's mean of the values, above that at its hub. */
  private void average(double[] values) {
    Links links = spokes.links;
    Arrays.fill(rowMeans, 0);
    for (int spoke = 0; spoke < links.size; spoke++) {
      double rise = values[links.second[spoke]] - values[links.first[spoke]];
      rowMeans[spokes.rows[spoke]] += links.weights[spoke] * rise;
    }
    times(inverseTotals, rowMeans, rowMeans);
  }

  private void addFlows(double[] values, double[] sums) {
    Links links = spokes.links;
    for (int spoke = 0; spoke < links.size; spoke++) {
      int hub = links.first[spoke];
      int column = links.second[spoke];
      double rise = values[column] - values[hub] - rowMeans[spokes.rows[spoke]];
      sums[column] += stiffnesses[spoke] * rise;
      sums[hub] -= stiffnesses[spoke] * rise;
    }
  }

  private static void times(double[] factors, double[] values, double[] products) {
    for (int at = 0; at < products.length; at++) {
      products[at] = factors[at] * values[at];
    }
  }
}
