package io.sinkslot.io.picture;

import io.sinkslot.PointCloud;
import java.util.List;
import java.util.Locale;
import org.jfree.data.Range;
import org.jspecify.annotations.Nullable;

/**
 * How clouds are laid on a plane, and the part of it that they fill. Two dimensions stay as they
 * are, more go to their principal axes, and clouds on a line lie one above the other.
 */
final class View {
  private static final double MARGIN = 1.08;

  private final int dimension;
  private final @Nullable PrincipalAxes principal;
  private final double[] low = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
  private final double[] high = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};

  /** Fits the points of positive weight of at least one cloud, all of one dimension. */
  View(List<PointCloud> clouds) {
    dimension = clouds.get(0).dimension();
    clouds.forEach(this::requireDimension);
    principal = dimension > 2 ? PrincipalAxes.of(clouds) : null;
    for (int layer = 0; layer < clouds.size(); layer++) {
      PointCloud cloud = clouds.get(layer);
      for (int point = 0; point < cloud.size(); point++) {
        for (int axis = 0; axis < 2 && cloud.weight(point) > 0; axis++) {
          double position = position(axis, layer, cloud, point);
          low[axis] = Math.min(low[axis], position);
          high[axis] = Math.max(high[axis], position);
        }
      }
    }
  }

  void requireDimension(PointCloud cloud) {
    if (cloud.dimension() != dimension) {
      throw new IllegalArgumentException(
          "a cloud of dimension " + cloud.dimension() + " in a picture of dimension " + dimension);
    }
  }

  /** Returns where a point of the cloud in this layer lies, across (axis 0) or up (axis 1). */
  double position(int axis, int layer, PointCloud cloud, int point) {
    if (principal != null) {
      return principal.along(axis, cloud, point);
    }
    return axis < dimension ? cloud.coordinate(point, axis) : -layer;
  }

  boolean isLine() {
    return dimension == 1;
  }

  String label(int axis) {
    return principal == null
        ? "x" + axis
        : String.format(
            Locale.ROOT,
            "principal axis %d of %d (%.0f%% of the variance)",
            axis + 1,
            dimension,
            100 * principal.shares()[axis]);
  }

  /** Returns the range of an axis in an area of this size, with one scale for both axes. */
  Range range(int axis, double width, double height) {
    if (isLine() && axis == 1) {
      return new Range(low[1] - 0.25, high[1] + 0.25);
    }
    double unitsAPixel =
        Math.max((high[0] - low[0]) / width, isLine() ? 0 : (high[1] - low[1]) / height);
    double middle = low[axis] / 2 + high[axis] / 2;
    double half =
        MARGIN / 2 * (unitsAPixel > 0 ? unitsAPixel : 1 / height) * (axis == 0 ? width : height);
    // An axis cannot place its ticks in a range of a few units in the last place.
    half = Math.max(half, 1e4 * Math.ulp(middle));
    return new Range(middle - half, middle + half);
  }
}
