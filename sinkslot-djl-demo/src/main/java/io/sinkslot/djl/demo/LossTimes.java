package io.sinkslot.djl.demo;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.GradientCollector;
import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.baseline.SinkhornDivergence;
import io.sinkslot.bench.measure.Goal;
import io.sinkslot.bench.measure.Timing;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.djl.TransportLoss;
import io.sinkslot.gradient.Gradient;
import io.sinkslot.samples.DataSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The loss with its backward pass, against the same solves and four gradients in plain Java, which
 * also run side by side. Both start cold, and take turns.
 */
public final class LossTimes implements Runnable {
  private static final int PAIRS = 8;
  private static final double SECONDS_A_ROW = 3;
  private static final int LEAST_TURNS = 5;

  @Override
  public void run() {
    Timing<NDManager> start = Timing.once(() -> OfflineEngine.start().newBaseManager());
    System.out.printf(
        Locale.ROOT,
        "PyTorch started in %.2f s. Batches of %d pairs of eight-gaussians, float32; medians%n",
        start.seconds(),
        PAIRS);
    try (NDManager manager = start.result()) {
      for (int points : new int[] {100, 1_000}) {
        row(manager, SinkSlot.defaults().withEpsilon(0.02), points);
        row(manager, SinkhornDivergence.defaults().withEpsilon(0.02), points);
        row(manager, CertifiedSolver.defaults(), points);
      }
    }
  }

  private static void row(NDManager manager, Solver<?> solver, int points) {
    NDList source = batch(manager, points, seed -> DataSet.EIGHT_GAUSSIANS.source(points, seed));
    NDList target = batch(manager, points, seed -> DataSet.EIGHT_GAUSSIANS.target(points, seed));
    List<PointCloud> sources = clouds(source);
    List<PointCloud> targets = clouds(target);
    TransportLoss loss = TransportLoss.of(solver).withoutWarmStarts();
    Solver<?> single = solver.withThreads(Math.max(1, solver.settings().threads() / PAIRS));
    DoubleSupplier trained = () -> step(loss, source, target);
    DoubleSupplier plain =
        () ->
            IntStream.range(0, PAIRS)
                .parallel()
                .mapToDouble(pair -> gradients(single.solve(sources.get(pair), targets.get(pair))))
                .average()
                .orElseThrow();

    Timing<Double> first = Timing.once(trained::getAsDouble);
    if (Math.abs(first.result() / plain.getAsDouble() - 1) > 1e-6) {
      throw new IllegalStateException("the loss is not the mean of the plain objectives");
    }
    List<double[]> turns = new ArrayList<>();
    for (double spent = 0; spent < 2 * SECONDS_A_ROW || turns.size() < 2 * LEAST_TURNS; ) {
      double[] turn = {
        Timing.once(trained::getAsDouble).seconds(), Timing.once(plain::getAsDouble).seconds()
      };
      turns.add(turn);
      spent += turn[0] + turn[1];
    }
    // The first half warms the JIT up.
    List<double[]> warm = turns.subList(turns.size() / 2, turns.size());
    double withDjl = Timing.median(warm.stream().mapToDouble(turn -> turn[0]).toArray());
    double without = Timing.median(warm.stream().mapToDouble(turn -> turn[1]).toArray());
    System.out.printf(
        Locale.ROOT,
        "%s, %,d points: loss and backward %.1f ms (the first call %.0f ms), plain %.1f ms%n",
        solver.methodName(),
        points,
        1e3 * withDjl,
        1e3 * first.seconds(),
        1e3 * without);
    System.out.println(Goal.atMost("  loss / plain", withDjl / without, 1.2));
  }

  private static double step(TransportLoss loss, NDList source, NDList target) {
    try (NDScope scope = new NDScope();
        GradientCollector collector = source.getManager().getEngine().newGradientCollector()) {
      scope.suppressNotUsedWarning();
      NDArray value = loss.evaluate(target, source);
      collector.backward(value);
      return value.getFloat();
    }
  }

  private static double gradients(Transport transport) {
    Gradient gradient = Gradient.of(transport);
    double sum =
        gradient.sourcePoints()[0]
            + gradient.targetPoints()[0]
            + gradient.sourceWeights()[0]
            + gradient.targetWeights()[0];
    return Double.isFinite(sum) ? transport.objective() : Double.NaN;
  }

  private static NDList batch(NDManager manager, int points, Function<Integer, PointCloud> draw) {
    List<PointCloud> clouds = IntStream.range(0, PAIRS).boxed().map(draw).toList();
    return new NDList(
        tracked(manager, clouds, PointCloud::coordinates, new Shape(PAIRS, points, 2)),
        tracked(manager, clouds, PointCloud::weights, new Shape(PAIRS, points)));
  }

  private static NDArray tracked(
      NDManager manager,
      List<PointCloud> clouds,
      Function<PointCloud, double[]> part,
      Shape shape) {
    double[] values = clouds.stream().map(part).flatMapToDouble(Arrays::stream).toArray();
    NDArray array = manager.create(values, shape).toType(DataType.FLOAT32, false);
    array.setRequiresGradient(true);
    return array;
  }

  /** Reads the arrays back, so that both routes solve the same numbers. */
  private static List<PointCloud> clouds(NDList batch) {
    return IntStream.range(0, PAIRS)
        .mapToObj(
            pair ->
                PointCloud.of(
                        batch.get(0).get(pair).toType(DataType.FLOAT64, false).toDoubleArray(), 2)
                    .withWeights(batch.get(1).get(pair).toFloatArray()))
        .toList();
  }
}
