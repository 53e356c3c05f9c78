package io.sinkslot.internal.cpu.pricing;

/**
 * For each node of a {@link BoundTree} over points of a sphere, the thin slab that holds them. A
 * box around a tilted patch is thick, and would charge a floor for moves off the surface that no
 * point makes.
 */
final class Slabs {
  // A node's record: a unit normal, then the middle and the half width of ⟨normal, offset⟩.
  private static final int MIDDLE = 3;
  private static final int HALF_WIDTH = 4;
  private static final int RECORD = 5;

  private final double[] records;

  Slabs(int nodes) {
    records = new double[Math.multiplyExact(nodes, RECORD)];
  }

  /**
   * Describes a range of 3D points, by their offsets from a centre: at most a radius on each axis.
   */
  void describe(int node, double[] points, int from, int to, double[] centre, double radius) {
    int at = node * RECORD;
    findNormal(at, points, from, to);
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int point = 3 * from; point < 3 * to; point += 3) {
      double height =
          along(
              node,
              points[point] - centre[0],
              points[point + 1] - centre[1],
              points[point + 2] - centre[2]);
      low = Math.min(low, height);
      high = Math.max(high, height);
    }
    records[at + MIDDLE] = (low + high) / 2;
    records[at + HALF_WIDTH] = (high - low) / 2 + 0x1p-46 * radius;
  }

  /** Takes the largest of a few triangles. Any normal is valid, and so is 0. */
  private void findNormal(int at, double[] points, int from, int to) {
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
      double normalX = side[1] * z - side[2] * y;
      double normalY = side[2] * x - side[0] * z;
      double normalZ = side[0] * y - side[1] * x;
      double squared = normalX * normalX + normalY * normalY + normalZ * normalZ;
      if (squared > largest) {
        largest = squared;
        records[at] = normalX / Math.sqrt(squared);
        records[at + 1] = normalY / Math.sqrt(squared);
        records[at + 2] = normalZ / Math.sqrt(squared);
      }
    }
  }

  private double along(int node, double x, double y, double z) {
    int at = node * RECORD;
    return records[at] * x + records[at + 1] * y + records[at + 2] * z;
  }

  /**
   * Returns a bound on ⟨(x, y, z), offset⟩ in a node, whose box has its reaches from an index on.
   */
  double greatest(int node, double x, double y, double z, double[] reaches, int reachAt) {
    int at = node * RECORD;
    double outward = along(node, x, y, z);
    return Math.abs(x - outward * records[at]) * reaches[reachAt]
        + Math.abs(y - outward * records[at + 1]) * reaches[reachAt + 1]
        + Math.abs(z - outward * records[at + 2]) * reaches[reachAt + 2]
        + outward * records[at + MIDDLE]
        + Math.abs(outward) * records[at + HALF_WIDTH];
  }
}
