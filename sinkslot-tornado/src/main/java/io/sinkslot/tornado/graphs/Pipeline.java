package io.sinkslot.tornado.graphs;

import static io.sinkslot.tornado.kernels.Launch.LANES;

import io.sinkslot.BackendException;
import io.sinkslot.JobTooLargeException;
import io.sinkslot.tornado.kernels.Control;
import java.lang.foreign.ValueLayout;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import uk.ac.manchester.tornado.api.DataRange;
import uk.ac.manchester.tornado.api.ImmutableTaskGraph;
import uk.ac.manchester.tornado.api.TornadoExecutionPlan;
import uk.ac.manchester.tornado.api.TornadoExecutionResult;
import uk.ac.manchester.tornado.api.exceptions.TornadoOutOfMemoryException;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/**
 * One execution plan with its arrays, which stay on the device until it is closed. Kernels are
 * compiled when their stage first runs.
 */
final class Pipeline implements AutoCloseable {
  /** What a host array holds until a read from the device succeeds. */
  private static final long UNREAD = 0x5117_C510_7A11_0C8DL;

  private static final List<Stage> ORDER = List.of(Stage.values());

  private final Device device;
  private final DeviceThread thread;
  private final Capacity capacity;
  private final Buffers buffers;
  private final Graphs graphs;
  private final TornadoExecutionPlan plan;
  private final Set<Stage> compiled = EnumSet.noneOf(Stage.class);
  private @Nullable TornadoExecutionResult latest;

  Pipeline(Device device, Capacity capacity) {
    this.device = device;
    this.capacity = capacity;
    thread = DeviceThread.of(device);
    buffers = new Buffers(capacity);
    try {
      graphs = call("prepare its kernels", true, () -> Graphs.over(buffers, device.wide()));
      plan = call("prepare its kernels", true, this::chain);
    } catch (RuntimeException e) {
      buffers.close();
      throw e;
    }
  }

  private TornadoExecutionPlan chain() {
    TornadoExecutionPlan chained =
        new TornadoExecutionPlan(
            ORDER.stream()
                .map(stage -> graphs.of(stage).graph().snapshot())
                .toArray(ImmutableTaskGraph[]::new));
    chained.withDevice(device.handle()).withGridScheduler(graphs.scheduler());
    return chained;
  }

  Device device() {
    return device;
  }

  Capacity capacity() {
    return capacity;
  }

  Buffers buffers() {
    return buffers;
  }

  /**
   * Makes the large arrays, after a trial, and reads from each. Another program may have taken the
   * memory since; PTX would only print that, and a kernel would spoil the card for the process.
   *
   * @throws JobTooLargeException if the device is out of memory
   */
  void allocate(Profiler profiler) {
    Optional<String> obstacle =
        call("allocate its arrays", true, () -> Trial.obstacle(device.handle(), buffers));
    if (obstacle.isPresent()) {
      throw device.tooLarge(capacity, obstacle.get());
    }
    profiler.recordCall(2, 1 + 2 * buffers.large().size());
    run(Stage.UPLOAD, profiler);
    for (TornadoNativeArray array : buffers.large()) {
      array.getSegment().set(ValueLayout.JAVA_LONG, 0, UNREAD);
      fetch(array, 0, Long.BYTES / array.getElementSize(), profiler);
      if (array.getSegment().get(ValueLayout.JAVA_LONG, 0) == UNREAD) {
        throw outOfMemory();
      }
    }
  }

  /**
   * Runs one stage, waits for it, and requires that every kernel ran with the grid it was given.
   */
  void run(Stage stage, Profiler profiler) {
    int groups = graphs.of(stage).resize();
    buffers.control.set(Control.GROUPS_RUN, 0);
    boolean first = compiled.add(stage);
    latest =
        call(
            "compile or run the stage '" + stage.label() + "'",
            first || profiler.enabled(),
            () -> {
              // A plan object keeps every result of its own execute(). Each withGraph gives a new
              // object on the same plan, which is dropped with its one result; so the heap is flat.
              TornadoExecutionResult result =
                  profiler.switchOn(plan).withGraph(ORDER.indexOf(stage)).execute();
              profiler.record(stage, result.getProfilerResult());
              return result;
            });
    profiler.recordCall(graphs.of(stage).launches(), first ? graphs.of(stage).arrays() : 0);
    if (buffers.get(Control.GROUPS_RUN) != groups) {
      throw new BackendException(
          "a kernel of the stage '"
              + stage.label()
              + "' did not run on "
              + device.name()
              + ", or not in work-groups of "
              + LANES
              + "; the device may be out of memory, and its driver may have printed why");
    }
  }

  /** Copies part of a device array to the host. */
  void fetch(TornadoNativeArray array, int offset, int length, Profiler profiler) {
    long start = System.nanoTime();
    DataRange range = new DataRange(array).withOffset(offset).withSize(length);
    call(
        "fetch a result",
        profiler.enabled(),
        () -> Objects.requireNonNull(latest).transferToHost(range));
    profiler.recordFetch((long) length * array.getElementSize(), System.nanoTime() - start);
  }

  @Override
  public void close() {
    try (buffers) {
      call("release its memory", true, () -> plan.withAllGraphs().freeDeviceMemory());
    }
  }

  private <T> T call(String action, boolean alone, Supplier<T> work) {
    try {
      return thread.call(alone, work);
    } catch (CompletionException e) {
      throw failure(action, Objects.requireNonNull(e.getCause()));
    }
  }

  private RuntimeException failure(String action, Throwable cause) {
    if (cause instanceof TornadoOutOfMemoryException) {
      return outOfMemory();
    }
    if (cause instanceof LinkageError error) {
      return Sdk.cannotLink(error);
    }
    String reason =
        String.valueOf(cause.getMessage()).split("Stacktrace", 2)[0].replaceAll("\\s+", " ");
    return new BackendException(
        "TornadoVM could not "
            + action
            + " on "
            + device.name()
            + ": "
            + reason.strip()
            + "; -Dtornado.debug=true says more"
            + Sdk.advice(),
        cause);
  }

  private JobTooLargeException outOfMemory() {
    return device.tooLarge(capacity, Trial.OUT_OF_MEMORY);
  }
}
