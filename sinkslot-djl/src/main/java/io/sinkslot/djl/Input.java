package io.sinkslot.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.types.Shape;
import java.util.Arrays;

/**
 * One of the caller's arrays, and a copy of its values. With no axis for the batch, all share it.
 */
record Input(Part part, NDArray array, Shape shape, double[] values) {
  static Input read(Part part, NDArray array) {
    Shape shape = array.getShape();
    if (shape.dimension() != part.axes() && shape.dimension() != part.axes() + 1) {
      String item =
          part == Part.COSTS ? "rows, columns" : part.axes() == 1 ? "points" : "points, dimension";
      throw new IllegalArgumentException(
          "the %s have the shape %s, not (batch, %s) or (%s)".formatted(part, shape, item, item));
    }
    if (shape.size() == 0) {
      throw new IllegalArgumentException(
          "the %s are empty, with the shape %s".formatted(part, shape));
    }
    return new Input(part, array, shape, Tensors.read(array));
  }

  boolean isBatched() {
    return shape.dimension() > part.axes();
  }

  Shape itemShape() {
    return shape.slice(isBatched() ? 1 : 0);
  }

  double[] item(int pair) {
    int size = (int) itemShape().size();
    return isBatched() ? Arrays.copyOfRange(values, pair * size, (pair + 1) * size) : values;
  }

  /** Returns one flat row for each pair, with 0 for a forbidden pair's cost. */
  NDArray rows(Shape batchShape) {
    boolean forbids = part == Part.COSTS && Arrays.stream(values).anyMatch(Double::isInfinite);
    NDArray finite = forbids ? NDArrays.where(array.isInfinite(), array.zerosLike(), array) : array;
    Shape rows = batchShape.add(itemShape().size());
    if (shape.equals(rows) && isBatched()) {
      return finite;
    }
    return isBatched() ? finite.reshape(rows) : finite.flatten().broadcast(rows);
  }

  boolean holdsTheSame(Input other) {
    return part == other.part && shape.equals(other.shape) && Arrays.equals(values, other.values);
  }
}
