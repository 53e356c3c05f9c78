package io.sinkslot.backend;

import io.sinkslot.Cost;
import io.sinkslot.Directions;
import io.sinkslot.PointCloud;
import io.sinkslot.internal.geometry.Box;
import io.sinkslot.internal.geometry.CurveOrder;
import io.sinkslot.internal.geometry.Indices;
import io.sinkslot.internal.geometry.Points;
import io.sinkslot.internal.geometry.ProjectionSorter;
import io.sinkslot.internal.runtime.HeapBudget;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A cloud as solvers see it, whatever it is compared with: without its points of weight 0, and
 * renumbered so that neighbours in space lie close in memory. Its arrays are shared, not copied,
 * and must never be written.
 */
public final class PreparedCloud {
  private final PointCloud original;
  private final PointCloud embedded;
  private final int[] origin;
  private final double[] weights;
  private final Box box;
  private final @Nullable Sorted sorted;

  /** Only slicing needs it. */
  private volatile @Nullable Centred centred;

  private record Centred(double[] points, double spread) {}

  private record Sorted(Directions directions, int[][] orders) {}

  private PreparedCloud(PointCloud original, PointCloud cloud) {
    int dimension = cloud.dimension();
    requireRoom(cloud);
    double[] allWeights = cloud.weights();
    double[] coordinates = cloud.coordinates();
    int[] kept = weighted(allWeights);
    this.original = original;
    embedded = cloud;
    box = Box.around(coordinates, dimension, kept);
    origin = CurveOrder.sort(coordinates, box, kept);
    weights = Indices.pick(allWeights, origin);
    sorted = null;
  }

  private PreparedCloud(PreparedCloud cloud, Sorted sorted) {
    original = cloud.original;
    embedded = cloud.embedded;
    origin = cloud.origin;
    weights = cloud.weights;
    box = cloud.box;
    centred = cloud.centred;
    this.sorted = sorted;
  }

  private static int[] weighted(double[] weights) {
    int[] kept = new int[weights.length];
    int size = 0;
    for (int i = 0; i < kept.length; i++) {
      if (weights[i] > 0) {
        kept[size++] = i;
      }
    }
    return size == kept.length ? kept : Arrays.copyOf(kept, size);
  }

  /** Prepares a cloud, in time linear in its size. */
  public static PreparedCloud of(PointCloud cloud) {
    return new PreparedCloud(cloud, cloud);
  }

  /**
   * Prepares a cloud where a cost {@linkplain Cost#embed(PointCloud) embeds} it. A solve with
   * another cost prepares it anew.
   *
   * @throws IllegalArgumentException if a point does not suit the cost
   */
  public static PreparedCloud of(PointCloud cloud, Cost cost) {
    return new PreparedCloud(cloud, cost.embed(cloud));
  }

  static PreparedCloud of(PointCloud cloud, PointCloud embedded) {
    return new PreparedCloud(cloud, embedded);
  }

  /** Returns this cloud at these places: itself, with its orders, if it is already there. */
  @SuppressWarnings("ReferenceEquality") // It saves a comparison of all coordinates.
  PreparedCloud at(PointCloud places) {
    return places == embedded || Arrays.equals(places.coordinates(), embedded.coordinates())
        ? this
        : new PreparedCloud(original, places);
  }

  /** Returns the caller's points as the cost embeds them. */
  public PointCloud embedded() {
    return embedded;
  }

  /** Returns whether those are the caller's own coordinates. */
  @SuppressWarnings("ReferenceEquality") // A cost that embeds nothing returns the cloud itself.
  public boolean isOriginal() {
    return embedded == original;
  }

  /**
   * Returns this cloud with its order along each direction, at 4 bytes a point and direction. A CPU
   * solve with equal directions then skips its sorting, and gives the same bits.
   */
  public PreparedCloud sortedAlong(Directions directions) {
    if (directions.dimension() != dimension()) {
      throw new IllegalArgumentException(
          "the directions have dimension "
              + directions.dimension()
              + ", the cloud has "
              + dimension());
    }
    HeapBudget.require(
        4L * size() * (directions.count() + 8), "the sorted slices of a cloud", "use fewer slices");
    ProjectionSorter sorter = new ProjectionSorter(size());
    int[][] orders = new int[directions.count()][size()];
    for (int slice = 0; slice < orders.length; slice++) {
      sorter.sort(centred(), directions.get(slice), orders[slice]);
    }
    return new PreparedCloud(this, new Sorted(directions, orders));
  }

  /** Returns the order along each direction, if this was sorted along these. */
  public Optional<int[][]> orders(Directions directions) {
    return sorted != null && sorted.directions.equals(directions)
        ? Optional.of(sorted.orders)
        : Optional.empty();
  }

  /** Returns the caller's cloud. */
  public PointCloud original() {
    return original;
  }

  /** Returns the number of points of positive weight. */
  public int size() {
    return origin.length;
  }

  /** Returns the number of coordinates of an embedded point. */
  public int dimension() {
    return embedded.dimension();
  }

  /** Returns the caller's index of each point. */
  public int[] origin() {
    return origin;
  }

  /** Returns a new array of each of the caller's points' index here, or −1 if it is left out. */
  public int[] places() {
    int[] places = new int[original.size()];
    Arrays.fill(places, -1);
    for (int point = 0; point < origin.length; point++) {
      places[origin[point]] = point;
    }
    return places;
  }

  /** Returns the points about their own centre, scaled to a norm of at most ½: for sorting. */
  public double[] centred() {
    return centre().points;
  }

  private Centred centre() {
    Centred known = centred;
    return known == null ? centreOnce() : known;
  }

  private synchronized Centred centreOnce() {
    Centred known = centred;
    if (known == null) {
      requireRoom(embedded);
      Points points =
          new Points(box.rescale(embedded.coordinates(), origin, box.centre()), dimension());
      double spread = Math.sqrt(points.meanSquare(weights, points.centre(weights))) * box.unit();
      known = new Centred(points.coordinates(), spread);
      centred = known;
    }
    return known;
  }

  private static void requireRoom(PointCloud cloud) {
    HeapBudget.require(
        cloud.size() * (16L * cloud.dimension() + 48),
        "a cloud of " + cloud.size() + " points",
        "use fewer points");
  }

  /** Returns the root mean square distance from the centre of mass, in the caller's units. */
  public double spread() {
    return centre().spread;
  }

  /** Puts {@code width} values a point in the caller's order, with zeros for points left out. */
  public double[] toCallers(double[] values, int width) {
    double[] result = new double[original.size() * width];
    for (int i = 0; i < origin.length; i++) {
      for (int k = 0; k < width; k++) {
        result[origin[i] * width + k] = values[i * width + k];
      }
    }
    return result;
  }

  double[] weights() {
    return weights;
  }

  Box box() {
    return box;
  }
}
