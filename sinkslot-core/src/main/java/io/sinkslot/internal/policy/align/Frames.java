package io.sinkslot.internal.policy.align;

import io.sinkslot.internal.runtime.SeededRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The principal axes of a body, and the ways to lay one body's axes on another's. */
final class Frames {
  /** So many leading axes are turned and flipped. The plans that they give settle the others. */
  private static final int LEADING = 5;

  /** Each random turn is the one of so many that lies farthest from those before. */
  private static final int DRAWS = 8;

  private Frames() {}

  /** Returns the covariance's axes, each pointing to the side of the longer tail. */
  static Svd principal(Body body) {
    Svd axes = Svd.of(body.covariance);
    for (double[] axis : axes.left) {
      double[] cubes = body.along(axis);
      Arrays.setAll(cubes, point -> cubes[point] * cubes[point] * cubes[point]);
      Matrices.scale(axis, body.mean(cubes) < 0 ? -1 : 1);
    }
    return axes;
  }

  /**
   * Returns up to so many orthogonal matrices: the identity, the flips of leading axes, and then
   * turns of those axes that are spread evenly. Without mirrors, all are rotations.
   */
  static List<double[][]> turns(int dimension, boolean mirrors, int count, long seed) {
    int size = Math.min(dimension, LEADING);
    List<double[][]> blocks = new ArrayList<>();
    for (int signs = 0; signs < 1 << size && blocks.size() < count; signs++) {
      double[][] flip = Matrices.identity(size);
      for (int axis = 0; axis < size; axis++) {
        flip[axis][axis] = (signs >> axis & 1) == 0 ? 1 : -1;
      }
      if (mirrors || dimension > size || Integer.bitCount(signs) % 2 == 0) {
        blocks.add(flip);
      }
    }
    SeededRandom random = new SeededRandom(seed);
    while (size > 1 && blocks.size() < count) {
      blocks.add(farthest(blocks, mirrors || dimension > size, random));
    }
    return blocks.stream().map(block -> widened(block, dimension, mirrors)).toList();
  }

  private static double[][] farthest(List<double[][]> taken, boolean mirrors, SeededRandom random) {
    int size = taken.get(0).length;
    double[][] best = taken.get(0);
    double leastLikeness = Double.POSITIVE_INFINITY;
    for (int draw = 0; draw < DRAWS; draw++) {
      double[][] normal = new double[size][size];
      for (double[] row : normal) {
        Arrays.setAll(row, column -> random.nextGaussian());
      }
      double[][] turn = mirrors ? Svd.of(normal).orthogonal() : Svd.of(normal).rotation();
      double likeness = Double.NEGATIVE_INFINITY;
      for (double[][] other : taken) {
        likeness = Math.max(likeness, Matrices.dot(turn, other));
      }
      if (likeness < leastLikeness) {
        leastLikeness = likeness;
        best = turn;
      }
    }
    return best;
  }

  private static double[][] widened(double[][] block, int dimension, boolean mirrors) {
    double[][] turn = Matrices.identity(dimension);
    for (int row = 0; row < block.length; row++) {
      System.arraycopy(block[row], 0, turn[row], 0, block.length);
    }
    if (!mirrors && Matrices.mirrors(block)) {
      turn[dimension - 1][dimension - 1] = -1;
    }
    return turn;
  }

  /** Returns Σ turn[k][l] × to[k] × from[l]ᵀ, over the axes that both sides have. */
  static double[][] between(double[][] from, double[][] turn, double[][] to) {
    double[][] fitting = new double[to.length][];
    Arrays.setAll(fitting, row -> Arrays.copyOf(turn[row], from.length));
    return Matrices.product(Matrices.transpose(to), Matrices.product(fitting, from));
  }
}
