package io.sinkslot.internal.policy.certified;

import io.sinkslot.Side;
import io.sinkslot.backend.PriceQuery;
import io.sinkslot.backend.Prices;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.PairCosts;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Makes partial transport a balanced problem. Each side gets a last, spare point, which takes what
 * the other side keeps, at no cost. Mass between the two spares would only let more than was asked
 * for move, and no cost is negative, so that needs no ban.
 */
final class Spares {
  /** Totals that differ by no more than this share are equal. */
  private static final double ROUNDING = 1e-12;

  private final long[] sourceMasses;
  private final long[] targetMasses;
  private final long moved;

  /** Puts both sides' masses in one unit. */
  Spares(Problem problem) {
    double most = most(problem);
    double mass = problem.marginals().partialMass().orElseThrow();
    if (mass < ROUNDING * most) {
      throw new IllegalArgumentException(
          "the partial mass "
              + mass
              + " is lost in the rounding of weights that add up to "
              + most);
    }
    sourceMasses = scaled(problem.sourceMasses(), problem.total(Side.SOURCE) / most);
    targetMasses = scaled(problem.targetMasses(), problem.total(Side.TARGET) / most);
    long least = Math.min(Arrays.stream(sourceMasses).sum(), Arrays.stream(targetMasses).sum());
    // A point needs some mass, and so does a spare.
    moved = Math.min(Math.round(mass / most * (double) problem.totalMass()), least - 1);
  }

  /** Returns whether some mass is to stay behind. */
  static boolean areNeeded(Problem problem) {
    return problem.marginals().partialMass().orElse(Double.POSITIVE_INFINITY)
        < (1 - ROUNDING) * most(problem);
  }

  private static double most(Problem problem) {
    return Math.max(problem.total(Side.SOURCE), problem.total(Side.TARGET));
  }

  private static long[] scaled(long[] masses, double factor) {
    return factor == 1
        ? masses
        : Arrays.stream(masses)
            .map(mass -> Math.max(1, Math.round((double) mass * factor)))
            .toArray();
  }

  /** Returns the masses of one side's own points. */
  long[] masses(Side side) {
    return side.pick(sourceMasses, targetMasses);
  }

  /** Returns the mass of one side's spare. */
  long spareMass(Side side) {
    return Arrays.stream(masses(side.other())).sum() - moved;
  }

  /**
   * Prices a matrix with spares by a search of its other points. The minima allow for the spares.
   * The lists need not, as every support holds all their pairs.
   */
  static Prices price(PairCosts matrix, PriceQuery query, Function<PriceQuery, Prices> search) {
    int rows = matrix.rows().size() - 1;
    int columns = matrix.columns().size() - 1;
    double[] g = query.potentials();
    Prices found =
        search.apply(
            new PriceQuery(
                query.cost(),
                query.dimension(),
                Arrays.copyOf(query.rowPoints(), rows * query.dimension()),
                Arrays.copyOf(query.columnPoints(), columns * query.dimension()),
                Arrays.copyOf(g, columns),
                query.perRow(),
                query.slack()));
    Prices prices = new Prices(rows + 1, found.perRow());
    System.arraycopy(found.columns(), 0, prices.columns(), 0, found.columns().length);
    for (int row = 0; row < rows; row++) {
      prices.minima()[row] = Math.min(found.minima()[row], -g[columns]);
    }
    prices.minima()[rows] = -Arrays.stream(g).max().orElseThrow();
    return prices;
  }
}
