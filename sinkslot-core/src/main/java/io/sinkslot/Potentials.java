package io.sinkslot;

/**
 * The dual variables of a transport problem, in units of the cost: f for the source points and g
 * for the target points, in the caller's order. Adding a constant to f and taking it from g changes
 * nothing. Immutable.
 */
public final class Potentials {
  private final double[] source;
  private final double[] target;

  private Potentials(double[] source, double[] target) {
    this.source = source;
    this.target = target;
  }

  /**
   * Returns potentials with copies of these values.
   *
   * @throws IllegalArgumentException if a value is not finite
   */
  public static Potentials of(double[] source, double[] target) {
    return new Potentials(finiteCopy(source, "source"), finiteCopy(target, "target"));
  }

  private static double[] finiteCopy(double[] values, String side) {
    double[] copy = values.clone();
    for (int i = 0; i < copy.length; i++) {
      if (!Double.isFinite(copy[i])) {
        throw new IllegalArgumentException(side + " potential " + i + " is " + copy[i]);
      }
    }
    return copy;
  }

  /** Returns a copy of f. */
  public double[] source() {
    return source.clone();
  }

  /** Returns a copy of g. */
  public double[] target() {
    return target.clone();
  }

  /** Returns a copy of f or of g. */
  public double[] on(Side side) {
    return side.pick(source, target).clone();
  }
}
