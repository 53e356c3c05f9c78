package io.sinkslot.tornado.graphs;

import static io.sinkslot.tornado.kernels.Launch.LANES;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import uk.ac.manchester.tornado.api.GridScheduler;
import uk.ac.manchester.tornado.api.TaskGraph;
import uk.ac.manchester.tornado.api.WorkerGrid;
import uk.ac.manchester.tornado.api.WorkerGrid1D;

/** A task graph with the grids of its tasks, which are sized anew before each run. */
final class StageGraph {
  private record Task(WorkerGrid grid, LongSupplier items) {}

  private final TaskGraph graph;
  private final GridScheduler scheduler;
  private final int arrays;
  private final List<Task> tasks = new ArrayList<>();

  StageGraph(String name, GridScheduler scheduler, int arrays) {
    this.arrays = arrays;
    this.graph = new TaskGraph(name);
    this.scheduler = scheduler;
  }

  TaskGraph graph() {
    return graph;
  }

  /** Registers a task with a work-item for each item, and returns its name. */
  String items(LongSupplier items) {
    String name = "task" + tasks.size();
    WorkerGrid grid = new WorkerGrid1D(LANES);
    scheduler.addWorkerGrid(graph.getTaskGraphName() + "." + name, grid);
    tasks.add(new Task(grid, items));
    return name;
  }

  /** Registers a task with so many work-groups, and returns its name. */
  String groups(LongSupplier groups) {
    return items(() -> groups.getAsLong() * LANES);
  }

  /** Returns the number of device arrays that the graph's first run makes. */
  int arrays() {
    return arrays;
  }

  int launches() {
    return tasks.size();
  }

  /** Sizes the grids, and returns their work-groups as the device will count them: in an int. */
  int resize() {
    int total = 0;
    for (Task task : tasks) {
      int groups = (int) Math.max(1, Math.ceilDiv(task.items().getAsLong(), LANES));
      task.grid().setGlobalWork((long) groups * LANES, 1, 1);
      task.grid().setLocalWork(LANES, 1, 1);
      total += groups;
    }
    return total;
  }
}
