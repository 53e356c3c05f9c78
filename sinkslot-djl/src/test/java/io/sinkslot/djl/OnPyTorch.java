package io.sinkslot.djl;

import static io.sinkslot.testing.Differences.error;
import static io.sinkslot.testing.Differences.gradient;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.GradientCollector;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

/** A manager of the real engine, and a small batch whose four arrays want gradients. */
abstract class OnPyTorch {
  static final Settings TIGHT =
      Settings.defaults()
          .withPrecision(Precision.FLOAT64)
          .withTolerance(1e-12)
          .withEpsilon(0.7)
          .withThreads(2);

  final NDManager manager = NDManager.newBaseManager("PyTorch");
  final Random random = new Random(1);
  final NDArray x = tracked(-1.5, 1.5, 2, 4, 2);
  final NDArray y = tracked(-1, 2, 2, 3, 2);
  final NDArray a = tracked(0.3, 1.3, 2, 4);
  final NDArray b = tracked(0.3, 1.3, 2, 3);
  final NDList source = new NDList(x, a);
  final NDList target = new NDList(y, b);

  @BeforeAll
  static void needTheEngine() {
    // Also where no build sets these, as in an IDE.
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("OPT_OUT_TRACKING", "true");
    assumeTrue(
        OnPyTorch.class.getResource("/native/lib/pytorch.properties") != null,
        "PyTorch is not built for this platform");
  }

  @AfterEach
  void closeTheManager() {
    manager.close();
  }

  NDArray uniform(double low, double high, long... axes) {
    Shape shape = new Shape(axes);
    return manager.create(random.doubles(shape.size(), low, high).toArray(), shape);
  }

  NDArray tracked(double low, double high, long... axes) {
    NDArray array = uniform(low, high, axes);
    array.setRequiresGradient(true);
    return array;
  }

  GradientCollector collector() {
    return manager.getEngine().newGradientCollector();
  }

  void backward(Supplier<NDArray> loss) {
    try (GradientCollector collector = collector()) {
      collector.backward(loss.get());
    }
  }

  /** Compares the gradients that the arrays hold with differences of the loss, as they change. */
  void assertDifferences(Supplier<NDArray> loss, double step, double bound, NDArray... arrays) {
    double[][] found =
        Arrays.stream(arrays)
            .map(array -> array.getGradient().toDoubleArray())
            .toArray(double[][]::new);
    for (int k = 0; k < arrays.length; k++) {
      NDArray array = arrays[k];
      double[] values = array.toDoubleArray();
      double[] expected =
          gradient(
              moved -> {
                overwrite(array, moved);
                return loss.get().getDouble();
              },
              values,
              step);
      overwrite(array, values);
      assertThat(error(found[k], expected)).as("array %d", k).isLessThan(bound);
    }
  }

  void overwrite(NDArray array, double[] values) {
    array.stopGradient().muli(0).addi(manager.create(values, array.getShape()));
  }
}
