package io.sinkslot.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import io.sinkslot.Cost;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The pairs of clouds of one call, read from the engine. Any thread may ask for a cloud. */
final class PairBatch {
  private final List<Input> inputs;
  private final Shape batchShape;
  private final DataType type;

  private PairBatch(List<Input> inputs) {
    this.inputs = inputs;
    List<Input> batched = inputs.stream().filter(Input::isBatched).toList();
    batchShape = batched.isEmpty() ? new Shape() : batched.get(0).shape().slice(0, 1);
    for (Input input : batched) {
      require(input.shape().get(0) == size(), batched.get(0), input, "the size of the batch");
    }
    boolean wide = inputs.stream().anyMatch(each -> each.array().getDataType() == DataType.FLOAT64);
    type = wide ? DataType.FLOAT64 : DataType.FLOAT32;
  }

  /** Reads two lists of points, and perhaps weights. */
  static PairBatch read(NDList source, NDList target) {
    List<Input> inputs = new ArrayList<>();
    for (Side side : Side.values()) {
      NDList arrays = side.pick(source, target);
      if (arrays.isEmpty() || arrays.size() > 2) {
        throw new IllegalArgumentException(
            "the %s has %s arrays; give its points, and perhaps its weights"
                .formatted(side.pick("source", "target"), arrays.size()));
      }
      Input points = Input.read(Part.points(side), arrays.get(0));
      inputs.add(points);
      require(
          points.shape().tail() == inputs.get(0).shape().tail(),
          inputs.get(0),
          points,
          "dimension");
      if (arrays.size() == 2) {
        inputs.add(weights(side, arrays.get(1), points, 0));
      }
    }
    return new PairBatch(inputs);
  }

  /** Reads matrices of costs, with the weights of both sides or of neither. */
  static PairBatch read(NDArray matrices, NDList weights) {
    Input costs = Input.read(Part.COSTS, matrices);
    if (weights.isEmpty()) {
      return new PairBatch(List.of(costs));
    }
    if (weights.size() != 2) {
      throw new IllegalArgumentException(
          "give the source's weights and the target's, or none, not " + weights.size() + " arrays");
    }
    return new PairBatch(
        List.of(
            costs,
            weights(Side.SOURCE, weights.get(0), costs, 0),
            weights(Side.TARGET, weights.get(1), costs, 1)));
  }

  private static Input weights(Side side, NDArray array, Input weighed, int axis) {
    Input weights = Input.read(Part.weights(side), array);
    require(
        weights.shape().tail() == weighed.itemShape().get(axis),
        weighed,
        weights,
        "the number of points");
    return weights;
  }

  private static void require(boolean agree, Input first, Input second, String what) {
    if (!agree) {
      throw new IllegalArgumentException(
          "the %s %s and the %s %s differ in %s"
              .formatted(first.part(), first.shape(), second.part(), second.shape(), what));
    }
  }

  int size() {
    return (int) batchShape.size();
  }

  int points(Side side) {
    Optional<Input> points = find(Part.points(side));
    return (int)
        (points.isPresent()
            ? points.get().itemShape().get(0)
            : inputs.get(0).itemShape().get(side.pick(0, 1)));
  }

  int dimension() {
    return find(Part.SOURCE_POINTS).map(points -> (int) points.shape().tail()).orElse(1);
  }

  /** Returns the settings with the pair's own matrix as the cost, if it has one. */
  Settings withCosts(Settings settings, int pair) {
    Optional<double[]> entries = find(Part.COSTS).map(costs -> costs.item(pair));
    if (entries.isEmpty()) {
      return settings;
    }
    int columns = points(Side.TARGET);
    double[][] rows = new double[points(Side.SOURCE)][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(entries.get(), i * columns, (i + 1) * columns));
    return settings.withPower(1).withCost(Cost.matrix(rows));
  }

  PointCloud cloud(Side side, int pair) {
    try {
      PointCloud cloud =
          find(Part.points(side))
              .map(points -> PointCloud.of(points.item(pair), dimension()))
              .orElseGet(() -> PointCloud.indices(points(side)));
      return find(Part.weights(side))
          .map(weights -> cloud.withWeights(weights.item(pair)))
          .orElse(cloud);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the %s of %s: %s".formatted(side.pick("source", "target"), name(pair), e.getMessage()),
          e);
    }
  }

  static String name(int pair) {
    return "pair " + pair + " of the batch";
  }

  private Optional<Input> find(Part part) {
    return inputs.stream().filter(input -> input.part() == part).findFirst();
  }

  /** Returns the inputs that the engine wants a gradient for. */
  List<Input> tracked() {
    return inputs.stream().filter(input -> Autograd.isTracked(input.array())).toList();
  }

  boolean holdsTheSame(PairBatch other) {
    return inputs.size() == other.inputs.size()
        && IntStream.range(0, inputs.size())
            .allMatch(k -> inputs.get(k).holdsTheSame(other.inputs.get(k)));
  }

  /** Returns the array whose manager and device the results get. */
  NDArray first() {
    return inputs.get(0).array();
  }

  /** Returns the pairs' values end to end, with an axis for the batch if any input has one. */
  NDArray stack(List<double[]> items, Shape itemShape, NDArray beside) {
    return Tensors.write(items, batchShape.addAll(itemShape), type, beside);
  }
}
