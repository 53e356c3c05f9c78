package io.sinkslot.tornado.graphs;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.List;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/** Bulk copies between Java arrays and the host side of TornadoVM's arrays. */
final class HostArrays {
  private HostArrays() {}

  static void concatenate(DoubleArray into, double[]... parts) {
    concatenate(into, Arrays.stream(parts).map(MemorySegment::ofArray).toList());
  }

  static void concatenate(LongArray into, long[]... parts) {
    concatenate(into, Arrays.stream(parts).map(MemorySegment::ofArray).toList());
  }

  private static void concatenate(TornadoNativeArray into, List<MemorySegment> parts) {
    MemorySegment target = into.getSegment();
    long offset = 0;
    for (MemorySegment part : parts) {
      MemorySegment.copy(part, 0, target, offset, part.byteSize());
      offset += part.byteSize();
    }
  }

  static double[] copy(DoubleArray array, int offset, int length) {
    return part(array, offset, length).toArray(ValueLayout.JAVA_DOUBLE);
  }

  static MemorySegment part(TornadoNativeArray array, long offset, long length) {
    return array
        .getSegment()
        .asSlice(offset * array.getElementSize(), length * array.getElementSize());
  }
}
