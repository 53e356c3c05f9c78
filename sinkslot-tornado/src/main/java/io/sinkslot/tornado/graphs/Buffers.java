package io.sinkslot.tornado.graphs;

import io.sinkslot.JobTooLargeException;
import io.sinkslot.tornado.kernels.Layout;
import io.sinkslot.tornado.kernels.Measures;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/**
 * The arrays of one plan. TornadoVM wants a host array for each device array; they live in an
 * arena, so that closing frees them at once and the Java heap does not limit them.
 */
final class Buffers implements AutoCloseable {
  private final Arena arena = Arena.ofShared();

  // Sent with each launch that reads them.
  final IntArray step = new IntArray(Layout.STEP_LENGTH);
  final DoubleArray scalars = new DoubleArray(Layout.SCALARS_LENGTH);
  final FloatArray relaxation = new FloatArray(1);

  // Read back after each reduction.
  final DoubleArray totals = new DoubleArray(2 * Measures.COLUMNS);

  // Sent once for each problem.
  final IntArray shape = new IntArray(Layout.SHAPE_LENGTH);
  final DoubleArray points;
  final DoubleArray centred;
  final DoubleArray directions;
  final LongArray masses;
  final DoubleArray potentials;

  // One batch of slices.
  final DoubleArray keys;
  final IntArray order;
  final LongArray cumulative;
  final LongArray slots;
  final LongArray tileTotals;

  // The support.
  final IntArray rowStart;
  final IntArray rowLength;
  final IntArray neighbours;
  final FloatArray shares;
  final IntArray stagedNeighbours;

  // The iteration.
  final FloatArray logKernel;
  final FloatArray shifts;
  final FloatArray excesses;
  final IntArray launches = new IntArray(1);
  final DoubleArray partials;

  // Second uses of arrays that are idle at the time, which keep an entry to 32 bytes.
  final FloatArray stagedShares;
  final FloatArray planShares;
  final DoubleArray table;
  final DoubleArray vectors;

  Buffers(Capacity capacity) {
    try {
      points = doubles(capacity.coordinates());
      centred = doubles(capacity.coordinates());
      directions = doubles(capacity.directionValues());
      masses = longs(capacity.nodes() + 1);
      potentials = doubles(capacity.nodes());
      keys = doubles(capacity.table());
      order = ints(capacity.keys());
      cumulative = longs(capacity.keys());
      slots = longs(capacity.slots());
      tileTotals = longs(capacity.tiles());
      rowStart = ints(capacity.nodes() + 1);
      rowLength = ints(capacity.nodes());
      neighbours = ints(capacity.rowEntries());
      shares = floats(capacity.rowEntries());
      stagedNeighbours = ints(capacity.rowEntries());
      logKernel = floats(capacity.rowEntries());
      shifts = floats(capacity.nodes());
      excesses = floats(capacity.nodes());
      partials = doubles(capacity.partials());
    } catch (OutOfMemoryError e) {
      arena.close();
      throw new JobTooLargeException(
          "the host cannot give the "
              + (capacity.bytes() >> 20)
              + " MB that mirror the device's arrays; use fewer slices or points");
    }
    stagedShares = logKernel;
    planShares = logKernel;
    table = keys;
    vectors = centred;
  }

  /** Returns the arrays that the host fills. */
  Object[] inputs() {
    return new Object[] {shape, points, centred, directions, masses, potentials};
  }

  /** Returns the arrays that only kernels fill. */
  Object[] workspace() {
    return new Object[] {
      keys,
      order,
      cumulative,
      slots,
      tileTotals,
      rowStart,
      rowLength,
      neighbours,
      shares,
      stagedNeighbours,
      logKernel,
      shifts,
      excesses,
      launches,
      partials
    };
  }

  int sources() {
    return shape.get(Layout.SOURCES);
  }

  int nodes() {
    return shape.get(Layout.NODES);
  }

  int targets() {
    return nodes() - sources();
  }

  int batch() {
    return step.get(Layout.BATCH);
  }

  @Override
  public void close() {
    arena.close();
  }

  private IntArray ints(long length) {
    return IntArray.fromSegmentShallow(allocate(length, Integer.BYTES));
  }

  private LongArray longs(long length) {
    return LongArray.fromSegmentShallow(allocate(length, Long.BYTES));
  }

  private FloatArray floats(long length) {
    return FloatArray.fromSegmentShallow(allocate(length, Float.BYTES));
  }

  private DoubleArray doubles(long length) {
    return DoubleArray.fromSegmentShallow(allocate(length, Double.BYTES));
  }

  private MemorySegment allocate(long length, int elementBytes) {
    return arena.allocate(TornadoNativeArray.ARRAY_HEADER + length * elementBytes, Long.BYTES);
  }
}
