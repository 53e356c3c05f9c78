package io.sinkslot.tornado.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.BackendException;
import io.sinkslot.tornado.Tools;
import io.sinkslot.tornado.kernels.Control;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.runtime.TornadoRuntimeProvider;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/**
 * Launches each stage once on every device of a driver that runs nothing, with the grids of 1,000
 * to 10,000 points and 64 slices, whose rows are long.
 */
public final class CompileEveryKernel {
  private CompileEveryKernel() {}

  /** Every public method of the kernels' package, so that a kernel in no graph is noticed. */
  public static List<String> kernels() throws IOException, ClassNotFoundException {
    List<String> names = new ArrayList<>();
    for (Path source : Tools.children(Path.of("src/main/java/io/sinkslot/tornado/kernels"))) {
      String name = source.getFileName().toString().replace(".java", "");
      if (!name.equals("package-info")) {
        Class<?> type = Class.forName("io.sinkslot.tornado.kernels." + name);
        Arrays.stream(type.getMethods())
            .filter(method -> method.getDeclaringClass() == type)
            .forEach(method -> names.add(method.getName()));
      }
    }
    assertThat(names).contains("sweepRows");
    return names;
  }

  public static void main(String[] arguments) {
    Shape shape = new Shape(1_000, 10_000, 2, 64);
    for (TornadoDevice handle :
        TornadoRuntimeProvider.getTornadoRuntime().getBackend(0).getAllDevices()) {
      Device device = new Device(handle, 0, 0, true);
      Pipeline pipeline = new Pipeline(device, Capacity.of(shape, shape.slices()));
      IntArray control = pipeline.buffers().control;
      control.set(Control.SOURCES, shape.sources());
      control.set(Control.NODES, shape.nodes());
      control.set(Control.BATCH, shape.slices());
      control.set(Control.KEYS, shape.nodes() * shape.slices());
      control.set(Control.SOURCE_PARTS, 2 * shape.sources());
      control.set(Control.ITERATIONS_LEFT, 8);
      control.set(Control.ROWS, shape.targets());
      control.set(Control.SOURCE_STRIPS, 4);
      control.set(Control.TARGET_STRIPS, 2);
      control.set(Control.PARTS, 2 * shape.nodes());
      assertThat(Trial.launchesWith(handle, pipeline.buffers())).isFalse();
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
