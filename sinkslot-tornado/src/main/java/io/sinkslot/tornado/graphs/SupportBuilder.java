package io.sinkslot.tornado.graphs;

import io.sinkslot.BackendException;
import io.sinkslot.Directions;
import io.sinkslot.backend.Problem;
import io.sinkslot.tornado.kernels.BitonicSort;
import io.sinkslot.tornado.kernels.Layout;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Sends a problem to the device and runs the stages that build its support, batch by batch. */
final class SupportBuilder {
  private final Lease lease;
  private final Buffers buffers;
  private final Shape shape;

  SupportBuilder(Lease lease, Shape shape) {
    this.lease = lease;
    this.buffers = lease.buffers();
    this.shape = shape;
  }

  /** Sends the clouds and directions, with potentials of 0. */
  void upload(Problem problem, Directions directions) {
    buffers.shape.set(Layout.SOURCES, shape.sources());
    buffers.shape.set(Layout.NODES, shape.nodes());
    buffers.shape.set(Layout.DIMENSION, shape.dimension());
    buffers.shape.set(Layout.SLICES, shape.slices());
    HostArrays.concatenate(buffers.points, problem.sourcePoints(), problem.targetPoints());
    HostArrays.concatenate(buffers.centred, problem.source().centred(), problem.target().centred());
    HostArrays.concatenate(
        buffers.directions,
        IntStream.range(0, shape.slices()).mapToObj(directions::get).toArray(double[][]::new));
    HostArrays.concatenate(
        buffers.masses,
        problem.sourceMasses(),
        problem.targetMasses(),
        new long[] {problem.totalMass()});
    buffers.potentials.getSegment().fill((byte) 0);
    lease.run(Stage.UPLOAD);
  }

  /** Builds the rows of both clouds and returns the size of the support. */
  int build(int batch, DoubleConsumer progress) {
    for (int done = 0; done < shape.slices(); ) {
      progress.accept((double) done / shape.slices());
      int count = Math.min(batch, shape.slices() - done);
      project(done, count);
      sort();
      match();
      accumulate();
      done += count;
    }
    selectSlices(shape.slices(), 0);
    accumulate();
    progress.accept(1);
    return entries();
  }

  void project(int firstSlice, int count) {
    selectSlices(firstSlice, count);
    lease.run(Stage.PROJECT);
  }

  void sort() {
    int longest = Math.max(shape.sources(), shape.targets());
    int padded = Math.max(2, Integer.highestOneBit(2 * longest - 1));
    sortTiles(2, Math.min(padded, BitonicSort.TILE));
    for (int run = 2 * BitonicSort.TILE; run <= padded; run *= 2) {
      buffers.step.set(Layout.LAST_RUN, run);
      for (int stride = run / 2; stride >= BitonicSort.TILE; stride /= 2) {
        buffers.step.set(Layout.STRIDE, stride);
        lease.run(Stage.SORT_ACROSS_TILES);
      }
      sortTiles(run, run);
    }
  }

  void match() {
    buffers.step.set(Layout.SCAN_LENGTH, shape.nodes() * buffers.batch());
    lease.run(Stage.MATCH);
  }

  private void accumulate() {
    buffers.step.set(Layout.SCAN_LENGTH, shape.nodes() * (buffers.batch() + 1));
    lease.run(Stage.ACCUMULATE);
  }

  private void sortTiles(int firstRun, int lastRun) {
    buffers.step.set(Layout.FIRST_RUN, firstRun);
    buffers.step.set(Layout.LAST_RUN, lastRun);
    lease.run(Stage.SORT_TILES);
  }

  private void selectSlices(int first, int count) {
    buffers.step.set(Layout.FIRST_SLICE, first);
    buffers.step.set(Layout.BATCH, count);
  }

  /** The two clouds count the support independently, which exposes a launch that did not run. */
  private int entries() {
    lease.fetch(buffers.rowStart, shape.sources(), 1);
    lease.fetch(buffers.rowStart, shape.nodes(), 1);
    int byRows = buffers.rowStart.get(shape.sources());
    int byColumns = buffers.rowStart.get(shape.nodes()) - byRows;
    if (byRows != byColumns
        || byRows < Math.max(shape.sources(), shape.targets())
        || byRows > shape.mostEntries()) {
      throw lease.fail(
          new BackendException(
              "the device built an impossible support ("
                  + byRows
                  + " entries by rows, "
                  + byColumns
                  + " by columns); its driver may have printed why"));
    }
    return byRows;
  }
}
