package io.sinkslot.internal.cpu.pricing;

/**
 * The thin slab that holds a {@link Node}'s points of a sphere. A box around a tilted patch is
 * thick, and would charge a floor for moves off the surface that no point makes.
 */
final class Slab {
  // A unit normal, then the middle and the half width of ⟨normal, offset⟩.
  private double normalX;
  private double normalY;
  private double normalZ;
  private final double middle;
  private final double halfWidth;

  /** Describes a node's 3D points, by their offsets from its centre. */
  Slab(Node node, double[] points) {
    findNormal(points, node.start, node.end);
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int point = 3 * node.start; point < 3 * node.end; point += 3) {
      double height =
          along(points[point] - node.x, points[point + 1] - node.y, points[point + 2] - node.z);
      low = Math.min(low, height);
      high = Math.max(high, height);
    }
    middle = (low + high) / 2;
    halfWidth = (high - low) / 2 + 0x1p-46 * node.radius();
  }

  /** Takes the largest of a few triangles. Any normal is valid, and so is 0. */
  private void findNormal(double[] points, int from, int to) {
    int first = 3 * from;
    int last = 3 * (to - 1);
    double[] side = {
      points[last] - points[first],
      points[last + 1] - points[first + 1],
      points[last + 2] - points[first + 2]
    };
    double largest = Double.MIN_NORMAL;
    for (int point = first; point < last; point += 3 * (1 + (to - from) / 16)) {
      double x = points[point] - points[first];
      double y = points[point + 1] - points[first + 1];
      double z = points[point + 2] - points[first + 2];
      double acrossX = side[1] * z - side[2] * y;
      double acrossY = side[2] * x - side[0] * z;
      double acrossZ = side[0] * y - side[1] * x;
      double squared = acrossX * acrossX + acrossY * acrossY + acrossZ * acrossZ;
      if (squared > largest) {
        largest = squared;
        normalX = acrossX / Math.sqrt(squared);
        normalY = acrossY / Math.sqrt(squared);
        normalZ = acrossZ / Math.sqrt(squared);
      }
    }
  }

  private double along(double x, double y, double z) {
    return normalX * x + normalY * y + normalZ * z;
  }

  /** Returns a bound on ⟨(x, y, z), offset⟩ in the node. */
  double greatest(Node node, double x, double y, double z) {
    double outward = along(x, y, z);
    return Math.abs(x - outward * normalX) * node.reachX
        + Math.abs(y - outward * normalY) * node.reachY
        + Math.abs(z - outward * normalZ) * node.reachZ
        + outward * middle
        + Math.abs(outward) * halfWidth;
  }
}
