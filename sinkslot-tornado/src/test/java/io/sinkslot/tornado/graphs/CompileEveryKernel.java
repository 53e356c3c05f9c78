package io.sinkslot.tornado.graphs;

import io.sinkslot.tornado.kernels.Layout;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.runtime.TornadoRuntimeProvider;

/** Runs each stage once on TornadoVM's default device, which only has to compile it. */
public final class CompileEveryKernel {
  private CompileEveryKernel() {}

  public static void main(String[] arguments) {
    TornadoDevice device = TornadoRuntimeProvider.getTornadoRuntime().getDefaultDevice();
    Pipeline pipeline = new Pipeline(device, Capacity.of(new Shape(1, 1, 1, 1), 1));
    pipeline.buffers().shape.set(Layout.SOURCES, 1);
    pipeline.buffers().shape.set(Layout.NODES, 2);
    pipeline.buffers().step.set(Layout.BATCH, 1);
    pipeline.buffers().step.set(Layout.LAST_RUN, 2);
    for (Stage stage : Stage.values()) {
      pipeline.run(stage, new Profiler(false));
    }
  }
}
