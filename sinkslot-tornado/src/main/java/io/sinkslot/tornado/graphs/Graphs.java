package io.sinkslot.tornado.graphs;

import static uk.ac.manchester.tornado.api.enums.DataTransferMode.EVERY_EXECUTION;
import static uk.ac.manchester.tornado.api.enums.DataTransferMode.UNDER_DEMAND;

import io.sinkslot.tornado.kernels.Control;
import io.sinkslot.tornado.kernels.Start;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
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

  private Graphs(Buffers buffers) {
    b = buffers;
  }

  static Graphs over(Buffers buffers, boolean wide) {
    Graphs graphs = new Graphs(buffers);
    graphs.upload();
    new SupportGraphs(graphs, buffers).add();
    new SinkhornGraphs(graphs, buffers, wide).add();
    return graphs;
  }

  GridScheduler scheduler() {
    return scheduler;
  }

  StageGraph of(Stage stage) {
    return Objects.requireNonNull(stages.get(stage));
  }

  /** Starts a graph that finds the large arrays on the device, and is sent only small ones. */
  StageGraph chained(Stage stage, Object... alsoSent) {
    StageGraph s = start(stage, 1 + alsoSent.length);
    s.graph()
        .consumeFromDevice(b.large().toArray())
        .transferToDevice(EVERY_EXECUTION, b.control)
        .transferToDevice(EVERY_EXECUTION, alsoSent)
        .transferToHost(EVERY_EXECUTION, b.control);
    return s;
  }

  /** Returns the present value of a cell of {@link Control}, whenever asked. */
  LongSupplier count(int cell) {
    return () -> b.get(cell);
  }

  private StageGraph start(Stage stage, int arrays) {
    StageGraph s = new StageGraph(stage.graphName(), scheduler, arrays);
    stages.put(stage, s);
    return s;
  }

  private void upload() {
    StageGraph s = start(Stage.UPLOAD, 1 + b.large().size());
    s.graph()
        .transferToDevice(UNDER_DEMAND, (Object[]) b.workspace())
        .transferToDevice(EVERY_EXECUTION, (Object[]) b.inputs());
    nameWorkspace(s, b);
    s.graph().transferToHost(EVERY_EXECUTION, b.control).persistOnDevice(b.large().toArray());
  }

  static void nameWorkspace(StageGraph s, Buffers b) {
    s.graph()
        .transferToDevice(EVERY_EXECUTION, b.control)
        .task(
            s.groups(() -> 1),
            Start::nameWorkspace,
            new KernelContext(),
            b.control,
            b.keys,
            b.order,
            b.slots,
            b.tileTotals,
            b.rowStart,
            b.stagedStart,
            b.owners,
            b.neighbours,
            b.shares,
            b.stagedNeighbours,
            b.logKernel,
            b.shifts,
            b.history,
            b.partials,
            b.sums);
  }
}
