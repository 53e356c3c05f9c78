package io.sinkslot.tornado.graphs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import uk.ac.manchester.tornado.api.GridScheduler;
import uk.ac.manchester.tornado.api.TaskGraph;
import uk.ac.manchester.tornado.api.WorkerGrid;
import uk.ac.manchester.tornado.api.WorkerGrid2D;

/** A task graph with the grids of its tasks, which are sized anew before each run. */
final class StageGraph {
  private final TaskGraph graph;
  private final GridScheduler scheduler;
  private final List<Runnable> resizers = new ArrayList<>();

  StageGraph(Stage stage, GridScheduler scheduler) {
    this.graph = new TaskGraph(stage.graphName());
    this.scheduler = scheduler;
  }

  TaskGraph graph() {
    return graph;
  }

  /** Registers a task's grid and returns the task's name, so that the name is written once. */
  String launch(String name, Supplier<Grid> grid) {
    WorkerGrid worker = new WorkerGrid2D(1, 1);
    scheduler.addWorkerGrid(graph.getTaskGraphName() + "." + name, worker);
    resizers.add(() -> grid.get().applyTo(worker));
    return name;
  }

  void resize() {
    resizers.forEach(Runnable::run);
  }
}
