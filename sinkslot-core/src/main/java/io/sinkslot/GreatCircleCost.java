package io.sinkslot;

import java.util.function.BiFunction;

/** Kilometres over the Earth's mean sphere, to a power, from latitude and longitude in degrees. */
final class GreatCircleCost extends AngularCost {
  static final String NAME = "great-circle";

  private static final long serialVersionUID = 1;
  private static final double RADIUS = 6371.0088;

  GreatCircleCost(double power) {
    super(power);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Cost withPower(double power) {
    return new GreatCircleCost(power);
  }

  @Override
  public Form form() {
    return Form.ARC;
  }

  @Override
  public int embeddedDimension(int dimension) {
    if (dimension != 2) {
      throw new IllegalArgumentException(
          "the great-circle cost needs 2 coordinates, latitude and longitude, not " + dimension);
    }
    return 3;
  }

  @Override
  public double stretch(int dimension) {
    return 2;
  }

  @Override
  public Framed inFrame(double[] origin, double lengthUnit) {
    return new Framed(new ArcCost(power(), 2 / lengthUnit), typicalAt(lengthUnit), 0);
  }

  @Override
  public double typicalAt(double length) {
    return power() == 1 ? RADIUS * length : ofLength(RADIUS * length);
  }

  @Override
  void check(PointCloud cloud, int point) {
    if (Math.abs(cloud.coordinate(point, 0)) > 90) {
      throw new IllegalArgumentException(
          "point "
              + point
              + " (counting from 0) has the latitude "
              + cloud.coordinate(point, 0)
              + ", beyond 90 degrees; the great-circle cost takes latitude first, then longitude");
    }
  }

  /** One place has one vector: at a pole whatever the longitude, and at 180 as at −180. */
  @Override
  double[] direction(double[] x, int at, int dimension) {
    double latitude = Math.toRadians(x[at]);
    double east = wrapped(x[at + 1]);
    double longitude = Math.toRadians(east);
    double ring = Math.abs(x[at]) == 90 ? 0 : StrictMath.cos(latitude);
    return new double[] {
      ring * StrictMath.cos(longitude), ring * StrictMath.sin(longitude), StrictMath.sin(latitude)
    };
  }

  private static double wrapped(double longitude) {
    double near = Math.abs(longitude) <= 180 ? longitude : Math.IEEEremainder(longitude, 360);
    return near == -180 ? 180 : near;
  }

  @Override
  void addPulledBack(
      double[] x, int at, int dimension, double[] gradient, int gradientAt, double[] sums) {
    double[] place = direction(x, at, dimension);
    double longitude = Math.toRadians(wrapped(x[at + 1]));
    double cosine = StrictMath.cos(longitude);
    double sine = StrictMath.sin(longitude);
    double ring = place[0] * cosine + place[1] * sine;
    double outward = gradient[gradientAt] * cosine + gradient[gradientAt + 1] * sine;
    double eastward = gradient[gradientAt + 1] * cosine - gradient[gradientAt] * sine;
    sums[at] += Math.toRadians(ring * gradient[gradientAt + 2] - place[2] * outward);
    sums[at + 1] += Math.toRadians(ring * eastward);
  }

  /** The place above the mean of the unit vectors, since degrees jump at the date line. */
  @Override
  public double[] barycentres(
      PointCloud own, PointCloud other, BiFunction<PointCloud, PointCloud, double[]> means) {
    PointCloud embedded = embed(own);
    double[] vectors = means.apply(embedded, embed(other));
    double[] places = own.coordinates();
    for (int point = 0; point < own.size(); point++) {
      double x = vectors[3 * point];
      double y = vectors[3 * point + 1];
      double z = vectors[3 * point + 2];
      if (x != embedded.coordinate(point, 0)
          || y != embedded.coordinate(point, 1)
          || z != embedded.coordinate(point, 2)) {
        places[2 * point] = Math.toDegrees(StrictMath.atan2(z, StrictMath.hypot(x, y)));
        places[2 * point + 1] = Math.toDegrees(StrictMath.atan2(y, x));
      }
    }
    return places;
  }
}
