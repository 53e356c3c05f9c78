package io.sinkslot;

/**
 * The framed great-circle cost: the arc over a chord of a sphere, to a power. It is convex in the
 * chord, so the tangents and cells of Euclidean space serve it.
 */
final class ArcCost extends RadialCost {
  private static final long serialVersionUID = 1;

  /**
   * (asin(s)/s − 1)/s² as a polynomial in s², for s up to ½: the Taylor series, economised by
   * Chebyshev polynomials to an error of 2.2e-16. {@code Math.asin} is a native call on Java 17,
   * and would take most of a solve's time.
   */
  private static final double[] SERIES = {
    0.16666666666666646,
    0.07500000000021978,
    0.04464285710146497,
    0.030381947490254527,
    0.022372043664706378,
    0.017355334434132383,
    0.013928781847841392,
    0.011882032645784928,
    0.0077714397645414456,
    0.016129764409156828,
    -0.010908304349000406,
    0.028285381520428275
  };

  /** A squared cosine of the half angle below this is the rounding of an antipodal pair. */
  private static final double ANTIPODAL = 1e-14;

  private final double diameter;
  private final double inverseSquaredDiameter;

  /** The diameter is a power of two. */
  ArcCost(double power, double diameter) {
    super(power);
    this.diameter = diameter;
    inverseSquaredDiameter = 1 / (diameter * diameter);
  }

  @Override
  public String name() {
    return GreatCircleCost.NAME;
  }

  @Override
  public String identity() {
    return "arc on a diameter of " + diameter;
  }

  @Override
  public Cost withPower(double power) {
    return new ArcCost(power, diameter);
  }

  @Override
  public Form form() {
    return Form.ARC;
  }

  @Override
  public double between(double[] x, int xAt, double[] y, int yAt, int dimension) {
    return ofSquaredDistance(squaredDistance(x, xAt, y, yAt, dimension));
  }

  @Override
  public double ofSquaredDistance(double squared) {
    return raise(arc(squared));
  }

  private double arc(double squared) {
    double squaredSine = squared * inverseSquaredDiameter;
    if (squaredSine <= 0.25) {
      return Math.sqrt(squared) * arcOverChord(squaredSine);
    }
    // asin(s) = π/2 − 2·asin(√((1 − s)/2))
    double reflected = squaredSine < 1 ? (1 - Math.sqrt(squaredSine)) / 2 : 0;
    return diameter * (Math.PI / 2 - 2 * Math.sqrt(reflected) * arcOverChord(reflected));
  }

  /** Estrin's scheme, whose chain of dependent steps is a third of Horner's. */
  private static double arcOverChord(double z) {
    double[] c = SERIES;
    double z2 = z * z;
    double z4 = z2 * z2;
    double low = (c[0] + c[1] * z) + (c[2] + c[3] * z) * z2;
    double middle = (c[4] + c[5] * z) + (c[6] + c[7] * z) * z2;
    double high = (c[8] + c[9] * z) + (c[10] + c[11] * z) * z2;
    return 1 + z * (low + (middle + high * z4) * z4);
  }

  /** At the antipode and beyond it the tangent is as good as vertical. */
  @Override
  public double slopeAt(double squared, double cost) {
    if (!(squared > 0)) {
      return 0;
    }
    double squaredCosine = Math.max(1 - squared * inverseSquaredDiameter, 1e-60);
    double perArc = power() == 1 ? 1 : cost / (power() == 2 ? Math.sqrt(cost) : arc(squared));
    return power() * perArc / Math.sqrt(squared * squaredCosine);
  }

  @Override
  public double slope(double[] x, int xAt, double[] y, int yAt, int dimension) {
    double squared = squaredDistance(x, xAt, y, yAt, dimension);
    return 1 - squared * inverseSquaredDiameter < ANTIPODAL
        ? 0
        : slopeAt(squared, ofSquaredDistance(squared));
  }

  @Override
  public void addGradient(
      double[] x, int xAt, double[] y, int yAt, int dimension, double mass, double[] sums) {
    double slope = slope(x, xAt, y, yAt, dimension);
    for (int axis = 0; axis < dimension; axis++) {
      sums[xAt + axis] += mass * slope * (x[xAt + axis] - y[yAt + axis]);
    }
  }

  /** An arc is at most π/2 times its chord. */
  @Override
  public double stretch(int dimension) {
    return 2;
  }

  @Override
  public double roundoff(int dimension) {
    return 4 * super.roundoff(dimension);
  }
}
