package io.sinkslot.internal.policy.newton;

import io.sinkslot.Marginals;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.Penalties;
import io.sinkslot.internal.runtime.Strides;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;

/**
 * The plan that target potentials g stand for: row i shares its mass among its pairs in proportion
 * to exp((g_j − C_ij)/ε_i). The rows' marginals are then right, and the columns' errors are the
 * gradient of a concave function of g alone. Each row has an ε of its own, since the spacing of the
 * points may differ by orders of magnitude within a cloud.
 */
final class SoftPlan {
  /** Rows are summed in so many parts, whatever the number of threads. */
  private static final int PARTS = 2;

  private static final int LEAST_PARALLEL = 4096;

  /** Room for longer rows, which also keeps two threads off one cache line. */
  private static final int SPARE_PRICES = 64;

  // What a part sums for each column: the mass m, then m(1 − share), and that over ε.
  private static final int SUMS = 3;

  /** Neighbours move at once, and would overshoot each other by full updates. */
  private static final double DAMPING = 0.7;

  /** A column whose rows have no other choice takes no step beyond a few ε. */
  private static final double LEAST_MOVABLE = 0.004;

  private static final double LARGEST_LOG_FACTOR = 20;

  /** Below e to minus this, a precise share is held up, so that none is 0. */
  private static final double DEEPEST = 60;

  final Support support;

  /** Whether the plan is itself the answer, or is to be rounded and needs only a few digits. */
  final boolean precise;

  final double[] epsilons;
  final double[] potentials;

  /** Each entry's part of its row's mass. */
  final float[] shares;

  final int[] cheapestEntries;
  final double[] rowMasses;

  /** Each row's least C_ij − g_j, and the mean of that under its shares. */
  final double[] minima;

  final double[] means;

  /** What each column lacks. */
  final double[] residuals;

  /** Its offset follows the potentials, so that the rows' masses add up to 1. */
  Marginals.Rule sourceRule;

  final double[] sourceWeights;
  final Demands demands;

  /** What each column wants. */
  final double[] wanted;

  /** The concave function, the L1 error, and what the plan pays above each row's cheapest pair. */
  double value;

  double error;
  double blur;

  private final double softness;
  private final Workers workers;
  private final double[][] sums;

  /** Room for one row in each part. */
  private final double[][] prices;

  private final double[] rowPotentials;

  SoftPlan(
      Support support,
      double[] sourceWeights,
      Marginals.Rule sourceRule,
      Demands demands,
      double[] epsilons,
      double[] potentials,
      boolean precise,
      Workers workers) {
    this.support = support;
    this.precise = precise;
    this.sourceWeights = sourceWeights;
    this.sourceRule = sourceRule;
    this.demands = demands;
    softness = 1 / sourceRule.penalty() + 1 / demands.penalty();
    this.epsilons = epsilons;
    this.potentials = potentials;
    this.workers = workers;

    int rows = sourceWeights.length;
    shares = new float[support.size()];
    cheapestEntries = new int[rows];
    rowMasses = new double[rows];
    minima = new double[rows];
    means = new double[rows];
    rowPotentials = new double[rows];
    residuals = new double[potentials.length];
    wanted = new double[potentials.length];
    sums = new double[support.size() < LEAST_PARALLEL ? 1 : PARTS][SUMS * potentials.length];
    prices = new double[sums.length][0];
  }

  /** Brings everything up to date with the potentials and the values of ε. */
  void evaluate() {
    demands.follow(potentials);
    workers.run(sums.length, (part, worker) -> sharePart(part));
    for (int part = 1; part < sums.length; part++) {
      Krylov.addMultiple(1, sums[part], sums[0]);
    }
    if (!sourceRule.isExact() && !level()) {
      evaluate();
      return;
    }
    sumRows();
    sumColumns();
  }

  /** Scales the rows to the mass 1, or returns false if they are too far from that for scaling. */
  private boolean level() {
    double before = sourceRule.offset();
    sourceRule = Penalties.levelled(sourceRule, sourceWeights, rowPotentials);
    double logFactor = (sourceRule.offset() - before) / sourceRule.penalty();
    double factor = Math.exp(logFactor);
    Arrays.setAll(rowMasses, row -> factor * rowMasses[row]);
    Arrays.setAll(sums[0], at -> factor * sums[0][at]);
    return !(Math.abs(logFactor) > LARGEST_LOG_FACTOR);
  }

  private void sharePart(int part) {
    Arrays.fill(sums[part], 0);
    int end = (int) ((part + 1L) * minima.length / sums.length);
    for (int row = (int) ((long) part * minima.length / sums.length); row < end; row++) {
      share(row, part);
    }
  }

  private void share(int row, int part) {
    int[] columns = support.columns();
    double[] costs = support.costs();
    int from = support.rowStart()[row];
    int to = support.rowStart()[row + 1];
    if (prices[part].length < to - from) {
      prices[part] = new double[to - from + SPARE_PRICES];
    }
    double[] own = prices[part];
    double[] columnSums = sums[part];
    double least = Double.POSITIVE_INFINITY;
    int cheapest = from;
    for (int entry = from; entry < to; entry++) {
      double price = costs[entry] - potentials[columns[entry]];
      own[entry - from] = price;
      if (price < least) {
        least = price;
        cheapest = entry;
      }
    }
    double sharpness = 1 / epsilons[row];
    double total = 0;
    double excess = 0;
    for (int entry = from; entry < to; entry++) {
      double above = own[entry - from] - least;
      double depth = above * sharpness;
      double weight = precise ? Math.exp(depth < DEEPEST ? -depth : -DEEPEST) : Decay.of(depth);
      own[entry - from] = weight;
      total += weight;
      excess += weight * above;
    }
    double potential = least - epsilons[row] * Math.log(total);
    double mass = Demands.wanted(sourceRule, sourceWeights[row], potential);
    double inverse = 1 / total;
    for (int entry = from; entry < to; entry++) {
      double share = own[entry - from] * inverse;
      shares[entry] = (float) share;
      int at = SUMS * columns[entry];
      double carried = mass * share;
      double movable = carried - carried * share;
      columnSums[at] += carried;
      columnSums[at + 1] += movable;
      columnSums[at + 2] += movable * sharpness;
    }
    cheapestEntries[row] = cheapest;
    minima[row] = least;
    means[row] = least + excess * inverse;
    rowMasses[row] = mass;
    rowPotentials[row] = potential;
  }

  private void sumRows() {
    double worth = 0;
    double above = 0;
    for (int row = 0; row < minima.length; row++) {
      worth += sourceWeights[row] * rowPotentials[row];
      above += rowMasses[row] * (means[row] - minima[row]);
    }
    value = sourceRule.isExact() ? worth : sourceRule.offset();
    blur = above + (sourceRule.isExact() ? 0 : penaltyOfBlur());
  }

  /** A row's mass follows its soft minimum and the bound its hard one; this is what that costs. */
  private double penaltyOfBlur() {
    double mean = 0;
    double square = 0;
    for (int row = 0; row < minima.length; row++) {
      double dip = minima[row] - rowPotentials[row];
      mean += rowMasses[row] * dip;
      square += rowMasses[row] * dip * dip;
    }
    return Math.max(0, square - mean * mean) / (2 * sourceRule.penalty());
  }

  private void sumColumns() {
    error = 0;
    for (int from = 0; from < potentials.length; from += Strides.LENGTH) {
      sumColumns(from, Strides.end(from, potentials.length));
    }
  }

  private void sumColumns(int from, int to) {
    double worth = 0;
    for (int column = from; column < to; column++) {
      wanted[column] = demands.wanted(column, potentials[column]);
      residuals[column] = wanted[column] - sums[0][SUMS * column];
      error += Math.abs(residuals[column]);
      worth += demands.worth(column, potentials[column], wanted[column]);
      blur += demands.blur(column, potentials[column], wanted[column]);
    }
    value += worth;
  }

  /**
   * Moves each potential as if the others stood still. Unlike Sinkhorn's update, this allows for
   * the rows' answer, so it also moves a column that has a row to itself.
   */
  void relax() {
    workers.forStrides(potentials.length, 2048, (from, to, worker) -> relax(from, to));
    evaluate();
  }

  private void relax(int from, int to) {
    double[] columnSums = sums[0];

    for (int column = from; column < to; column++) {
      double mass = columnSums[SUMS * column];
      double movable = columnSums[SUMS * column + 1];
      double stiffness = columnSums[SUMS * column + 2];
      double lack = residuals[column];
      if (stiffness > 0) {
        double epsilon = movable / stiffness;
        double ratio =
            Math.abs(lack)
                / (movable
                    + LEAST_MOVABLE * mass
                    + epsilon * demands.spareGive(column, wanted[column]));
        double move = epsilon * Math.log(1 + ratio);
        if (softness > 0 && move > 0) {
          // The marginals yield too, and would close the gap alone after this move.
          move = 1 / (1 / move + give(column) / Math.abs(lack));
        }
        potentials[column] += Math.copySign(DAMPING * move, lack);
      }
    }
  }

  /**
   * Returns how fast the marginals yield as a column's potential rises. Under penalties they do so
   * exponentially, so this is the slope of the secant up to where the column would lack nothing.
   */
  double give(int column) {
    if (softness == 0) {
      return demands.spareGive(column, wanted[column]);
    }
    double mass = Math.max(sums[0][SUMS * column], Double.MIN_NORMAL);
    double lack = wanted[column] - mass;
    return softness
        * (Math.abs(lack) < 0.01 * mass ? mass : lack / Math.log(wanted[column] / mass));
  }
}
