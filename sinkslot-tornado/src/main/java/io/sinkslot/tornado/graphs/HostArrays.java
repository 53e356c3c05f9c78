package io.sinkslot.tornado.graphs;

import io.sinkslot.BackendException;
import io.sinkslot.Cost;
import io.sinkslot.tornado.kernels.Geometry;
import io.sinkslot.tornado.kernels.Numbers;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/** Fills the host side of TornadoVM's arrays, and copies from it. */
final class HostArrays {
  /** The length of 1 in fixed point. */
  static final double ONE = Math.scalb(1.0, Geometry.FRACTION_BITS);

  private HostArrays() {}

  /** Writes coordinates in fixed point, one array after another. */
  static void putCoordinates(LongArray into, double[]... parts) {
    int at = 0;
    for (double[] part : parts) {
      for (double value : part) {
        into.set(at++, Math.round(value * ONE));
      }
    }
  }

  /** Writes a value as two floats whose sum it is, to 48 bits. */
  static void putPair(FloatArray into, int at, double value) {
    float high = (float) value;
    into.set(at, high);
    into.set(at + 1, (float) (value - high));
  }

  static void putCost(FloatArray numbers, Cost cost) {
    putPair(numbers, Numbers.POWER, cost.power());
    numbers.set(
        Numbers.MANHATTAN,
        switch (cost.form()) {
          case EUCLIDEAN -> 0;
          case MANHATTAN -> 1;
          default ->
              throw new BackendException("a device cannot compute the " + cost.name() + " cost");
        });
  }

  static double[] concatenate(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  static int[] copy(IntArray array, int length) {
    return start(array, length).toArray(ValueLayout.JAVA_INT);
  }

  static MemorySegment start(TornadoNativeArray array, long length) {
    return array.getSegment().asSlice(0, length * array.getElementSize());
  }
}
