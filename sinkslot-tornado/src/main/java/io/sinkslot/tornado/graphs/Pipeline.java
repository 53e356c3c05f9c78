package io.sinkslot.tornado.graphs;

import io.sinkslot.BackendException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import uk.ac.manchester.tornado.api.DataRange;
import uk.ac.manchester.tornado.api.ImmutableTaskGraph;
import uk.ac.manchester.tornado.api.TornadoExecutionPlan;
import uk.ac.manchester.tornado.api.TornadoExecutionResult;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.exceptions.TornadoExecutionPlanException;
import uk.ac.manchester.tornado.api.exceptions.TornadoInternalError;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/**
 * One execution plan with its arrays. Kernels are compiled when their stage first runs, and stay
 * compiled when the device memory is released.
 */
final class Pipeline implements AutoCloseable {
  /** TornadoVM keeps its profiler switch and its compiler's state in static fields. */
  static final Object RUNTIME_LOCK = new Object();

  private static final List<Stage> ORDER = List.of(Stage.values());

  private final TornadoDevice device;
  private final Capacity capacity;
  private final Buffers buffers;
  private final Graphs graphs;
  private final ImmutableTaskGraph upload;
  private final TornadoExecutionPlan plan;
  private @Nullable TornadoExecutionResult latest;

  Pipeline(TornadoDevice device, Capacity capacity) {
    this.device = device;
    this.capacity = capacity;
    buffers = new Buffers(capacity);
    synchronized (RUNTIME_LOCK) {
      try {
        Graphs wired = Graphs.over(buffers);
        graphs = wired;
        ImmutableTaskGraph[] snapshots =
            ORDER.stream()
                .map(stage -> wired.of(stage).graph().snapshot())
                .toArray(ImmutableTaskGraph[]::new);
        upload = snapshots[ORDER.indexOf(Stage.UPLOAD)];
        plan = new TornadoExecutionPlan(snapshots);
        plan.withDevice(device).withGridScheduler(graphs.scheduler());
      } catch (RuntimeException | TornadoInternalError e) {
        buffers.close();
        throw failure("prepare its kernels", e);
      }
    }
  }

  TornadoDevice device() {
    return device;
  }

  Capacity capacity() {
    return capacity;
  }

  Buffers buffers() {
    return buffers;
  }

  Graphs graphs() {
    return graphs;
  }

  /** Runs one stage and waits for it. */
  void run(Stage stage, Profiler profiler) {
    synchronized (RUNTIME_LOCK) {
      try {
        graphs.of(stage).resize();
        // A plan object keeps every result of its own execute(). Each withGraph gives a new object
        // on the same plan, which is dropped with its one result; so the heap stays flat.
        latest = profiler.switchOn(plan).withGraph(ORDER.indexOf(stage)).execute();
        profiler.record(stage, latest.getProfilerResult());
      } catch (RuntimeException | TornadoInternalError e) {
        throw failure("compile or run the stage '" + stage.label() + "'", e);
      }
    }
  }

  /** Copies part of a device array to the host. */
  void fetch(TornadoNativeArray array, int offset, int length, Profiler profiler) {
    synchronized (RUNTIME_LOCK) {
      long start = System.nanoTime();
      try {
        Objects.requireNonNull(latest)
            .transferToHost(new DataRange(array).withOffset(offset).withSize(length));
      } catch (RuntimeException | TornadoInternalError e) {
        throw failure("fetch a result", e);
      }
      profiler.recordFetch((long) length * array.getElementSize(), System.nanoTime() - start);
    }
  }

  /** Returns the number of launches that the profiler has logged on this plan. */
  long loggedLaunches() {
    synchronized (RUNTIME_LOCK) {
      if (latest == null) {
        return 0;
      }
      plan.withAllGraphs();
      String log = latest.getProfilerResult().getProfileLog();
      plan.withGraph(ORDER.indexOf(Stage.UPLOAD));
      return Pattern.compile("TASK_KERNEL_TIME").matcher(log).results().count();
    }
  }

  /**
   * Frees the large arrays on the device and keeps the compiled kernels. Closing a plan frees the
   * arrays of its graphs and the code of the plan that last ran them; so the graph that owns the
   * arrays is run in a plan of its own, and that one is closed. The next upload allocates again.
   */
  void releaseDeviceMemory() {
    synchronized (RUNTIME_LOCK) {
      try (TornadoExecutionPlan owner = new TornadoExecutionPlan(upload)) {
        owner.execute();
      } catch (TornadoExecutionPlanException | RuntimeException e) {
        throw failure("release its memory", e);
      }
    }
  }

  @Override
  public void close() {
    synchronized (RUNTIME_LOCK) {
      try (buffers) {
        plan.withAllGraphs().close();
      } catch (TornadoExecutionPlanException | RuntimeException e) {
        throw failure("release its memory", e);
      }
    }
  }

  private BackendException failure(String action, Throwable cause) {
    String reason =
        String.valueOf(cause.getMessage()).split("Stacktrace", 2)[0].replaceAll("\\s+", " ");
    return new BackendException(
        "TornadoVM could not "
            + action
            + " on "
            + device.getPhysicalDevice().getDeviceName()
            + ": "
            + reason.strip()
            + "; -Dtornado.debug=true says more",
        cause);
  }
}
