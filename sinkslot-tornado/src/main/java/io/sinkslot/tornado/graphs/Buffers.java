package io.sinkslot.tornado.graphs;

import io.sinkslot.JobTooLargeException;
import io.sinkslot.tornado.kernels.Anderson;
import io.sinkslot.tornado.kernels.Control;
import io.sinkslot.tornado.kernels.Numbers;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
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
  private final Set<Long> sizes = new HashSet<>();

  // Sent with every stage.
  final IntArray control = new IntArray(Control.LENGTH);
  final FloatArray numbers = new FloatArray(Numbers.LENGTH);

  // Sent once for each problem.
  final LongArray points;
  final LongArray centred;
  final LongArray directions;
  final LongArray masses;
  final FloatArray weights;
  final FloatArray potentials;
  final FloatArray coarse;

  /** The host numbers the parts of all pairs; those of a support it fetches, and so sends back. */
  final IntArray firstParts;

  // One batch of slices.
  final LongArray keys;
  final IntArray order;
  final LongArray slots;
  final LongArray tileTotals;

  // The support.
  final IntArray rowStart;
  final IntArray stagedStart;
  final IntArray owners;
  final IntArray neighbours;
  final FloatArray shares;
  final IntArray stagedNeighbours;

  // The iteration.
  final FloatArray logKernel;
  final FloatArray shifts;
  final FloatArray history;
  final FloatArray partials;
  final FloatArray sums;

  // Second uses of arrays that are idle at the time, which keep an entry to 32 bytes.
  final LongArray cumulative;
  final FloatArray stagedShares;
  final IntArray anchors;
  final LongArray twins;

  Buffers(Capacity capacity) {
    try {
      points = longs(capacity.coordinates());
      centred = longs(capacity.coordinates());
      directions = longs(capacity.directionValues());
      masses = longs(capacity.nodes() + 1);
      weights = floats(capacity.nodes());
      potentials = floats(2 * capacity.nodes());
      coarse = floats(capacity.coarse());
      keys = longs(2 * capacity.keys());
      order = ints(2 * capacity.keys());
      slots = longs(capacity.slots());
      tileTotals = longs(capacity.tiles());
      rowStart = ints(capacity.nodes() + 1);
      stagedStart = ints(capacity.nodes() + 1);
      owners = ints(capacity.parts());
      firstParts = ints(capacity.nodes() + 1);
      neighbours = ints(capacity.rowEntries());
      shares = floats(capacity.rowEntries());
      stagedNeighbours = ints(capacity.rowEntries());
      logKernel = floats(capacity.rowEntries());
      shifts = floats(capacity.nodes());
      history = floats(Anderson.VECTORS * capacity.nodes());
      partials = floats(capacity.partials());
      sums = floats(Capacity.SUMS);
    } catch (OutOfMemoryError e) {
      arena.close();
      throw new JobTooLargeException(
          "the host cannot give the "
              + (capacity.bytes() >> 20)
              + " MB that mirror the device's arrays; use fewer slices or points");
    }
    cumulative = keys;
    stagedShares = logKernel;
    anchors = stagedNeighbours;
    twins = masses;
  }

  /** Returns the arrays that the host fills. */
  TornadoNativeArray[] inputs() {
    return new TornadoNativeArray[] {
      points, centred, directions, masses, weights, potentials, coarse, firstParts
    };
  }

  /** Returns the arrays that only kernels fill. */
  TornadoNativeArray[] workspace() {
    return new TornadoNativeArray[] {
      keys,
      order,
      slots,
      tileTotals,
      rowStart,
      stagedStart,
      owners,
      neighbours,
      shares,
      stagedNeighbours,
      logKernel,
      shifts,
      history,
      partials,
      sums
    };
  }

  List<TornadoNativeArray> large() {
    return Stream.concat(Stream.of(workspace()), Stream.of(inputs())).toList();
  }

  int get(int cell) {
    return control.get(cell);
  }

  int sources() {
    return get(Control.SOURCES);
  }

  int nodes() {
    return get(Control.NODES);
  }

  int targets() {
    return nodes() - sources();
  }

  int size(int side) {
    return side == 0 ? sources() : targets();
  }

  @Override
  public void close() {
    arena.close();
  }

  private IntArray ints(long length) {
    return IntArray.fromSegmentShallow(allocate(length * Integer.BYTES));
  }

  private LongArray longs(long length) {
    return LongArray.fromSegmentShallow(allocate(length * Long.BYTES));
  }

  private FloatArray floats(long length) {
    return FloatArray.fromSegmentShallow(allocate(length * Float.BYTES));
  }

  /**
   * No two arrays have one size. TornadoVM tells buffers apart by address and size, and on PTX all
   * that could not be allocated have one address; it would then fail to free the others.
   */
  private MemorySegment allocate(long bytes) {
    long size = Math.ceilDiv(bytes, Long.BYTES) * Long.BYTES;
    while (!sizes.add(size)) {
      size += Long.BYTES;
    }
    return arena.allocate(TornadoNativeArray.ARRAY_HEADER + size, Long.BYTES);
  }
}
