package io.sinkslot.tornado.graphs;

import static uk.ac.manchester.tornado.api.enums.DataTransferMode.EVERY_EXECUTION;

import io.sinkslot.tornado.kernels.LogKernel;
import io.sinkslot.tornado.kernels.Measures;
import io.sinkslot.tornado.kernels.Reduction;
import io.sinkslot.tornado.kernels.Sinkhorn;
import uk.ac.manchester.tornado.api.KernelContext;

/** The graphs that build the log-kernel, iterate on it, and measure the result. */
final class SinkhornGraphs {
  private final KernelContext context = new KernelContext();
  private final Graphs graphs;
  private final Buffers b;

  SinkhornGraphs(Graphs graphs, Buffers buffers) {
    this.graphs = graphs;
    b = buffers;
  }

  void add() {
    logKernel();
    iterate();
    measure();
  }

  private void logKernel() {
    StageGraph s = graphs.chained(Stage.ABSORB, b.scalars);
    s.graph()
        .task(
            s.launch("absorb", graphs::eachNode),
            LogKernel::absorbShifts,
            context,
            b.shape,
            b.scalars,
            b.potentials,
            b.shifts);
    s = graphs.chained(Stage.LOG_KERNEL, b.scalars);
    s.graph()
        .task(
            s.launch("gather", () -> Grid.ofGroups(b.nodes(), LogKernel.LANES)),
            LogKernel::gatherLogKernel,
            context,
            b.shape,
            b.scalars,
            b.points,
            b.potentials,
            b.rowStart,
            b.neighbours,
            b.shares,
            b.logKernel);
  }

  private void iterate() {
    StageGraph s = graphs.chained(Stage.ITERATE, b.relaxation);
    halfStep(s, s.launch("sources", () -> Grid.ofGroups(b.sources(), graphs.sourceTile())), 0);
    halfStep(s, s.launch("targets", () -> Grid.ofGroups(b.targets(), graphs.targetTile())), 1);
  }

  private void halfStep(StageGraph s, String name, int side) {
    s.graph()
        .task(
            name,
            Sinkhorn::halfStep,
            context,
            side,
            b.shape,
            b.relaxation,
            b.rowStart,
            b.neighbours,
            b.logKernel,
            b.shifts,
            b.excesses,
            b.launches);
  }

  private void measure() {
    StageGraph s = graphs.chained(Stage.MEASURE_ITERATES);
    s.graph()
        .task(
            s.launch("measure", graphs::eachNode),
            Measures::measureIterates,
            context,
            b.shape,
            b.masses,
            b.shifts,
            b.excesses,
            b.launches,
            b.table);
    s = graphs.chained(Stage.MEASURE_PLAN, b.scalars);
    s.graph()
        .task(
            s.launch("measure", () -> Grid.ofGroups(b.nodes(), Measures.LANES)),
            Measures::measurePlan,
            context,
            b.shape,
            b.scalars,
            b.points,
            b.masses,
            b.potentials,
            b.shifts,
            b.rowStart,
            b.neighbours,
            b.shares,
            b.table);
    s = graphs.chained(Stage.REDUCE);
    s.graph()
        .task(
            s.launch(
                "strided",
                () ->
                    Grid.ofItems(Math.min(b.nodes(), Reduction.PARTIALS)).times(Measures.COLUMNS)),
            Reduction::reduceStrided,
            context,
            b.shape,
            b.table,
            b.partials)
        .task(
            s.launch("partials", () -> Grid.ofGroups(1, Reduction.LANES).times(Measures.COLUMNS)),
            Reduction::reducePartials,
            context,
            b.shape,
            b.partials,
            b.totals)
        .transferToHost(EVERY_EXECUTION, b.totals);
  }
}
