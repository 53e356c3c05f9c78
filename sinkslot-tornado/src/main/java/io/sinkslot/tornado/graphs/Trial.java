package io.sinkslot.tornado.graphs;

import static uk.ac.manchester.tornado.api.enums.DataTransferMode.EVERY_EXECUTION;
import static uk.ac.manchester.tornado.api.enums.DataTransferMode.UNDER_DEMAND;

import io.sinkslot.tornado.kernels.Control;
import io.sinkslot.tornado.kernels.Start;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import uk.ac.manchester.tornado.api.GridScheduler;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.TornadoExecutionPlan;
import uk.ac.manchester.tornado.api.common.Access;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.memory.DeviceBufferState;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/**
 * Makes a plan's arrays on the device and frees them again, to learn whether it has the memory.
 * Afterwards would be too late: TornadoVM only prints that an OpenCL allocation has failed, and a
 * copy to or from such an array then crashes the JVM.
 */
final class Trial {
  static final String OUT_OF_MEMORY = "the device is out of memory, which other programs may hold";

  /** A failed allocation leaves 0 or an error code where its handle should be. */
  private static final long LARGEST_CODE = 1000;

  private Trial() {}

  /** Returns why the arrays cannot be had, if so. Runs on the device's thread. */
  static Optional<String> obstacle(TornadoDevice device, Buffers buffers) {
    if (!givesHandles(device, buffers)) {
      return Optional.of(OUT_OF_MEMORY);
    }
    return launchesWith(device, buffers)
        ? Optional.empty()
        : Optional.of("no kernel launches with those arrays, as when a device is out of memory");
  }

  private static boolean givesHandles(TornadoDevice device, Buffers buffers) {
    List<DeviceBufferState> made = new ArrayList<>();
    try {
      for (TornadoNativeArray array : buffers.large()) {
        DeviceBufferState state = emptyState();
        device.allocate(array, 0, state, Access.READ_WRITE);
        made.add(state);
        if (Long.compareUnsigned(state.getXPUBuffer().toBuffer(), LARGEST_CODE) <= 0) {
          return false;
        }
      }
      return true;
    } finally {
      made.forEach(device::deallocate);
    }
  }

  /** Some drivers give any handle, and only look for the memory when a kernel is launched. */
  static boolean launchesWith(TornadoDevice device, Buffers b) {
    GridScheduler scheduler = new GridScheduler();
    StageGraph s = new StageGraph("trial", scheduler, 0);
    s.graph().transferToDevice(UNDER_DEMAND, b.large().toArray());
    Graphs.nameWorkspace(s, b);
    s.graph()
        .task(
            s.groups(() -> 1),
            Start::nameInputs,
            new KernelContext(),
            b.control,
            b.points,
            b.centred,
            b.directions,
            b.masses,
            b.weights,
            b.potentials,
            b.coarse,
            b.firstParts)
        .transferToHost(EVERY_EXECUTION, b.control);
    int groups = s.resize();
    b.control.set(Control.GROUPS_RUN, 0);
    TornadoExecutionPlan plan = new TornadoExecutionPlan(s.graph().snapshot());
    try {
      plan.withDevice(device).withGridScheduler(scheduler).withoutProfiler().execute();
    } finally {
      plan.freeDeviceMemory();
    }
    return b.get(Control.GROUPS_RUN) == groups;
  }

  /** A holder for one buffer. As a proxy it does not depend on the interface's other methods. */
  private static DeviceBufferState emptyState() {
    AtomicReference<Object> buffer = new AtomicReference<>();
    InvocationHandler handler =
        (proxy, method, arguments) ->
            switch (method.getName()) {
              case "setXPUBuffer" -> buffer.getAndSet(arguments[0]);
              case "getXPUBuffer" -> buffer.get();
              case "hasObjectBuffer" -> buffer.get() != null;
              default -> method.getReturnType() == boolean.class ? false : null;
            };
    Class<DeviceBufferState> type = DeviceBufferState.class;
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
