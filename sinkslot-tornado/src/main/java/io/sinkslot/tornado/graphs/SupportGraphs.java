package io.sinkslot.tornado.graphs;

import io.sinkslot.tornado.kernels.Accumulation;
import io.sinkslot.tornado.kernels.BitonicSort;
import io.sinkslot.tornado.kernels.Layout;
import io.sinkslot.tornado.kernels.Matching;
import io.sinkslot.tornado.kernels.PrefixSum;
import io.sinkslot.tornado.kernels.Projection;
import java.util.function.Supplier;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/** The graphs that turn a batch of slices into rows of the support. */
final class SupportGraphs {
  private final KernelContext context = new KernelContext();
  private final Graphs graphs;
  private final Buffers b;

  SupportGraphs(Graphs graphs, Buffers buffers) {
    this.graphs = graphs;
    b = buffers;
  }

  void add() {
    projectAndSort();
    match();
    accumulate();
  }

  private void projectAndSort() {
    StageGraph s = graphs.chained(Stage.PROJECT, b.step);
    s.graph()
        .task(
            s.launch("project", this::eachKey),
            Projection::project,
            context,
            b.shape,
            b.step,
            b.centred,
            b.directions,
            b.keys,
            b.order);
    s = graphs.chained(Stage.SORT_TILES, b.step);
    s.graph()
        .task(
            s.launch("sort", this::eachTile),
            BitonicSort::sortTiles,
            context,
            b.shape,
            b.step,
            b.centred,
            b.keys,
            b.order);
    s = graphs.chained(Stage.SORT_ACROSS_TILES, b.step);
    s.graph()
        .task(
            s.launch("sort", this::eachComparison),
            BitonicSort::sortAcrossTiles,
            context,
            b.shape,
            b.step,
            b.centred,
            b.keys,
            b.order);
  }

  private void match() {
    StageGraph s = graphs.chained(Stage.MATCH, b.step);
    s.graph()
        .task(
            s.launch("gather", this::eachKey),
            Matching::gatherMasses,
            context,
            b.shape,
            b.step,
            b.masses,
            b.order,
            b.cumulative);
    prefixSum(s, b.cumulative);
    s.graph()
        .task(
            s.launch("count", this::eachKey),
            Matching::countPartners,
            context,
            b.shape,
            b.step,
            b.masses,
            b.order,
            b.cumulative,
            b.slots);
  }

  private void accumulate() {
    StageGraph s = graphs.chained(Stage.ACCUMULATE, b.step);
    s.graph()
        .task(
            s.launch("reserve", graphs::eachNode),
            Accumulation::reserveRows,
            context,
            b.shape,
            b.step,
            b.rowLength,
            b.slots);
    prefixSum(s, b.slots);
    s.graph()
        .task(
            s.launch("write", this::eachKey),
            Matching::writePartners,
            context,
            b.shape,
            b.step,
            b.masses,
            b.order,
            b.cumulative,
            b.slots,
            b.stagedNeighbours,
            b.stagedShares)
        .task(
            s.launch("stage", () -> Grid.ofGroups(b.nodes(), Accumulation.LANES)),
            Accumulation::stageRows,
            context,
            b.step,
            b.slots,
            b.rowStart,
            b.neighbours,
            b.shares,
            b.stagedNeighbours,
            b.stagedShares)
        .task(
            s.launch("merge", graphs::eachNode),
            Accumulation::mergeRows,
            context,
            b.shape,
            b.step,
            b.slots,
            b.stagedNeighbours,
            b.stagedShares,
            b.rowStart,
            b.rowLength,
            b.neighbours,
            b.shares);
  }

  private void prefixSum(StageGraph s, LongArray values) {
    Supplier<Grid> eachValue = () -> Grid.ofItems(b.step.get(Layout.SCAN_LENGTH), PrefixSum.TILE);
    s.graph()
        .task(
            s.launch("scanTiles", eachValue),
            PrefixSum::scanTiles,
            context,
            b.step,
            values,
            b.tileTotals)
        .task(
            s.launch("scanTotals", () -> Grid.ofGroups(1, PrefixSum.TILE)),
            PrefixSum::scanTotals,
            context,
            b.step,
            b.tileTotals)
        .task(
            s.launch("addTotals", eachValue),
            PrefixSum::addTotals,
            context,
            b.step,
            values,
            b.tileTotals);
  }

  private Grid eachKey() {
    return Grid.ofItems((long) b.nodes() * b.batch());
  }

  /** A group for each tile of the larger cloud, in each segment. */
  private Grid eachTile() {
    int tiles = Math.ceilDiv(Math.max(b.sources(), b.targets()), BitonicSort.TILE);
    return Grid.ofGroups(tiles, BitonicSort.TILE / 2).times(2 * b.batch());
  }

  /** Half of whole runs, since the last comparisons of a run that is cut short still count. */
  private Grid eachComparison() {
    int run = b.step.get(Layout.LAST_RUN);
    long runs = Math.ceilDiv(Math.max(b.sources(), b.targets()), run);
    return Grid.ofItems(runs * run / 2).times(2 * b.batch());
  }
}
