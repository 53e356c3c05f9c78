package io.sinkslot.djl;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Carries numbers to and from the engine, and leaves no array behind in the caller's managers. */
final class Tensors {
  private Tensors() {}

  /** Returns the array that the work returns, and closes every other one that it made. */
  static NDArray only(Supplier<NDArray> work) {
    NDArray result = owned(work);
    // A scope of the caller's closes it, as it would the result of any operation.
    NDScope.register(result);
    return result;
  }

  /** Like {@link #only}, for an array that no scope of the caller's may close. */
  static NDArray owned(Supplier<NDArray> work) {
    return scoped(
        () -> {
          NDArray result = work.get();
          NDScope.unregister(result);
          return result;
        });
  }

  /** Closes the arrays that the work makes. */
  static <T> T scoped(Supplier<T> work) {
    try (NDScope scope = new NDScope()) {
      scope.suppressNotUsedWarning();
      return work.get();
    }
  }

  static double[] read(NDArray array) {
    return scoped(
        () -> {
          if (array.getDataType() != DataType.FLOAT32) {
            return array
                .toDevice(Device.cpu(), false)
                .toType(DataType.FLOAT64, false)
                .toDoubleArray();
          }
          float[] narrow = array.toFloatArray();
          double[] wide = new double[narrow.length];
          Arrays.setAll(wide, at -> narrow[at]);
          return wide;
        });
  }

  /** Returns the pieces end to end, in float64 or float32, beside another array. */
  static NDArray write(List<double[]> pieces, Shape shape, DataType type, NDArray beside) {
    NDManager manager = beside.getManager();
    ByteBuffer buffer =
        manager.allocateDirect(Math.toIntExact(shape.size() * type.getNumOfBytes()));
    for (double[] piece : pieces) {
      for (double value : piece) {
        if (type == DataType.FLOAT64) {
          buffer.putDouble(value);
        } else {
          buffer.putFloat(narrow(value));
        }
      }
    }
    // PyTorch only borrows the buffer, and the graph may keep a tensor after its array is closed.
    return manager
        .create(buffer.rewind(), shape, type)
        .toDevice(beside.getDevice(), false)
        .duplicate();
  }

  private static float narrow(double value) {
    if (Math.abs(value) > Float.MAX_VALUE) {
      throw new IllegalArgumentException(
          "a result of " + value + " leaves the range of float32; rescale, or use float64");
    }
    return (float) value;
  }
}
