package io.sinkslot.djl;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import io.sinkslot.SinkSlot;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** PyTorch only borrows Java's buffers, so the graph must keep none that Java may free. */
class BorrowedMemoryTest extends OnPyTorch {
  private final SinkSlot solver = SinkSlot.defaults().withSettings(TIGHT);
  private final List<ByteBuffer> litter = new ArrayList<>();

  @Test
  void gradientsSurviveACollectionBeforeTheBackwardPass() throws InterruptedException {
    double[] undisturbed = gradient(false);

    assertThat(gradient(true)).containsExactly(undisturbed);
  }

  private double[] gradient(boolean disturbed) throws InterruptedException {
    try (PlanCollector collector = PlanCollector.around(collector())) {
      NDArray images = TransportOperation.of(solver).mapToTarget(collector, source, target);
      NDArray loss = TransportLoss.of(solver).evaluate(target, source).add(images.square().sum());
      if (disturbed) {
        reuseFreedBuffers();
      }
      collector.backward(loss);
    }
    double[] gradient = x.getGradient().toDoubleArray();
    x.getGradient().muli(0);
    return gradient;
  }

  /** Freeing a block overwrites its start, and new blocks of its size take its place. */
  private void reuseFreedBuffers() throws InterruptedException {
    System.gc();
    Thread.sleep(200);
    for (int count = 0; count < 20_000; count++) {
      litter.add(ByteBuffer.allocateDirect(4 + count % 128 * 4));
    }
  }
}
