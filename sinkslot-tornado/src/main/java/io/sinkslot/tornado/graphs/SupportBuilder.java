package io.sinkslot.tornado.graphs;

import io.sinkslot.BackendException;
import io.sinkslot.Directions;
import io.sinkslot.backend.Problem;
import io.sinkslot.tornado.kernels.Control;
import io.sinkslot.tornado.kernels.KeySort;
import io.sinkslot.tornado.kernels.Parts;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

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
    DeviceIterates.prepare(lease, problem);
    lease.set(Control.SLICES, shape.slices());
    lease.set(Control.PARTS, 0);
    lease.set(Control.ENTRIES, 0);
    HostArrays.putCoordinates(
        buffers.centred, problem.source().centred(), problem.target().centred());
    HostArrays.putCoordinates(
        buffers.directions,
        IntStream.range(0, shape.slices()).mapToObj(directions::get).toArray(double[][]::new));
    int node = 0;
    for (long[] masses : List.of(problem.sourceMasses(), problem.targetMasses())) {
      for (long mass : masses) {
        buffers.masses.set(node++, mass);
      }
    }
    buffers.masses.set(node, problem.totalMass());
    lease.run(Stage.UPLOAD);
  }

  /** Builds the rows of both clouds and returns the size of the support. */
  int build(int batch, DoubleConsumer progress) {
    long room = 2 * shape.mostStagedEntries(batch);
    for (int done = 0; done < shape.slices(); ) {
      progress.accept((double) done / shape.slices());
      int count = Math.min(batch, shape.slices() - done);
      project(done, count);
      sort();
      lease.run(Stage.MATCH);
      done += count;

      long mostStaged = Math.min(room, buffers.get(Control.ENTRIES) + mostEntriesOf(count));
      lease.set(Control.STAGED_PARTS, shape.nodes() + (int) (mostStaged / Parts.LONGEST));
      lease.run(Stage.STAGE_ROWS);
      // Duplicates may stay until the end, or until the next batch needs their room.
      int next = Math.min(batch, shape.slices() - done);
      if (next == 0 || buffers.get(Control.ENTRIES) + mostEntriesOf(next) > room) {
        sortRows();
      }
      lease.run(Stage.MERGE_ROWS);
      lease.set(Control.PARTS, shape.nodes() + buffers.get(Control.ENTRIES) / Parts.LONGEST);
    }
    progress.accept(1);
    int entries = entries();
    lease.set(Control.SOURCE_PARTS, shape.sources() + entries / Parts.LONGEST);
    return entries;
  }

  void project(int firstSlice, int count) {
    lease.set(Control.FIRST_SLICE, firstSlice);
    lease.set(Control.BATCH, count);
    lease.set(Control.KEYS, shape.nodes() * count);
    lease.set(Control.SLOTS, shape.nodes() * (count + 1));
    lease.set(Control.SORTED, 0);
    lease.run(Stage.PROJECT);
  }

  void sort() {
    lease.run(Stage.SORT_TILES);
    for (int run = KeySort.TILE; run < Math.max(shape.sources(), shape.targets()); run *= 2) {
      lease.set(Control.RUN, run);
      lease.run(Stage.MERGE_RUNS);
      lease.set(Control.SORTED, buffers.get(Control.KEYS) - buffers.get(Control.SORTED));
    }
  }

  private long mostEntriesOf(int slices) {
    return 2L * slices * (shape.nodes() - 1L);
  }

  private void sortRows() {
    IntArray starts = lease.fetch(buffers.stagedStart, shape.nodes() + 1);
    int longest = 0;
    for (int node = 0; node < shape.nodes(); node++) {
      longest = Math.max(longest, starts.get(node + 1) - starts.get(node));
    }
    lease.set(Control.RUN, 1);
    lease.run(Stage.SORT_PARTS);
    for (int run = Parts.LONGEST; run < longest; run *= 2) {
      lease.set(Control.RUN, run);
      for (int stride = run; stride >= Parts.LONGEST; stride /= 2) {
        lease.set(Control.STRIDE, stride);
        lease.run(Stage.SORT_ACROSS_PARTS);
      }
      lease.run(Stage.SORT_PARTS);
    }
  }

  /** The two clouds count the support independently, which exposes a kernel that went wrong. */
  private int entries() {
    int byRows = buffers.get(Control.SOURCE_ENTRIES);
    int byColumns = buffers.get(Control.ENTRIES) - byRows;
    if (byRows != byColumns
        || byRows < Math.max(shape.sources(), shape.targets())
        || byRows > shape.mostEntries()) {
      throw lease.fail(
          new BackendException(
              "the device built an impossible support ("
                  + byRows
                  + " entries by rows, "
                  + byColumns
                  + " by columns); its driver may have printed why"
                  + Sdk.advice()));
    }
    return byRows;
  }
}
