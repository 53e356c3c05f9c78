package io.sinkslot.tornado.graphs;

import io.sinkslot.tornado.kernels.Accumulation;
import io.sinkslot.tornado.kernels.Control;
import io.sinkslot.tornado.kernels.KeySort;
import io.sinkslot.tornado.kernels.Matching;
import io.sinkslot.tornado.kernels.Parts;
import io.sinkslot.tornado.kernels.PrefixSum;
import io.sinkslot.tornado.kernels.Projection;
import java.util.function.LongSupplier;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/** The graphs that turn a batch of slices into rows of the support. */
final class SupportGraphs {
  private final KernelContext context = new KernelContext();
  private final Graphs graphs;
  private final Buffers b;
  private final LongSupplier keys;
  private final LongSupplier stagedParts;

  SupportGraphs(Graphs graphs, Buffers buffers) {
    this.graphs = graphs;
    b = buffers;
    keys = graphs.count(Control.KEYS);
    stagedParts = graphs.count(Control.STAGED_PARTS);
  }

  void add() {
    projectAndSort();
    match();
    stageRows();
    sortRows();
    mergeRows();
  }

  private void projectAndSort() {
    StageGraph s = graphs.chained(Stage.PROJECT);
    s.graph()
        .task(
            s.items(keys),
            Projection::project,
            context,
            b.control,
            b.centred,
            b.directions,
            b.keys,
            b.order);
    s = graphs.chained(Stage.SORT_TILES);
    s.graph()
        .task(
            s.groups(this::tiles),
            KeySort::sortTiles,
            context,
            b.control,
            b.centred,
            b.keys,
            b.order);
    s = graphs.chained(Stage.MERGE_RUNS);
    s.graph()
        .task(s.items(keys), KeySort::mergeRuns, context, b.control, b.centred, b.keys, b.order);
  }

  private void match() {
    StageGraph s = graphs.chained(Stage.MATCH);
    s.graph()
        .task(
            s.items(keys),
            Matching::gatherMasses,
            context,
            b.control,
            b.masses,
            b.order,
            b.cumulative);
    prefixSum(s, Control.KEYS, b.cumulative);
    s.graph()
        .task(
            s.items(keys),
            Matching::countPartners,
            context,
            b.control,
            b.masses,
            b.order,
            b.cumulative,
            b.rowStart,
            b.slots);
    prefixSum(s, Control.SLOTS, b.slots);
  }

  private void stageRows() {
    StageGraph s = graphs.chained(Stage.STAGE_ROWS);
    s.graph()
        .task(
            s.items(() -> b.nodes() + 1),
            Accumulation::startRows,
            context,
            b.control,
            b.slots,
            b.stagedStart)
        .task(
            s.groups(graphs.count(Control.PARTS)),
            Accumulation::stageRows,
            context,
            b.control,
            b.owners,
            b.rowStart,
            b.neighbours,
            b.shares,
            b.stagedStart,
            b.stagedNeighbours,
            b.stagedShares)
        .task(
            s.items(keys),
            Matching::writePieces,
            context,
            b.control,
            b.masses,
            b.order,
            b.cumulative,
            b.slots,
            b.stagedNeighbours,
            b.stagedShares);
    assignParts(s, b.stagedStart);
  }

  private void sortRows() {
    StageGraph s = graphs.chained(Stage.SORT_PARTS);
    s.graph()
        .task(
            s.groups(stagedParts),
            Accumulation::sortParts,
            context,
            b.control,
            b.owners,
            b.stagedStart,
            b.stagedNeighbours,
            b.stagedShares);
    s = graphs.chained(Stage.SORT_ACROSS_PARTS);
    s.graph()
        .task(
            s.groups(stagedParts),
            Accumulation::sortAcrossParts,
            context,
            b.control,
            b.owners,
            b.stagedStart,
            b.stagedNeighbours,
            b.stagedShares);
  }

  private void mergeRows() {
    StageGraph s = graphs.chained(Stage.MERGE_ROWS);
    s.graph()
        .task(
            s.items(stagedParts),
            Accumulation::countRuns,
            context,
            b.control,
            b.owners,
            b.stagedStart,
            b.stagedNeighbours,
            b.slots);
    prefixSum(s, Control.STAGED_PARTS, b.slots);
    s.graph()
        .task(
            s.groups(stagedParts),
            Accumulation::mergeRows,
            context,
            b.control,
            b.owners,
            b.stagedStart,
            b.stagedNeighbours,
            b.stagedShares,
            b.slots,
            b.rowStart,
            b.neighbours,
            b.shares);
    assignParts(s, b.rowStart);
  }

  private void assignParts(StageGraph s, IntArray rowStart) {
    s.graph()
        .task(
            s.items(stagedParts),
            Parts::assignParts,
            context,
            b.control,
            rowStart,
            b.owners,
            b.firstParts);
  }

  private void prefixSum(StageGraph s, int lengthCell, LongArray values) {
    s.graph()
        .task(
            s.groups(() -> Math.ceilDiv(b.get(lengthCell), PrefixSum.TILE)),
            PrefixSum::scanTiles,
            context,
            b.control,
            lengthCell,
            values,
            b.tileTotals)
        .task(
            s.groups(() -> 1), PrefixSum::scanTotals, context, b.control, lengthCell, b.tileTotals)
        .task(
            s.items(graphs.count(lengthCell)),
            PrefixSum::addTotals,
            context,
            b.control,
            lengthCell,
            values,
            b.tileTotals);
  }

  private long tiles() {
    return (long) b.get(Control.BATCH)
        * (Math.ceilDiv(b.sources(), KeySort.TILE) + Math.ceilDiv(b.targets(), KeySort.TILE));
  }
}
