package io.sinkslot.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;

/** The two things about PyTorch's graph that DJL's interfaces do not offer. */
final class Autograd {
  private Autograd() {}

  /**
   * Returns whether a backward pass could reach this array; under another engine, always.
   *
   * <p>{@code hasGradient()} is true only of a leaf, and so false of a network's output. But a
   * value computed from the array is a leaf exactly if it is outside the graph.
   */
  static boolean isTracked(NDArray array) {
    if (!array.getDataType().isFloating()) {
      return false;
    }
    return array.hasGradient()
        || Tensors.scoped(
            () -> {
              if (!(array.sum() instanceof PtNDArray computed)) {
                return true;
              }
              JniUtils.attachGradient(computed, true);
              return !JniUtils.requiresGrad(computed);
            });
  }

  /** Runs a backward pass that, unlike DJL's own, keeps the graph for another. */
  static void backward(NDArray from) {
    if (!(from instanceof PtNDArray tensor)) {
      throw new IllegalArgumentException(
          "a gradient through the plan needs the PyTorch engine, not "
              + from.getManager().getEngine().getEngineName());
    }
    try (NDArray ones = tensor.onesLike()) {
      JniUtils.backward(tensor, (PtNDArray) ones, true, false);
    }
  }
}
