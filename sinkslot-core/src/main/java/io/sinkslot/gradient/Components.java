package io.sinkslot.gradient;

import io.sinkslot.Plan;
import java.util.Arrays;

/**
 * The connected components of a plan's bipartite graph, numbered in the order of their first source
 * point. A point with no entry has the number −1.
 */
record Components(int count, int[] ofSource, int[] ofTarget) {
  /** Joins the points of every entry of the support, whatever its mass. */
  static Components ofSupport(Plan plan) {
    return joining(plan, 0);
  }

  /** Joins only the points of entries whose mass has not underflowed. */
  static Components ofMass(Plan plan) {
    return joining(plan, Double.MIN_NORMAL);
  }

  private static Components joining(Plan plan, double leastMass) {
    int rows = plan.rows();
    int[] parent = new int[Math.addExact(rows, plan.columns())];
    Arrays.setAll(parent, point -> point);
    boolean[] joined = new boolean[parent.length];
    plan.forEach(
        (source, target, mass) -> {
          if (mass >= leastMass) {
            int first = root(parent, source);
            int second = root(parent, rows + target);
            parent[Math.max(first, second)] = Math.min(first, second);
            joined[source] = true;
            joined[rows + target] = true;
          }
        });
    int[] number = new int[parent.length];
    int count = 0;
    for (int point = 0; point < parent.length; point++) {
      int root = root(parent, point);
      if (!joined[point]) {
        number[point] = -1;
      } else {
        // A root is the least point of its component, so it is numbered before the others.
        number[point] = root == point ? count++ : number[root];
      }
    }
    return new Components(
        count, Arrays.copyOf(number, rows), Arrays.copyOfRange(number, rows, number.length));
  }

  private static int root(int[] parent, int point) {
    int at = point;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Subtracts multiples of the weights from a value a target, until each component's sum is 0. */
  void removeSums(double[] values, double[] weights) {
    double[] sums = new double[count];
    double[] totals = new double[count];
    for (int j = 0; j < values.length; j++) {
      if (ofTarget[j] >= 0) {
        sums[ofTarget[j]] += values[j];
        totals[ofTarget[j]] += weights[j];
      }
    }
    for (int j = 0; j < values.length; j++) {
      int component = ofTarget[j];
      values[j] =
          component >= 0 && totals[component] > 0
              ? values[j] - sums[component] * (weights[j] / totals[component])
              : 0;
    }
  }
}
