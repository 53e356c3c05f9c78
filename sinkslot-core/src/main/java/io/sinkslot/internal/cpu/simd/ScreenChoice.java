package io.sinkslot.internal.cpu.simd;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Chooses the screen's loops by the work that this JVM has asked of them. Until they are compiled
 * the vector loops lose about a second, so they are drilled beside the scalar ones, unless a pass
 * is so long that the few of one solve gain as much.
 */
public final class ScreenChoice {
  private static final long PRODUCTS_BEFORE_DRILL = 500_000_000;
  private static final long PRODUCTS_OF_A_LONG_PASS = 400_000_000;
  private static final AtomicLong PRODUCTS = new AtomicLong();

  private static volatile ScreenKernels current = new ScalarScreenKernels();

  private ScreenChoice() {}

  /** Returns the loops for a pass of about so many multiplications. */
  public static ScreenKernels forWork(long products) {
    long before = PRODUCTS.getAndAdd(products);
    if (products >= PRODUCTS_OF_A_LONG_PASS) {
      current = ScreenKernels.fastest();
    } else if (before < PRODUCTS_BEFORE_DRILL && before + products >= PRODUCTS_BEFORE_DRILL) {
      Drill.inBackground(ScreenChoice::promote);
    }
    return current;
  }

  private static void promote() {
    ScreenKernels fastest = ScreenKernels.fastest();
    if (fastest.isVectorised() && new ScreenDrill().untilFaster(fastest, current)) {
      current = fastest;
    }
  }
}
