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

  Axes(Points points) {
    x = points.along(0);
    z = points.dimension() > 2 ? points.along(2) : new double[points.size()];
    y = points.dimension() > 1 ? points.along(1) : z;
  }
}
