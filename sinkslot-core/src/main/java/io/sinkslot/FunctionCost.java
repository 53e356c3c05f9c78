package io.sinkslot;

import io.sinkslot.internal.runtime.Monitor;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What a user's function returns, to a power. */
final class FunctionCost extends GivenCost {
  private static final long serialVersionUID = 1;
  private static final int ROWS_PER_TASK = 16;

  private final String label;
  private final CostFunction function;

  FunctionCost(String label, CostFunction function, double power) {
    super(power);
    this.label = label;
    this.function = function;
  }

  @Override
  public String name() {
    return "function";
  }

  @Override
  public String identity() {
    return "function " + label;
  }

  @Override
  public Cost withPower(double power) {
    return new FunctionCost(label, function, power);
  }

  @Override
  public double between(double[] x, int xAt, double[] y, int yAt, int dimension) {
    return call(
        Arrays.copyOfRange(x, xAt, xAt + dimension), Arrays.copyOfRange(y, yAt, yAt + dimension));
  }

  double call(double[] source, double[] target) {
    double value = function.between(source, target);
    if (!(value > Double.NEGATIVE_INFINITY)) {
      throw fault(value, source, target, "a cost is a number, or +infinity to forbid the pair");
    }
    if (power() == 1) {
      return value;
    }
    double cost = raise(value);
    if (value < 0) {
      throw fault(value, source, target, "negative costs take only the power 1");
    }
    if (cost == Double.POSITIVE_INFINITY && cost != value) {
      throw fault(value, source, target, "its power leaves the range of float64");
    }
    return cost;
  }

  IllegalArgumentException fault(double value, double[] source, double[] target, String rule) {
    return new IllegalArgumentException(
        "the cost function '"
            + label
            + "' returned "
            + value
            + " from "
            + shown(source)
            + " to "
            + shown(target)
            + "; "
            + rule);
  }

  private static String shown(double[] point) {
    String start = Arrays.toString(Arrays.copyOf(point, Math.min(point.length, 4)));
    return point.length > 4 ? start.replace("]", ", ...]") : start;
  }

  @Override
  int[] keys(PointCloud cloud, Side side) {
    return IntStream.range(0, cloud.size()).toArray();
  }

  @Override
  CostTable table(PointCloud source, PointCloud target) {
    double[][] sources = source.points();
    double[][] targets = target.points();
    return (i, j) -> call(sources[i], targets[j]);
  }

  /** Calls the function on every pair, so a bad value shows before any solving. */
  @Override
  CostRange range(CostTable table, int[] sourceKeys, int[] targetKeys, Settings settings) {
    Monitor monitor = new Monitor(settings.progress(), settings.cancellation());
    CostRange[] ranges = new CostRange[sourceKeys.length];
    try (Workers workers = new Workers(settings.threads())) {
      workers.forRanges(
          sourceKeys.length,
          ROWS_PER_TASK,
          (from, to, worker) -> {
            if (worker == 0) {
              monitor.checkCancelled();
            }
            double[] costs = new double[targetKeys.length];
            for (int row = from; row < to; row++) {
              ranges[row] = CostRange.of(table.row(sourceKeys[row], targetKeys, costs));
            }
          });
    }
    return Arrays.stream(ranges).reduce(CostRange.EMPTY, CostRange::and);
  }

  @Override
  public Embedding embedForSlicing(PointCloud source, PointCloud target) {
    return new Embedding(source, target, FramedFunction.sampled(this, source, target));
  }
}
