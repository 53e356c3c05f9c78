package io.sinkslot.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import io.sinkslot.JobTooLargeException;
import io.sinkslot.NotConvergedException;
import io.sinkslot.Side;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.gradient.PlanGradient;
import io.sinkslot.gradient.PlanJacobian;
import io.sinkslot.gradient.TransportMap;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The entropic plan between batches of weighted clouds, or its map, as an array that any loss may
 * use. The gradients are those of {@link PlanJacobian}, and flow in the backward pass of a {@link
 * PlanCollector}. Inputs, threads, ε and warm starts are as in {@link TransportLoss}.
 *
 * <p>Every method throws {@link NotConvergedException} if a solve does not converge, unless that
 * was allowed, and {@link IllegalArgumentException} as {@link TransportLoss#each} does. The
 * backward pass throws the latter for a method or a cost that has no such gradient.
 */
public final class TransportOperation {
  private record Solved(Transport transport, double[] values) {}

  private final BatchSolver solver;

  private TransportOperation(BatchSolver solver) {
    this.solver = solver;
  }

  /** Returns the operation of SinkSLOT, dense Sinkhorn or another entropic solver. */
  public static TransportOperation of(Solver<?> solver) {
    return new TransportOperation(new BatchSolver(solver, true, true));
  }

  /** Like {@link TransportLoss#allowingUnconverged()}, for the linear solves too. */
  public TransportOperation allowingUnconverged() {
    return new TransportOperation(solver.allowingUnconverged());
  }

  /** Like {@link TransportLoss#withoutWarmStarts()}. */
  public TransportOperation withoutWarmStarts() {
    return new TransportOperation(solver.withoutWarmStarts());
  }

  /**
   * Returns the plans as whole matrices, of shape (batch, source points, target points).
   *
   * @throws JobTooLargeException if those take more than the heap can spare; a map does not
   */
  public NDArray plan(PlanCollector collector, NDList source, NDList target) {
    return plan(collector, PairBatch.read(source, target));
  }

  /** Like {@link #plan}, for the inputs of {@link TransportLoss#eachOfCosts}. */
  public NDArray planOfCosts(PlanCollector collector, NDArray costs, NDList weights) {
    return plan(collector, PairBatch.read(costs, weights));
  }

  private NDArray plan(PlanCollector collector, PairBatch batch) {
    int rows = batch.points(Side.SOURCE);
    int columns = batch.points(Side.TARGET);
    long bytes = 8L * batch.size() * rows * columns;
    if (bytes > Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 4)) {
      throw new JobTooLargeException(
          "%s whole plans of %s by %s take %s MB, more than 2 GB or a quarter of the heap; use the map"
              .formatted(batch.size(), rows, columns, bytes >> 20));
    }
    return apply(
        collector,
        batch,
        new Shape(rows, columns),
        transport -> Part.matrix(transport, transport.plan()::forEach),
        (jacobian, slopes) -> jacobian.throughPlan((i, j) -> slopes[i * columns + j]));
  }

  /** Returns the images of {@link TransportMap#toTarget}: (batch, source points, dimension). */
  public NDArray mapToTarget(PlanCollector collector, NDList source, NDList target) {
    return map(collector, PairBatch.read(source, target), Side.SOURCE);
  }

  /** Returns the images of {@link TransportMap#toSource}: (batch, target points, dimension). */
  public NDArray mapToSource(PlanCollector collector, NDList source, NDList target) {
    return map(collector, PairBatch.read(source, target), Side.TARGET);
  }

  private NDArray map(PlanCollector collector, PairBatch batch, Side side) {
    Function<Transport, TransportMap> map =
        side.pick(TransportMap::toTarget, TransportMap::toSource);
    return apply(
        collector,
        batch,
        new Shape(batch.points(side), batch.dimension()),
        transport -> map.apply(transport).images().coordinates(),
        (jacobian, slopes) -> jacobian.throughMap(side, slopes));
  }

  private NDArray apply(
      PlanCollector collector,
      PairBatch batch,
      Shape itemShape,
      Function<Transport, double[]> forward,
      BiFunction<PlanJacobian, double[], PlanGradient> backward) {
    List<Input> tracked = batch.tracked();
    List<Solved> solved =
        solver.solve(batch, transport -> new Solved(transport, forward.apply(transport)));
    List<Transport> transports = solved.stream().map(Solved::transport).toList();
    int size = (int) itemShape.size();
    PlanCollector.Backward pass =
        (slopes, inputs) -> {
          List<List<double[]>> pairs =
              solver
                  .lanes(batch, batch.size())
                  .map(
                      0,
                      batch.size(),
                      pair -> {
                        double[] own = Arrays.copyOfRange(slopes, pair * size, (pair + 1) * size);
                        return gradients(
                            transports.get(pair),
                            pair,
                            tracked,
                            jacobian -> backward.apply(jacobian, own));
                      });
          return IntStream.range(0, inputs.size())
              .mapToObj(
                  k ->
                      batch.stack(
                          pairs.stream().map(pair -> pair.get(k)).toList(),
                          tracked.get(k).itemShape(),
                          inputs.get(k)))
              .toList();
        };
    List<double[]> values = solved.stream().map(Solved::values).toList();
    return Tensors.only(
        () -> collector.record(batch.stack(values, itemShape, batch.first()), tracked, pass));
  }

  private List<double[]> gradients(
      Transport transport,
      int pair,
      List<Input> tracked,
      Function<PlanJacobian, PlanGradient> product) {
    PlanGradient gradient = product.apply(PlanJacobian.ofUnconverged(transport));
    // A solve that stopped short has been reported already.
    if (!gradient.converged() && transport.convergence().converged()) {
      String what = "the gradient through " + PairBatch.name(pair);
      solver.stoppedShort(what, gradient.residual());
      if (solver.isStrict()) {
        throw NotConvergedException.ofLinearSolve(what, gradient.iterations(), gradient.residual());
      }
    }
    return tracked.stream().map(input -> input.part().of(transport, gradient)).toList();
  }

  /** Returns what has been solved so far. */
  public SolveCounts counts() {
    return solver.counts();
  }

  /** Like {@link TransportLoss#epsilon()}. */
  public OptionalDouble epsilon() {
    return solver.epsilon();
  }
}
