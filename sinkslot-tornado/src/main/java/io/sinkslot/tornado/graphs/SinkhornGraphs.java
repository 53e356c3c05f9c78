package io.sinkslot.tornado.graphs;

import static io.sinkslot.tornado.kernels.Launch.LANES;
import static uk.ac.manchester.tornado.api.enums.DataTransferMode.EVERY_EXECUTION;

import io.sinkslot.tornado.kernels.Anderson;
import io.sinkslot.tornado.kernels.Control;
import io.sinkslot.tornado.kernels.LogKernel;
import io.sinkslot.tornado.kernels.PlanReading;
import io.sinkslot.tornado.kernels.Sinkhorn;
import io.sinkslot.tornado.kernels.Tiles;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import uk.ac.manchester.tornado.api.KernelContext;

/** The graphs that iterate on a support or on all pairs, read the result, and price. */
final class SinkhornGraphs {
  /**
   * The iterations in one graph. Each is compiled apart, and takes under 800 bytes of a buffer that
   * TornadoVM overflows with no error.
   */
  private static final int ITERATIONS =
      Math.clamp(Integer.getInteger("tornado.tvm.maxbytecodesize", 4096) / 800 - 1, 1, 8);

  /** A pass over all pairs outlasts a call by far, and the host must get its turn to cancel. */
  private static final int DENSE_ITERATIONS = 1;

  private final KernelContext context = new KernelContext();
  private final Graphs graphs;
  private final Buffers b;
  private final int wide;

  /** Adds a side's sweep to a graph, with its number of work-groups passed through a filter. */
  private interface Sweep {
    void add(StageGraph s, int side, UnaryOperator<LongSupplier> filter);
  }

  SinkhornGraphs(Graphs graphs, Buffers buffers, boolean wide) {
    this.graphs = graphs;
    b = buffers;
    this.wide = wide ? 1 : 0;
  }

  void add() {
    listedPairs();
    allPairs();
  }

  private void listedPairs() {
    LongSupplier parts = graphs.count(Control.PARTS);
    StageGraph s = absorbing(Stage.LOG_KERNEL);
    s.graph()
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
    iterate(Stage.ITERATE, ITERATIONS, this::sweepRows);
    s = graphs.chained(Stage.MEASURE, b.numbers);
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

  private void allPairs() {
    absorbing(Stage.ABSORB);
    iterate(
        Stage.ITERATE_ALL, DENSE_ITERATIONS, (s, side, filter) -> sweepTiles(s, Tiles.SWEEP, side));
    StageGraph measure = graphs.chained(Stage.MEASURE_ALL, b.numbers);
    sweepTiles(measure, Tiles.MEASURE, 0);
    sweepTiles(measure, Tiles.MEASURE, 1);
    sweepTiles(graphs.chained(Stage.VECTORS_ALL, b.numbers), Tiles.VECTORS, 0);
    sweepTiles(graphs.chained(Stage.PRICE, b.numbers), Tiles.PRICE, 0);
  }

  private StageGraph absorbing(Stage stage) {
    StageGraph s = graphs.chained(stage, b.numbers);
    s.graph()
        .task(
            s.items(b::nodes),
            LogKernel::absorbShifts,
            context,
            b.control,
            b.numbers,
            b.potentials,
            b.shifts);
    return s;
  }

  private void iterate(Stage stage, int iterations, Sweep sweep) {
    StageGraph s = graphs.chained(stage, b.numbers);
    for (int iteration = 0; iteration < iterations; iteration++) {
      UnaryOperator<LongSupplier> filter = unlessPast(iteration);
      s.graph()
          .task(
              s.items(filter.apply(b::targets)),
              Anderson::mixSteps,
              context,
              b.control,
              b.numbers,
              b.history,
              b.shifts);
      for (int side : new int[] {0, 1}) {
        sweep.add(s, side, filter);
        LongSupplier movers = () -> Math.min(b.size(side), Sinkhorn.GROUPS * LANES);
        s.graph()
            .task(
                s.items(filter.apply(movers)),
                Sinkhorn::moveNodes,
                context,
                b.control,
                side,
                b.numbers,
                b.firstParts,
                b.partials,
                b.weights,
                b.twins,
                b.potentials,
                b.shifts,
                b.history,
                b.sums);
      }
      s.graph().task(s.groups(() -> 1), Anderson::decide, context, b.control, b.numbers, b.sums);
    }
    s.graph().transferToHost(EVERY_EXECUTION, b.numbers);
  }

  /** An iteration that is known not to be wanted gets the least grid. */
  private UnaryOperator<LongSupplier> unlessPast(int iteration) {
    return size -> () -> iteration < b.get(Control.ITERATIONS_LEFT) ? size.getAsLong() : 0;
  }

  private void sweepRows(StageGraph s, int side, UnaryOperator<LongSupplier> filter) {
    s.graph()
        .task(
            s.groups(filter.apply(() -> partsOf(side))),
            Sinkhorn::sweepRows,
            context,
            b.control,
            side,
            b.owners,
            b.rowStart,
            b.neighbours,
            b.logKernel,
            b.shifts,
            b.partials);
  }

  private void sweepTiles(StageGraph s, int use, int firstSide) {
    LongSupplier groups =
        () -> {
          int side = firstSide + b.get(Control.SIDE);
          int rows = Math.min(b.size(side) - b.get(Control.FIRST_ROW), b.get(Control.ROWS));
          return (long) Math.ceilDiv(rows, LANES) * b.get(Control.SOURCE_STRIPS + side);
        };
    s.graph()
        .task(
            s.groups(groups),
            Tiles::sweepTiles,
            context,
            b.control,
            use,
            firstSide,
            wide,
            b.numbers,
            b.coarse,
            b.points,
            b.weights,
            b.potentials,
            b.shifts,
            b.partials,
            b.anchors);
  }

  private int partsOf(int side) {
    return b.get(Control.SOURCE_PARTS + side) - side * b.get(Control.SOURCE_PARTS);
  }
}
