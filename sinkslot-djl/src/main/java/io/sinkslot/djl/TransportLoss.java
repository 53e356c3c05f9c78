package io.sinkslot.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.loss.Loss;
import io.sinkslot.NotConvergedException;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.gradient.Gradient;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A solver's {@link Transport#objective() objective} between batches of weighted clouds, as a loss.
 * The solver sets the method, the cost and the marginals. The gradients are those of {@link
 * Gradient}, and reach every array that wants one through the engine's own backward pass.
 *
 * <pre>{@code
 * Loss loss = TransportLoss.of(SinkhornDivergence.defaults().withEpsilon(0.05));
 * collector.backward(loss.evaluate(new NDList(data), new NDList(generated)));
 * }</pre>
 *
 * <p>A side is a list of its points, of shape (batch, points, dimension), and perhaps its weights,
 * (batch, points). An array without the batch's axis serves every pair. Weights of 0 pad clouds of
 * different sizes. Results are float64 if an input is, and otherwise float32; they belong to the
 * manager of the source's points, and are the only arrays that a call leaves.
 *
 * <p>The solver's threads are shared among the pairs, and do not change the bits. If it has no ε,
 * the default of the very first pair is kept. A loss remembers potentials from step to step, so
 * give each pair of streams its own; calls from several threads take turns. It needs no closing.
 */
public final class TransportLoss extends Loss {
  /** A pair's objective, and its gradient in each tracked input. */
  private record Value(double objective, List<double[]> gradients) {}

  private record Evaluated(PairBatch batch, double mean) {}

  private final BatchSolver solver;
  private final Map<String, DoubleSummaryStatistics> accumulators = new HashMap<>();
  private volatile @Nullable Evaluated last;

  private TransportLoss(String name, BatchSolver solver) {
    super(name);
    this.solver = solver;
  }

  /** Returns the loss of any solver. Its name is the method's. */
  public static TransportLoss of(Solver<?> solver) {
    return new TransportLoss(solver.methodName(), new BatchSolver(solver, true, true));
  }

  /**
   * Returns a new loss that goes on after a solve that did not converge, with an estimate of the
   * gradient. It {@link #counts() counts} them, and logs a warning at the 1st, 2nd, 4th, 8th...
   */
  public TransportLoss allowingUnconverged() {
    return new TransportLoss(getName(), solver.allowingUnconverged());
  }

  /** Returns a new loss whose solves all start cold, so that no step's bits depend on the last. */
  public TransportLoss withoutWarmStarts() {
    return new TransportLoss(getName(), solver.withoutWarmStarts());
  }

  /**
   * Returns the mean of {@link #each} over the batch, as a scalar.
   *
   * @param labels the target
   * @param predictions the source
   */
  @Override
  public NDArray evaluate(NDList labels, NDList predictions) {
    return Tensors.only(() -> each(predictions, labels).mean());
  }

  /**
   * Returns the objective of each pair: of shape (batch), or a scalar if no input has that axis.
   *
   * @throws NotConvergedException if a solve does not converge, unless that was allowed
   * @throws IllegalArgumentException if the shapes do not agree, if a cloud or the solver refuses a
   *     value, or if the cost has no gradient for points that want one
   */
  public NDArray each(NDList source, NDList target) {
    return each(PairBatch.read(source, target));
  }

  /**
   * Like {@link #each}, with matrices of costs in place of points and of the solver's cost. So any
   * cost that the engine can compute gets a gradient, which is the plan. An entry of +∞ forbids a
   * pair. Dense Sinkhorn and the certified and exact solvers take a matrix.
   *
   * @param costs of shape (batch, source points, target points)
   * @param weights the source's and the target's, or an empty list
   */
  public NDArray eachOfCosts(NDArray costs, NDList weights) {
    return each(PairBatch.read(costs, weights));
  }

  private NDArray each(PairBatch batch) {
    List<Input> tracked = batch.tracked();
    List<Value> values = solve(batch, tracked);
    return Tensors.only(() -> attach(batch, tracked, values));
  }

  private List<Value> solve(PairBatch batch, List<Input> tracked) {
    List<Value> values =
        solver.solve(
            batch,
            transport ->
                new Value(
                    transport.objective(),
                    tracked.stream().map(input -> input.part().of(transport)).toList()));
    last = new Evaluated(batch, mean(values));
    return values;
  }

  private static double mean(List<Value> values) {
    return values.stream().mapToDouble(Value::objective).average().orElseThrow();
  }

  /**
   * DJL has no custom operations, but v + ⟨g, x − stop(x)⟩ has the value v and the gradient g. All
   * inputs are joined into one x, since for small clouds the number of operations sets the time.
   */
  private static NDArray attach(PairBatch batch, List<Input> tracked, List<Value> values) {
    NDArray first = batch.first();
    NDArray objectives =
        batch.stack(
            values.stream().map(value -> new double[] {value.objective()}).toList(),
            new Shape(),
            first);
    if (tracked.isEmpty()) {
      return objectives;
    }
    NDList rows = new NDList();
    tracked.forEach(
        input -> rows.add(input.rows(objectives.getShape()).toDevice(first.getDevice(), false)));
    int axis = objectives.getShape().dimension();
    NDArray joined = rows.size() == 1 ? rows.head() : NDArrays.concat(rows, axis);
    NDArray gradients =
        batch.stack(
            values.stream().flatMap(value -> value.gradients().stream()).toList(),
            joined.getShape().slice(axis),
            first);
    return objectives.add(gradients.mul(joined.sub(joined.stopGradient())).sum(new int[] {axis}));
  }

  /** Returns what has been solved so far. */
  public SolveCounts counts() {
    return solver.counts();
  }

  /** Returns the ε in use, or nothing if the method has none or the first call is yet to set it. */
  public OptionalDouble epsilon() {
    return solver.epsilon();
  }

  /** A trainer's listeners ask for the loss of the batch that was just trained: no second solve. */
  @Override
  public synchronized void updateAccumulators(String[] keys, NDList labels, NDList predictions) {
    PairBatch batch = PairBatch.read(predictions, labels);
    Evaluated known = last;
    double mean =
        known != null && known.batch().holdsTheSame(batch)
            ? known.mean()
            : mean(solve(batch, List.of()));
    for (String key : keys) {
      accumulator(key).accept(mean);
    }
  }

  @Override
  public synchronized void addAccumulator(String key) {
    accumulators.put(key, new DoubleSummaryStatistics());
  }

  @Override
  public void resetAccumulator(String key) {
    addAccumulator(key);
  }

  @Override
  public synchronized float getAccumulator(String key) {
    DoubleSummaryStatistics batches = accumulator(key);
    return batches.getCount() == 0 ? Float.NaN : (float) batches.getAverage();
  }

  private DoubleSummaryStatistics accumulator(String key) {
    DoubleSummaryStatistics found = accumulators.get(key);
    if (found == null) {
      throw new IllegalArgumentException("the loss has no accumulator '" + key + "'");
    }
    return found;
  }
}
