package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.Cost;

/** A cost in three axes: between two points, and from a point to a {@link Node} at the least. */
abstract class TreeCost {
  final double roundoff;

  private TreeCost(Cost cost) {
    roundoff = 2 * cost.roundoff(Axes.COUNT);
  }

  static TreeCost of(Cost cost) {
    if (cost.isSquaredDistance()) {
      return new Squared(cost);
    }
    return cost.form() == Cost.Form.MANHATTAN ? new Manhattan(cost) : new Radial(cost);
  }

  /** Returns the cost of an offset, with the bits that {@link Cost#between} gives. */
  abstract double of(double dx, double dy, double dz);

  /**
   * Returns a number that no C_ij − g_j in a node is below, rounding included, for the row at this
   * offset from its centre.
   */
  abstract double floor(double dx, double dy, double dz, Node node);

  /** Sums in the order of {@link Cost#between}. */
  static double square(double dx, double dy, double dz) {
    return dx * dx + dz * dz + dy * dy;
  }

  final double beyond(double offset, double reach) {
    return positive(Math.abs(offset) * (1 - roundoff) - reach);
  }

  /** Exactly max(value, 0), without what {@code Math.max} pays for NaN and signed zeros. */
  static double positive(double value) {
    return 0.5 * (value + Math.abs(value));
  }

  /** The squared cost less the ceiling is a parabola in each axis, minimised over the box. */
  private static final class Squared extends TreeCost {
    /** Of the depths of the parabolas, which cancel for a row far from the box. */
    private static final double GENEROUS = 1 + 0x1p-47;

    private final double shrink = 1 - 2 * roundoff;

    Squared(Cost cost) {
      super(cost);
    }

    @Override
    double of(double dx, double dy, double dz) {
      return square(dx, dy, dz);
    }

    @Override
    double floor(double dx, double dy, double dz, Node node) {
      double pullX = Math.abs(dx + dx + node.slopeX);
      double pullY = Math.abs(dy + dy + node.slopeY);
      double pullZ = Math.abs(dz + dz + node.slopeZ);
      double hold = 2 * node.convexity;
      double overX = pullX - hold * node.reachX;
      double overY = pullY - hold * node.reachY;
      double overZ = pullZ - hold * node.reachZ;
      double depth = pullX * pullX + pullY * pullY + pullZ * pullZ;
      double unreached =
          overX * (overX + Math.abs(overX))
              + overY * (overY + Math.abs(overY))
              + overZ * (overZ + Math.abs(overZ));
      return (dx * dx + dy * dy + dz * dz) * shrink
          - node.height
          + (0.5 * unreached - GENEROUS * depth) * node.flatness;
    }
  }

  /**
   * A convex cost lies above its tangent plane at the centre. That floor is tight for a distant
   * row, and the distance to the box for a near one.
   */
  private static final class Radial extends TreeCost {
    private final Cost cost;
    private final boolean isConvex;

    Radial(Cost cost) {
      super(cost);
      this.cost = cost;
      isConvex = cost.isConvex();
    }

    @Override
    double of(double dx, double dy, double dz) {
      return cost.ofSquaredDistance(square(dx, dy, dz));
    }

    @Override
    double floor(double dx, double dy, double dz, Node node) {
      double toBox = of(beyond(dx, node.reachX), beyond(dy, node.reachY), beyond(dz, node.reachZ));
      double nearest = toBox * (1 - roundoff) - node.greatest;
      if (!isConvex) {
        return nearest;
      }
      double squared = dx * dx + dy * dy + dz * dz;
      double toCentre = cost.ofSquaredDistance(squared);
      double steepness = cost.slopeAt(squared, toCentre);
      double pullX = steepness * dx + node.slopeX;
      double pullY = steepness * dy + node.slopeY;
      double pullZ = steepness * dz + node.slopeZ;
      double drop =
          Math.abs(pullX) * node.reachX
              + Math.abs(pullY) * node.reachY
              + Math.abs(pullZ) * node.reachZ;
      if (node.slab != null) {
        drop = Math.min(drop, Math.max(node.slab.greatest(node, pullX, pullY, pullZ), 0));
      }
      double tangent = toCentre * (1 - roundoff) - drop * (1 + roundoff) - node.height;
      return Math.max(tangent, nearest);
    }
  }

  /** A convex power of the distance lies above its tangent line, which splits by axis. */
  private static final class Manhattan extends TreeCost {
    private final Cost cost;
    private final boolean isConvex;

    Manhattan(Cost cost) {
      super(cost);
      this.cost = cost;
      isConvex = cost.isConvex();
    }

    @Override
    double of(double dx, double dy, double dz) {
      return cost.raise(Math.abs(dx) + Math.abs(dz) + Math.abs(dy));
    }

    @Override
    double floor(double dx, double dy, double dz, Node node) {
      double toBox = of(beyond(dx, node.reachX), beyond(dy, node.reachY), beyond(dz, node.reachZ));
      double nearest = toBox * (1 - roundoff) - node.greatest;
      double length = Math.abs(dx) + Math.abs(dy) + Math.abs(dz);
      if (!isConvex || length == 0) {
        return nearest;
      }
      double toCentre = cost.raise(length);
      double steepness = cost.power() == 1 ? 1 : cost.power() * toCentre / length;
      double drop =
          drop(dx, steepness, node.reachX, node.slopeX)
              + drop(dy, steepness, node.reachY, node.slopeY)
              + drop(dz, steepness, node.reachZ, node.slopeZ);
      double doubt = roundoff * steepness * (length + node.reachX + node.reachY + node.reachZ);
      double tangent = toCentre - drop - 2 * doubt - node.height;
      return tangent > nearest ? tangent : nearest;
    }

    /** Returns the most by which steepness × |offset − z| − slope × z falls from z = 0. */
    private static double drop(double offset, double steepness, double reach, double slope) {
      double towards = Math.copySign(1, offset) * slope;
      double move = reach - positive(reach - Math.abs(offset));
      double approaching =
          (steepness + towards) * move + positive(towards - steepness) * (reach - move);
      double leaving = -(steepness + towards) * reach;
      return approaching > leaving ? approaching : leaving;
    }
  }
}
