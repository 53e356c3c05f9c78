package io.sinkslot.tornado.graphs;

import static uk.ac.manchester.tornado.api.enums.DataTransferMode.EVERY_EXECUTION;
import static uk.ac.manchester.tornado.api.enums.DataTransferMode.UNDER_DEMAND;

import io.sinkslot.tornado.kernels.Sinkhorn;
import io.sinkslot.tornado.kernels.Start;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import uk.ac.manchester.tornado.api.GridScheduler;
import uk.ac.manchester.tornado.api.KernelContext;

/**
 * One task graph for each stage, and how they hand arrays on.
 *
 * <p>The upload graph owns every large array. Each other graph consumes all of them, used or not,
 * because a graph only sees the device arrays of the one that ran just before it.
 */
final class Graphs {
  private final GridScheduler scheduler = new GridScheduler();
  private final Map<Stage, StageGraph> stages = new EnumMap<>(Stage.class);
  private final Buffers b;
  private int sourceTile = Sinkhorn.NARROWEST_TILE;
  private int targetTile = Sinkhorn.NARROWEST_TILE;

  private Graphs(Buffers buffers) {
    b = buffers;
  }

  static Graphs over(Buffers buffers) {
    Graphs graphs = new Graphs(buffers);
    graphs.upload();
    new SupportGraphs(graphs, buffers).add();
    new SinkhornGraphs(graphs, buffers).add();
    new ReadingGraphs(graphs, buffers).add();
    return graphs;
  }

  GridScheduler scheduler() {
    return scheduler;
  }

  StageGraph of(Stage stage) {
    return Objects.requireNonNull(stages.get(stage));
  }

  /** Sets the widths of the work-groups that sweep the sources' and the targets' rows. */
  void setTiles(int source, int target) {
    sourceTile = source;
    targetTile = target;
  }

  int sourceTile() {
    return sourceTile;
  }

  int targetTile() {
    return targetTile;
  }

  /** Starts a graph that finds the large arrays on the device, and is sent only small ones. */
  StageGraph chained(Stage stage, Object... sentEachTime) {
    StageGraph s = new StageGraph(stage, scheduler);
    stages.put(stage, s);
    s.graph()
        .consumeFromDevice(b.inputs())
        .consumeFromDevice(b.workspace())
        .transferToDevice(EVERY_EXECUTION, sentEachTime);
    return s;
  }

  Grid eachNode() {
    return Grid.ofItems(b.nodes());
  }

  private void upload() {
    StageGraph s = new StageGraph(Stage.UPLOAD, scheduler);
    stages.put(Stage.UPLOAD, s);
    s.graph()
        .transferToDevice(EVERY_EXECUTION, b.inputs())
        .transferToDevice(UNDER_DEMAND, b.workspace())
        .task(
            s.launch("clear", this::eachNode),
            Start::clear,
            new KernelContext(),
            b.shape,
            b.shifts,
            b.launches,
            b.rowStart,
            b.rowLength,
            b.neighbours,
            b.shares,
            b.logKernel,
            b.stagedNeighbours,
            b.excesses,
            b.keys,
            b.order,
            b.cumulative,
            b.slots,
            b.tileTotals,
            b.partials)
        .persistOnDevice(b.inputs())
        .persistOnDevice(b.workspace());
  }
}
