package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.internal.geometry.Span;
import org.jspecify.annotations.Nullable;

/**
 * A range of a {@link BoundTree}'s columns, with their box and a ceiling g_j ≤ height + ⟨slope, z⟩
 * + curvature ‖z‖², where z is the offset from the box's centre. A constant ceiling would be
 * useless when mass moves far: g is then steep, and cancels the cost's own slope to first order.
 *
 * <p>The tree sets the fields while it is built. They are no array, whose range checks would double
 * the JIT's work on a search.
 */
final class Node {
  /** Keeps ‖z‖² − curvature ‖z‖² strictly convex. */
  private static final double MOST_CURVATURE = 1 - 0x1p-10;

  final int start;
  final int end;

  // A leaf is its own child.
  Node left = this;
  Node right = this;

  // The centre, and how far the box reaches from it.
  double x;
  double y;
  double z;
  double reachX;
  double reachY;
  double reachZ;

  double slopeX;
  double slopeY;
  double slopeZ;
  double curvature;
  double height;

  /** The greatest potential. */
  double greatest;

  /**
   * How far the ceiling lies above the mean potential. One outlier lifts the ceiling, so a floor
   * tells where to look first only with this added.
   */
  double headroom;

  /** 1 − curvature, and one over four times that. */
  double convexity;

  double flatness;

  @Nullable Slab slab;

  Node(int start, int end) {
    this.start = start;
    this.end = end;
  }

  boolean isLeaf() {
    return left.end == end;
  }

  double radius() {
    return Math.max(reachX, Math.max(reachY, reachZ));
  }

  /** Finds the box of its columns. */
  void enclose(Axes columns) {
    Span alongX = Span.of(columns.x, start, end);
    Span alongY = Span.of(columns.y, start, end);
    Span alongZ = Span.of(columns.z, start, end);
    x = alongX.centre();
    y = alongY.centre();
    z = alongZ.centre();
    reachX = alongX.reach();
    reachY = alongY.reach();
    reachZ = alongZ.reach();
  }

  /** Finds the box from those of the two children. */
  void encloseChildren() {
    x = middle(right.x - left.x, left.reachX, right.reachX) + left.x;
    y = middle(right.y - left.y, left.reachY, right.reachY) + left.y;
    z = middle(right.z - left.z, left.reachZ, right.reachZ) + left.z;
    reachX = reach(left.x - x, left.reachX, right.x - x, right.reachX);
    reachY = reach(left.y - y, left.reachY, right.y - y, right.reachY);
    reachZ = reach(left.z - z, left.reachZ, right.z - z, right.reachZ);
  }

  private static double middle(double apart, double leftReach, double rightReach) {
    return (Math.min(-leftReach, apart - rightReach) + Math.max(leftReach, apart + rightReach)) / 2;
  }

  private static double reach(double left, double leftReach, double right, double rightReach) {
    return (1 + 0x1p-50) * Math.max(Math.abs(left) + leftReach, Math.abs(right) + rightReach);
  }

  /** Fits the ceiling's shape to the potentials. */
  void fit(PotentialFit fit, int dimension) {
    fit.fit(start, end, new double[] {x, y, z}, radius());
    slopeX = fit.slope(0);
    slopeY = dimension > 1 ? fit.slope(1) : 0;
    slopeZ = dimension > 2 ? fit.slope(2) : 0;
    curvature = Math.min(fit.curvature(), MOST_CURVATURE);
  }

  /**
   * Finds the least height of the ceiling with a margin for rounding, and the greatest potential.
   */
  void cover(Axes columns, double[] potentials, double roundoff) {
    double highest = Double.NEGATIVE_INFINITY;
    double sum = 0;
    greatest = Double.NEGATIVE_INFINITY;
    for (int column = start; column != end; column++) {
      double dx = columns.x[column] - x;
      double dy = columns.y[column] - y;
      double dz = columns.z[column] - z;
      double above =
          potentials[column]
              - ((slopeX + curvature * dx) * dx
                  + (slopeY + curvature * dy) * dy
                  + (slopeZ + curvature * dz) * dz);
      highest = above > highest ? above : highest;
      greatest = potentials[column] > greatest ? potentials[column] : greatest;
      sum += above;
    }
    double magnitude =
        Math.abs(slopeX) * reachX
            + Math.abs(slopeY) * reachY
            + Math.abs(slopeZ) * reachZ
            + (1 + Math.abs(curvature)) * (reachX * reachX + reachY * reachY + reachZ * reachZ);
    headroom = highest - sum / (end - start);
    height = highest + 2 * roundoff * (magnitude + Math.abs(highest));
    convexity = 1 - curvature;
    flatness = 0.25 / convexity;
  }
}
