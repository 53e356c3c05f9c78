package io.sinkslot.internal.runtime;

/** Draws unit vectors into a flat array, one after another. */
public final class SphereSampler {
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  private final int dimension;
  private final SeededRandom random;

  public SphereSampler(int dimension, long seed) {
    this.dimension = dimension;
    // Mixed once, so that data drawn from the same seed is not the directions over again.
    this.random = new SeededRandom(new SeededRandom(seed).nextLong());
  }

  /** Returns independent, uniform directions. */
  public double[] uniform(int count) {
    return frames(count, 1);
  }

  /** Returns directions that keep apart. Half a sphere is enough: θ and −θ give the same slice. */
  public double[] spread(int count) {
    return switch (dimension) {
      case 2 -> equalAngles(count);
      case 3 -> spiral(count);
      default -> frames(count, dimension);
    };
  }

  private double[] equalAngles(int count) {
    double[] vectors = new double[2 * count];
    double offset = random.nextDouble();
    for (int k = 0; k < count; k++) {
      double angle = Math.PI * (k + offset) / count;
      vectors[2 * k] = StrictMath.cos(angle);
      vectors[2 * k + 1] = StrictMath.sin(angle);
    }
    return vectors;
  }

  private double[] spiral(int count) {
    double[] axes = frames(3, 3);
    double[] vectors = new double[3 * count];
    for (int k = 0; k < count; k++) {
      double height = (k + 0.5) / count;
      double radius = Math.sqrt(1 - height * height);
      double x = radius * StrictMath.cos(k * GOLDEN_ANGLE);
      double y = radius * StrictMath.sin(k * GOLDEN_ANGLE);
      for (int axis = 0; axis < 3; axis++) {
        vectors[3 * k + axis] = x * axes[axis] + y * axes[3 + axis] + height * axes[6 + axis];
      }
    }
    return vectors;
  }

  /** Gram-Schmidt on normal vectors, in groups of {@code frameSize}. */
  private double[] frames(int count, int frameSize) {
    double[] vectors = new double[count * dimension];
    for (int k = 0; k < count; k++) {
      int at = k * dimension;
      double length;
      do {
        for (int axis = 0; axis < dimension; axis++) {
          vectors[at + axis] = random.nextGaussian();
        }
        for (int earlier = k - k % frameSize; earlier < k; earlier++) {
          double overlap = product(vectors, at, earlier * dimension);
          for (int axis = 0; axis < dimension; axis++) {
            vectors[at + axis] -= overlap * vectors[earlier * dimension + axis];
          }
        }
        length = Math.sqrt(product(vectors, at, at));
      } while (length < 1e-6);
      for (int axis = 0; axis < dimension; axis++) {
        vectors[at + axis] /= length;
      }
    }
    return vectors;
  }

  private double product(double[] vectors, int first, int second) {
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      sum += vectors[first + axis] * vectors[second + axis];
    }
    return sum;
  }
}
