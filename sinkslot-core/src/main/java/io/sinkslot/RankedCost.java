package io.sinkslot;

/**
 * A {@link GivenCost} between the ranks of two clouds. The targets' ranks follow the sources', so a
 * pair tells its own orientation and the cost is symmetric. A place between ranks, such as a cell's
 * centre, stands for the nearest point. Values run from 0 to ½, which the frame's reach exceeds.
 */
final class RankedCost extends Cost implements Cost.Table {
  private static final long serialVersionUID = 1;

  /** The table, and the key in it of each rank. */
  record Ranks(CostTable table, int[] keys, int sources, int scratchLength) {}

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

  @Override
  public void fill(double[] rows, double[] columns, int dimension, double[][] costs) {
    boolean upright = isSource(rows[0]);
    for (int row = 0; row < rows.length; row++) {
      int own = key(rows[row]);
      for (int column = 0; column < columns.length; column++) {
        int other = key(columns[column]);
        costs[row][column] = framed(ranks.table.at(upright ? own : other, upright ? other : own));
      }
    }
  }

  @Override
  public Table table() {
    return this;
  }

  @Override
  public boolean isSource(double point) {
    return rank(point) < ranks.sources;
  }

  @Override
  public int key(double point) {
    return ranks.keys[rank(point)];
  }

  @Override
  public double[] newScratch() {
    return new double[ranks.scratchLength];
  }

  @Override
  public double[] row(int sourceKey, int[] targetKeys, double[] scratch) {
    return ranks.table.row(sourceKey, targetKeys, scratch);
  }

  @Override
  public double least() {
    return range.least();
  }

  @Override
  public double top() {
    return top;
  }

  @Override
  public double unit() {
    return 1 / scale;
  }
}
