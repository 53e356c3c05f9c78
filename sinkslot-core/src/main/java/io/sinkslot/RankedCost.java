package io.sinkslot;

import java.util.Arrays;
import java.util.Optional;

/**
 * A {@link GivenCost} between the ranks of two clouds. The targets' ranks follow the sources', so a
 * pair tells its own orientation and the cost is symmetric. A place between ranks, such as a cell's
 * centre, stands for the nearest point. Values run from 0 to ½, which the frame's reach exceeds.
 */
final class RankedCost extends Cost {
  private static final long serialVersionUID = 1;

  /** The table, and the key in it of each rank. */
  record Ranks(CostTable table, int[] keys, int sources) {}

  private final String name;

  @SuppressWarnings("serial") // It lives within one solve.
  private final Ranks ranks;

  private final CostRange range;
  private final double top;
  private final double typical;
  private final double ranksPerLength;
  private final double scale;

  /** The top is the greatest cost above the least, and the value of a forbidden pair. */
  RankedCost(
      String name,
      Ranks ranks,
      CostRange range,
      double top,
      double typical,
      double ranksPerLength) {
    super(1);
    this.name = name;
    this.ranks = ranks;
    this.range = range;
    this.top = top;
    this.typical = typical;
    this.ranksPerLength = ranksPerLength;
    scale = Math.scalb(1.0, -Math.getExponent(top) - 2);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Cost withPower(double power) {
    throw new UnsupportedOperationException("a framed cost keeps its power");
  }

  @Override
  public Form form() {
    return Form.GIVEN;
  }

  /** Ranks start at 0, so the origin is 0. */
  @Override
  public Framed inFrame(double[] origin, double lengthUnit) {
    return new Framed(
        new RankedCost(name, ranks, range, top, typical, lengthUnit), 1 / scale, range.least());
  }

  @Override
  public double typicalAt(double length) {
    return typical;
  }

  @Override
  public double forbidden() {
    return range.forbids() ? top * scale : Double.POSITIVE_INFINITY;
  }

  private int rank(double place) {
    return (int) (place * ranksPerLength + 0.5);
  }

  private int[] keys(double[] places) {
    int[] keys = new int[places.length];
    for (int at = 0; at < keys.length; at++) {
      keys[at] = ranks.keys[rank(places[at])];
    }
    return keys;
  }

  private double framed(double cost) {
    double above = cost - range.least();
    return (above < top ? above : top) * scale;
  }

  /** No cost is given within a side, so a move there counts as the dearest allowed pair. */
  @Override
  public double between(double[] x, int xAt, double[] y, int yAt, int dimension) {
    int first = rank(x[xAt]);
    int second = rank(y[yAt]);
    if ((first < ranks.sources) == (second < ranks.sources)) {
      return first == second ? 0 : framed(range.greatest());
    }
    return framed(
        ranks.table.at(ranks.keys[Math.min(first, second)], ranks.keys[Math.max(first, second)]));
  }

  /** Reads along the table's rows, whichever side gives the rows here. */
  @Override
  public void fill(double[] rows, double[] columns, int dimension, double[][] costs) {
    boolean upright = rank(rows[0]) < ranks.sources;
    int[] sources = keys(upright ? rows : columns);
    int[] targets = keys(upright ? columns : rows);
    double[] line = new double[targets.length];
    for (int source = 0; source < sources.length; source++) {
      ranks.table.row(sources[source], targets, line);
      if (upright) {
        double[] row = costs[source];
        for (int target = 0; target < line.length; target++) {
          row[target] = framed(line[target]);
        }
      } else {
        for (int target = 0; target < line.length; target++) {
          costs[target][source] = framed(line[target]);
        }
      }
    }
  }

  @Override
  public Optional<int[]> readingOrder(double[] points) {
    int[] keys = keys(points);
    long[] entries = new long[keys.length];
    Arrays.setAll(entries, point -> (long) keys[point] << 32 | point);
    Arrays.sort(entries);
    return Optional.of(Arrays.stream(entries).mapToInt(entry -> (int) entry).toArray());
  }
}
