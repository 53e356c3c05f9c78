package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.backend.Prices;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Shortlist;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Prices |x − y| on a line. There whole ranges of columns tie, and a search could pass over them
 * only by giving up some of the bound. The best column to the left of any row has the greatest y +
 * g, and the best to its right the greatest g − y, so two sweeps find them all.
 */
final class LinePricer implements Pricer {
  private final PairCosts costs;

  LinePricer(PairCosts costs) {
    this.costs = costs;
  }

  /** Returns whether the cost is that one, and the columns ascend. */
  static boolean suits(PairCosts costs) {
    double[] places = costs.columns().coordinates();
    return costs.columns().dimension() == 1
        && costs.cost().isConvex()
        && costs.cost().power() == 1
        && IntStream.range(1, places.length).allMatch(at -> places[at - 1] < places[at]);
  }

  /** Lists one column a row. */
  @Override
  public Prices price(double[] potentials, int perRow, double slack) {
    double[] places = costs.columns().coordinates();
    int[] bestUpTo = sweep(places, potentials, 1);
    int[] bestFrom = sweep(places, potentials, -1);
    Prices prices = new Prices(costs.rows().size(), 1);
    Shortlist list = new Shortlist(1);
    for (int row = 0; row < costs.rows().size(); row++) {
      int found = Arrays.binarySearch(places, costs.rows().coordinates()[row]);
      int next = found < 0 ? -found - 1 : found;
      int left = bestUpTo[Math.max(next - 1, 0)];
      int right = bestFrom[Math.min(next, places.length - 1)];
      list.clear();
      list.offer(left, costs.at(row, left) - potentials[left]);
      list.offer(right, costs.at(row, right) - potentials[right]);
      prices.minima()[row] = list.store(prices.columns(), row);
    }
    return prices;
  }

  /** Compares g + step × y with the rounding error of each sum, and so exactly. */
  private static int[] sweep(double[] places, double[] potentials, int step) {
    int[] best = new int[places.length];
    double greatest = Double.NEGATIVE_INFINITY;
    double greatestRest = 0;
    for (int column = step > 0 ? 0 : best.length - 1;
        column >= 0 && column < best.length;
        column += step) {
      double place = step * places[column];
      double sum = place + potentials[column];
      double share = sum - place;
      double rest = (place - (sum - share)) + (potentials[column] - share);
      if (sum > greatest || (sum == greatest && rest > greatestRest)) {
        greatest = sum;
        greatestRest = rest;
        best[column] = column;
      } else {
        best[column] = best[column - step];
      }
    }
    return best;
  }
}
