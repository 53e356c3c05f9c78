package io.sinkslot.djl;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDScope;
import io.sinkslot.SinkSlot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/**
 * Watches the resident memory of 10,000 steps. Only .ci/checks runs it: on Linux, with a heap that
 * is touched in advance, so that all growth is native.
 */
class LongTraining extends OnPyTorch {
  private static final double BOUND_IN_MB = 8;

  private final SinkSlot solver = SinkSlot.defaults().withSlices(4).withEpsilon(1).withThreads(2);
  private final TransportLoss loss = TransportLoss.of(solver);
  private final TransportOperation operation = TransportOperation.of(solver);

  /** Each array of points takes 32 kB. */
  private final NDArray points = tracked(0, 1, 2, 16, 128);

  private final NDList from = new NDList(points, tracked(1, 2, 2, 16));
  private final NDList to = new NDList(tracked(0, 1, 2, 16, 128), tracked(1, 2, 2, 16));

  @Test
  void leaksNoNativeMemory() throws IOException {
    double first = steps(1_000, false);
    int arrays = manager.getManagedArrays().size();
    double before = residentMegabytes();

    double last = steps(10_000, false);

    double growth = residentMegabytes() - before;
    assertThat(manager.getManagedArrays()).hasSize(arrays);
    steps(1_000, true);
    double leak = residentMegabytes() - before - growth;
    System.out.printf(
        "10,000 steps grew by %.1f MB; 1,000 that each keep an array, by %.1f MB%n", growth, leak);
    assertThat(last).isLessThan(first);
    assertThat(growth).isLessThan(BOUND_IN_MB);
    assertThat(leak).isGreaterThan(BOUND_IN_MB);
  }

  /** The loss and the map are closed by hand: no scope tidies up after them. */
  private double steps(int count, boolean leaking) {
    double value = 0;
    for (int step = 0; step < count; step++) {
      try (PlanCollector collector = PlanCollector.around(collector());
          NDArray images = operation.mapToTarget(collector, from, to);
          NDArray divergence = loss.evaluate(to, from);
          NDScope scope = new NDScope()) {
        scope.suppressNotUsedWarning();
        collector.backward(divergence.add(images.sub(points).square().mean()));
        NDArray gradient = points.getGradient();
        points.stopGradient().subi(gradient.mul(1e-3));
        gradient.muli(0);
        value = divergence.getDouble();
      }
      if (leaking) {
        points.duplicate();
      }
    }
    return value;
  }

  private static double residentMegabytes() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/status")).stream()
        .filter(line -> line.startsWith("VmRSS"))
        .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
        .sum();
  }
}
