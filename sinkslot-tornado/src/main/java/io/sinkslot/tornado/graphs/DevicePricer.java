package io.sinkslot.tornado.graphs;

import static io.sinkslot.tornado.kernels.Launch.LANES;

import io.sinkslot.BackendException;
import io.sinkslot.backend.PriceQuery;
import io.sinkslot.backend.Prices;
import io.sinkslot.tornado.kernels.Control;
import io.sinkslot.tornado.kernels.Numbers;
import io.sinkslot.tornado.kernels.Shortlists;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Prices all pairs for a proof. The device lists the columns with the least floors, and the host
 * prices those in float64. A row is settled if the columns wanted are no dearer than the floor
 * under all that are not listed; the others are close calls, for the caller to search in float64.
 */
final class DevicePricer {
  /** The places of all lists of one call. */
  private static final int PLACES = 1 << 19;

  /** Columns listed beyond those wanted, which put a margin between them and the rest. */
  private static final int SPARE = 8;

  /**
   * The pairs times axes of one call, so that a driver's watchdog and a cancellation get a turn.
   */
  private static final double WORK = 0x1p35;

  /** Offsets stay within this, and the lowest stands for any below. */
  private static final float LIMIT = 1e30f;

  private final Lease lease;
  private final Buffers buffers;
  private final PriceQuery query;
  private final int dimension;
  private final int length;
  private final Prices prices;
  private final double[] values;

  /** The columns in a fixed random order. In that of space, most would improve on the last. */
  private final int[] order;

  DevicePricer(Lease lease, PriceQuery query) {
    this.lease = lease;
    this.query = query;
    buffers = lease.buffers();
    dimension = query.dimension();
    int columns = query.potentials().length;
    prices = new Prices(query.rowPoints().length / dimension, Math.min(query.perRow(), columns));
    length = query.perRow() + SPARE;
    values = new double[prices.perRow()];
    order = new int[columns];
    Random random = new Random(0);
    for (int column = 0; column < columns; column++) {
      int place = random.nextInt(column + 1);
      order[column] = order[place];
      order[place] = column;
    }
  }

  static Capacity capacity(PriceQuery query) {
    long nodes = (long) query.rowPoints().length / query.dimension() + query.potentials().length;
    return Capacity.ofPricing(nodes, query.dimension(), PLACES);
  }

  Prices prices() {
    return prices;
  }

  /** Fills the prices, and returns the rows that are close calls. */
  int[] run(Runnable checkpoint) {
    IntStream.Builder close = IntStream.builder();
    int rows = prices.minima().length;
    double affordable = WORK / (order.length * (dimension + 8.0));
    int groups = Math.max(1, (int) Math.min(affordable, PLACES / (double) length) / LANES);
    int batch = Math.min(rows, groups * LANES);
    int strips = Math.min(new Strips(batch, order.length).inRow(0), PLACES / (batch * length));
    upload(rows);
    lease.set(Control.ROWS, batch);
    lease.set(Control.SOURCE_STRIPS, strips);
    for (int first = 0; first < rows; first += batch) {
      checkpoint.run();
      int count = Math.min(batch, rows - first);
      lease.set(Control.FIRST_ROW, first);
      lease.run(Stage.PRICE);
      lease.fetch(buffers.partials, count * strips * length);
      lease.fetch(buffers.anchors, count * strips * length);
      for (int row = 0; row < count; row++) {
        if (!confirm(first + row, row * strips, strips)) {
          close.add(first + row);
        }
      }
    }
    return close.build().toArray();
  }

  private void upload(int rows) {
    double[] points = Arrays.copyOf(query.rowPoints(), (rows + order.length) * dimension);
    for (int column = 0; column < order.length; column++) {
      System.arraycopy(
          query.columnPoints(),
          order[column] * dimension,
          points,
          (rows + column) * dimension,
          dimension);
      double offset = Math.clamp(-query.potentials()[order[column]], -LIMIT, LIMIT);
      buffers.potentials.set(rows + column, (float) (offset - 0x1p-21 * Math.abs(offset) - 1e-30));
    }
    new Strips(rows, order.length).prepare(lease, points, dimension, query.cost());
    lease.set(Control.LIST_LENGTH, length);
    double power = query.cost().power();
    HostArrays.putCost(buffers.numbers, query.cost());
    // A sum of d squares is within (d + 2)·2^-24, and OpenCL allows a root 3 units in the last
    // place. PTX's pow is 2^(y·log x) with an approximate logarithm, whose error y multiplies.
    buffers.numbers.set(
        Numbers.DISTANCE_SHRINK, (float) Math.max(0, 1 - (dimension + 24) * 0x1p-24));
    buffers.numbers.set(
        Numbers.COST_SHRINK,
        (float)
            (power == 1 || power == 2 ? 1 - 0x1p-20 : Math.max(0, 1 - 0x1p-13 - power * 0x1p-20)));
    lease.run(Stage.UPLOAD);
  }

  private boolean confirm(int row, int firstList, int lists) {
    int last = values.length - 1;
    Arrays.fill(values, Double.POSITIVE_INFINITY);
    double unlisted = Double.POSITIVE_INFINITY;
    for (int list = firstList; list < firstList + lists; list++) {
      int end = (list + 1) * length;
      unlisted = Math.min(unlisted, floor(end - 1));
      for (int at = list * length; at < end && floor(at) < values[last]; at++) {
        offer(row, buffers.anchors.get(at) - buffers.sources(), floor(at));
      }
    }
    prices.minima()[row] = Math.min(values[0], unlisted);
    return Double.isFinite(values[last]) && values[last] <= unlisted + query.slack();
  }

  private double floor(int at) {
    double floor = lease.requireNumber(buffers.partials.get(at));
    if (floor == Shortlists.EMPTY) {
      return Double.POSITIVE_INFINITY;
    }
    return floor <= -LIMIT ? Double.NEGATIVE_INFINITY : floor;
  }

  /** Prices a listed column, which also tests the device's floor. */
  private void offer(int row, int listed, double floor) {
    if (listed < 0 || listed >= order.length) {
      throw wrong("listed a column that does not exist");
    }
    int column = order[listed];
    double value =
        query
                .cost()
                .between(
                    query.rowPoints(),
                    row * dimension,
                    query.columnPoints(),
                    column * dimension,
                    dimension)
            - query.potentials()[column];
    if (floor > value) {
      throw wrong("gave " + floor + " as a floor under " + value);
    }
    int[] columns = prices.columns();
    int start = row * values.length;
    int place = values.length;
    for (; place > 0 && value < values[place - 1]; place--) {
      if (place < values.length) {
        values[place] = values[place - 1];
        columns[start + place] = columns[start + place - 1];
      }
    }
    if (place < values.length) {
      values[place] = value;
      columns[start + place] = column;
    }
  }

  private RuntimeException wrong(String mistake) {
    return lease.fail(
        new BackendException(
            lease.device().name() + " cannot be used for a proof: it " + mistake + Sdk.advice()));
  }
}
