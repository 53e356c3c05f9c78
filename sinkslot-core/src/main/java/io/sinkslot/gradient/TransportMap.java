package io.sinkslot.gradient;

import io.sinkslot.Cost;
import io.sinkslot.PointCloud;
import io.sinkslot.Side;
import io.sinkslot.Transport;
import io.sinkslot.internal.geometry.Barycentres;
import org.jspecify.annotations.Nullable;

/**
 * The barycentric map of a plan, in either direction: each point goes to the mean of the points
 * that it exchanges mass with. It describes the plan as it is, converged or not. Immutable and safe
 * to share between threads.
 */
public final class TransportMap {
  private final PointCloud from;
  private final PointCloud images;
  private final int threads;
  private final Cost cost;
  private @Nullable DisplacementField field;

  private TransportMap(Transport transport, Side side) {
    from = transport.cloud(side);
    images =
        from.withCoordinates(
            transport
                .shortcuts()
                .barycentricMap(side)
                .orElseGet(() -> throughPlan(transport, side)));
    threads = transport.settings().threads();
    cost = transport.settings().cost();
  }

  /** Returns the map of the source points onto the target, T(x_i) = Σ_j P_ij·y_j / Σ_j P_ij. */
  public static TransportMap toTarget(Transport transport) {
    return new TransportMap(transport, Side.SOURCE);
  }

  /** Returns the map of the target points onto the source. */
  public static TransportMap toSource(Transport transport) {
    return new TransportMap(transport, Side.TARGET);
  }

  private static double[] throughPlan(Transport transport, Side side) {
    return Barycentres.of(
        transport.settings().cost(),
        transport.cloud(side),
        transport.cloud(side.other()),
        visitor -> side.forEach(transport.plan(), visitor));
  }

  /**
   * Returns where the points of the solve go, in their order and with their weights. A point that
   * has no mass in the plan, such as one of weight 0, stays where it is.
   */
  public PointCloud images() {
    return images;
  }

  /**
   * Maps points that need not have been in the solve, and keeps their order and weights.
   *
   * <p>A point moves by a weighted mean of the displacements of its 8 nearest distinct points of
   * the solve (Shepard's interpolation). That reproduces a translation everywhere, and gives a
   * point of the solve its own image, or the mean image of its duplicates. Far from the cloud it
   * only continues the displacement at the edge. The first call builds a k-d tree; above some 15
   * dimensions a query costs about as much as a pass over the cloud.
   *
   * @throws IllegalArgumentException if the points have another dimension, or the cost is
   *     great-circle
   */
  public PointCloud apply(PointCloud points) {
    if (cost.form() == Cost.Form.ARC) {
      throw cost.refusal("a map of new points", "moves in degrees cannot be averaged on a sphere");
    }
    if (points.dimension() != from.dimension()) {
      throw new IllegalArgumentException(
          "the points have dimension " + points.dimension() + ", the map has " + from.dimension());
    }
    return points.withCoordinates(field().move(points.coordinates(), threads));
  }

  private synchronized DisplacementField field() {
    if (field == null) {
      field = new DisplacementField(from, images);
    }
    return field;
  }
}
