package io.sinkslot.tornado.graphs;

import io.sinkslot.tornado.kernels.PlanReading;
import uk.ac.manchester.tornado.api.KernelContext;

/** The graphs that derive the plan, the gradient and the map. */
final class ReadingGraphs {
  private final KernelContext context = new KernelContext();
  private final Graphs graphs;
  private final Buffers b;

  ReadingGraphs(Graphs graphs, Buffers buffers) {
    this.graphs = graphs;
    b = buffers;
  }

  void add() {
    plan();
    vectors();
  }

  private void plan() {
    StageGraph s = graphs.chained(Stage.PLAN, b.scalars);
    s.graph()
        .task(
            s.launch("plan", () -> Grid.ofGroups(b.sources(), PlanReading.LANES)),
            PlanReading::planShares,
            context,
            b.shape,
            b.scalars,
            b.points,
            b.potentials,
            b.shifts,
            b.rowStart,
            b.neighbours,
            b.shares,
            b.planShares);
  }

  private void vectors() {
    StageGraph s = graphs.chained(Stage.GRADIENT, b.scalars);
    s.graph()
        .task(
            s.launch("gradient", this::eachSource),
            PlanReading::sourceGradient,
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
            b.vectors);
    s = graphs.chained(Stage.MAP, b.scalars);
    s.graph()
        .task(
            s.launch("map", this::eachSource),
            PlanReading::barycentricMap,
            context,
            b.shape,
            b.scalars,
            b.points,
            b.potentials,
            b.shifts,
            b.rowStart,
            b.neighbours,
            b.shares,
            b.vectors);
  }

  /** Small groups, because each work-item walks a whole row and there may be few rows. */
  private Grid eachSource() {
    return Grid.ofItems(b.sources(), PlanReading.LANES);
  }
}
