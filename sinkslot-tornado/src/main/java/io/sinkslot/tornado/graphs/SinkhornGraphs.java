package io.sinkslot.tornado.graphs;

import static io.sinkslot.tornado.kernels.Launch.LANES;
import static uk.ac.manchester.tornado.api.enums.DataTransferMode.EVERY_EXECUTION;

import io.sinkslot.tornado.kernels.Anderson;
import io.sinkslot.tornado.kernels.Control;
import io.sinkslot.tornado.kernels.LogKernel;
import io.sinkslot.tornado.kernels.PlanReading;
import io.sinkslot.tornado.kernels.Sinkhorn;
import java.util.function.LongSupplier;
import uk.ac.manchester.tornado.api.KernelContext;

/** The graphs that build the log-kernel, iterate on it, and read the result. */
final class SinkhornGraphs {
  /**
   * The iterations in one graph. Each is compiled apart, and takes under 800 bytes of a buffer that
   * TornadoVM overflows with no error.
   */
  private static final int ITERATIONS =
      Math.clamp(Integer.getInteger("tornado.tvm.maxbytecodesize", 4096) / 800 - 1, 1, 8);

  private final KernelContext context = new KernelContext();
  private final Graphs graphs;
  private final Buffers b;
  private final int wide;
  private final LongSupplier parts;

  SinkhornGraphs(Graphs graphs, Buffers buffers, boolean wide) {
    this.graphs = graphs;
    b = buffers;
    this.wide = wide ? 1 : 0;
    parts = graphs.count(Control.PARTS);
  }

  void add() {
    logKernel();
    iterate();
    read();
  }

  private void logKernel() {
    StageGraph s = graphs.chained(Stage.LOG_KERNEL, b.numbers);
    s.graph()
        .task(
            s.items(b::nodes),
            LogKernel::absorbShifts,
            context,
            b.control,
            b.numbers,
            b.potentials,
            b.shifts)
        .task(
            s.groups(parts),
            LogKernel::gatherLogKernel,
            context,
            b.control,
            wide,
            b.numbers,
            b.points,
            b.potentials,
            b.shifts,
            b.owners,
            b.rowStart,
            b.neighbours,
            b.shares,
            b.logKernel);
  }

  private void iterate() {
    StageGraph s = graphs.chained(Stage.ITERATE, b.numbers);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      s.graph()
          .task(
              s.items(unlessPast(iteration, b::targets)),
              Anderson::mixSteps,
              context,
              b.control,
              b.numbers,
              b.history,
              b.shifts);
      halfStep(s, iteration, 0);
      halfStep(s, iteration, 1);
      s.graph().task(s.groups(() -> 1), Anderson::decide, context, b.control, b.numbers, b.sums);
    }
    s.graph().transferToHost(EVERY_EXECUTION, b.numbers);
  }

  private void halfStep(StageGraph s, int iteration, int side) {
    LongSupplier movers =
        () -> Math.min(side == 0 ? b.sources() : b.targets(), Sinkhorn.GROUPS * LANES);
    s.graph()
        .task(
            s.groups(unlessPast(iteration, () -> partsOf(side))),
            Sinkhorn::sweepRows,
            context,
            b.control,
            side,
            b.owners,
            b.rowStart,
            b.neighbours,
            b.logKernel,
            b.shifts,
            b.partials)
        .task(
            s.items(unlessPast(iteration, movers)),
            Sinkhorn::moveNodes,
            context,
            b.control,
            side,
            b.numbers,
            b.firstParts,
            b.partials,
            b.weights,
            b.shifts,
            b.history,
            b.sums);
  }

  /** An iteration that is known not to be wanted gets the least grid. */
  private LongSupplier unlessPast(int iteration, LongSupplier size) {
    return () -> iteration < b.get(Control.ITERATIONS_LEFT) ? size.getAsLong() : 0;
  }

  private void read() {
    StageGraph s = graphs.chained(Stage.MEASURE, b.numbers);
    s.graph()
        .task(
            s.groups(parts),
            PlanReading::measurePlan,
            context,
            b.control,
            b.numbers,
            b.points,
            b.owners,
            b.rowStart,
            b.neighbours,
            b.shares,
            b.logKernel,
            b.partials);
    s = graphs.chained(Stage.VECTORS, b.numbers);
    s.graph()
        .task(
            s.items(() -> partsOf(b.get(Control.SIDE))),
            PlanReading::sumVectors,
            context,
            b.control,
            b.numbers,
            b.points,
            b.owners,
            b.rowStart,
            b.neighbours,
            b.shares,
            b.logKernel,
            b.partials,
            b.anchors);
  }

  private int partsOf(int side) {
    return b.get(Control.SOURCE_PARTS + side) - side * b.get(Control.SOURCE_PARTS);
  }
}
