package io.sinkslot.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.training.GradientCollector;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A gradient collector whose backward pass also goes through the plans and maps of {@link
 * TransportOperation}s. DJL has no custom operations, so the engine's pass stops at such a result;
 * this takes the gradient that arrived there through the plan, and lets the engine go on from the
 * operation's inputs. It needs the PyTorch engine. Use it from one thread, for one step.
 *
 * <pre>{@code
 * try (PlanCollector collector = PlanCollector.around(trainer.newGradientCollector())) {
 *   NDArray images = operation.mapToTarget(collector, source, target);
 *   collector.backward(images.sub(wanted).square().mean());
 * }
 * }</pre>
 */
public final class PlanCollector implements GradientCollector {
  /** One use of an operation, in arrays that the caller cannot close. */
  private record Use(NDArray result, List<NDArray> inputs, Backward backward) {}

  private final GradientCollector inner;
  private final Deque<Use> latestFirst = new ArrayDeque<>();
  private @Nullable NDManager manager;
  private boolean closed;

  private PlanCollector(GradientCollector inner) {
    this.inner = inner;
  }

  /** Takes over a collector of the engine, which it closes when it is closed. */
  public static PlanCollector around(GradientCollector collector) {
    return new PlanCollector(collector);
  }

  /** Makes an array a result of the tracked inputs, and returns the one for the caller. */
  NDArray record(NDArray values, List<Input> tracked, Backward backward) {
    requireOpen();
    if (tracked.isEmpty()) {
      return values;
    }
    NDArray result = keep(values::stopGradient);
    result.setRequiresGradient(true);
    List<NDArray> inputs =
        tracked.stream().map(input -> keep(() -> input.array().reshape(input.shape()))).toList();
    latestFirst.push(new Use(result, inputs, backward));
    // A copy that stays in the graph. With mul(1), the graph would read its 1 from a freed buffer.
    NDArray returned = Tensors.only(() -> result.neg().neg());
    returned.attach(values.getManager());
    return returned;
  }

  /** The backward pass of one use of an operation. */
  interface Backward {
    /**
     * Returns a gradient beside each input, with an axis for the batch, given that in the result.
     */
    List<NDArray> gradients(double[] slopes, List<NDArray> inputs);
  }

  private NDArray keep(Supplier<NDArray> made) {
    NDArray array = Tensors.owned(made);
    if (manager == null) {
      manager = array.getManager().getEngine().newBaseManager(array.getDevice());
    }
    array.attach(manager);
    return array;
  }

  /**
   * {@inheritDoc}
   *
   * <p>The engine runs one pass from the target, and one more from each operation that it depends
   * on. The graph is kept until its arrays are closed, so this may be called again.
   *
   * @throws io.sinkslot.NotConvergedException if a linear solve does not converge, unless that was
   *     allowed; the gradients are then incomplete
   */
  @Override
  public void backward(NDArray target) {
    requireOpen();
    Autograd.backward(target);
    for (Use use : latestFirst) {
      double[] slopes = take(use);
      if (!isZero(slopes)) {
        try (NDArray paired =
            Tensors.owned(
                () -> pairing(use.backward().gradients(slopes, use.inputs()), use.inputs()))) {
          Autograd.backward(paired);
        }
      }
    }
  }

  private static NDArray pairing(List<NDArray> gradients, List<NDArray> inputs) {
    NDArray sum = gradients.get(0).mul(inputs.get(0)).sum();
    for (int k = 1; k < inputs.size(); k++) {
      sum = sum.add(gradients.get(k).mul(inputs.get(k)).sum().toDevice(sum.getDevice(), false));
    }
    return sum;
  }

  /** Returns the gradient that has arrived at a result, and clears it. */
  private static double[] take(Use use) {
    return Tensors.scoped(
        () -> {
          NDArray arrived = use.result().getGradient();
          double[] slopes = Tensors.read(arrived);
          arrived.muli(0);
          return slopes;
        });
  }

  private static boolean isZero(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == 0);
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the collector is closed");
    }
  }

  @Override
  public void zeroGradients() {
    inner.zeroGradients();
  }

  /**
   * Releases the plans, and closes the collector within.
   *
   * @throws IllegalStateException if a backward pass of that collector stopped at a plan or a map
   */
  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (inner) {
      boolean lost = latestFirst.stream().anyMatch(use -> !isZero(take(use)));
      latestFirst.clear();
      if (manager != null) {
        manager.close();
      }
      if (lost) {
        throw new IllegalStateException(
            "a gradient stopped at a transport plan; call backward on the PlanCollector itself");
      }
    }
  }
}
