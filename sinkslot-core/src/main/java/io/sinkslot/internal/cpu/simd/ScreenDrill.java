package io.sinkslot.internal.cpu.simd;

import static io.sinkslot.internal.cpu.simd.ScreenKernels.PANEL;
import static io.sinkslot.internal.cpu.simd.ScreenKernels.ROWS;

import java.util.List;
import java.util.function.Consumer;

/** The drill of the screen's loops, but for the one that only other powers than 2 need. */
final class ScreenDrill extends Drill<ScreenKernels> {
  private static final int DIMENSION = 8;
  private static final int WIDEST = 19 * PANEL;

  private final float[] values = new float[(3 * DIMENSION + 1) * PANEL];
  private final float[] out = new float[ROWS * PANEL];

  ScreenDrill() {
    for (int at = 0; at < values.length; at++) {
      values[at] = (float) (at * 37 % 101);
    }
  }

  @Override
  List<Consumer<ScreenKernels>> loops() {
    return List.of(
        kernels -> kernels.multiply(values, 0, values, 0, DIMENSION, out, 0, PANEL),
        kernels -> kernels.bound(values, 0, values, 0, DIMENSION, out, 0, PANEL),
        kernels -> kernels.cutoff(values, 0, width(), 1 + calls % 7, out),
        kernels -> kernels.below(values, 0, PANEL, values, calls));
  }

  private int width() {
    return calls % 5 == 0 ? PANEL : WIDEST;
  }

  @Override
  void reset() {}
}
