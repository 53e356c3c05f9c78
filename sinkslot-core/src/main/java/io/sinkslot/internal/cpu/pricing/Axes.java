package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.internal.geometry.Points;

/**
 * Points as an array for each of three axes, the missing ones 0. A loop over so few axes would cost
 * more than its body.
 */
final class Axes {
  static final int COUNT = 3;

  final double[] x;
  final double[] y;
  final double[] z;

  /** Copies a range of points. */
  Axes(Points points, int from, int to) {
    x = points.along(0, from, to);
    z = points.dimension() > 2 ? points.along(2, from, to) : new double[to - from];
    y = points.dimension() > 1 ? points.along(1, from, to) : z;
  }
}
