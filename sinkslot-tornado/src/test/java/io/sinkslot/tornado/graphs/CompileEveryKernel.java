package io.sinkslot.tornado.graphs;

import io.sinkslot.BackendException;
import io.sinkslot.tornado.kernels.Control;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.runtime.TornadoRuntimeProvider;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/**
 * Launches each stage once on every device of a driver that runs nothing, with the grids of 1,000
 * to 10,000 points and 64 slices, whose rows are long.
 */
public final class CompileEveryKernel {
  private CompileEveryKernel() {}

  public static void main(String[] arguments) {
    Shape shape = new Shape(1_000, 10_000, 2, 64);
    for (TornadoDevice handle :
        TornadoRuntimeProvider.getTornadoRuntime().getBackend(0).getAllDevices()) {
      Device device = new Device(handle, 0, 0, !Boolean.getBoolean("paired"));
      Pipeline pipeline = new Pipeline(device, Capacity.of(shape, shape.slices()));
      IntArray control = pipeline.buffers().control;
      control.set(Control.SOURCES, shape.sources());
      control.set(Control.NODES, shape.nodes());
      control.set(Control.BATCH, shape.slices());
      control.set(Control.KEYS, shape.nodes() * shape.slices());
      control.set(Control.SOURCE_PARTS, 2 * shape.sources());
      control.set(Control.PARTS, 2 * shape.nodes());
      for (Stage stage : Stage.values()) {
        try {
          pipeline.run(stage, new Profiler(false));
        } catch (BackendException e) {
          // Only the report that nothing ran has no cause.
          if (e.getCause() != null) {
            throw e;
          }
        }
      }
    }
  }
}
