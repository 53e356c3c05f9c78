package io.sinkslot.internal.cpu.simd;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Chooses the screen's loops by the work that this JVM has asked of them. Compiling the vector
 * loops takes most of a second, so they start once the scalar ones would have lost about as much.
 */
public final class ScreenChoice {
  private static final long PRODUCTS_BEFORE_VECTORS = 700_000_000;
  private static final AtomicLong PRODUCTS = new AtomicLong();

  private ScreenChoice() {}

  /** Returns the loops for a pass of about so many multiplications. */
  public static ScreenKernels forWork(long products) {
    return PRODUCTS.addAndGet(products) < PRODUCTS_BEFORE_VECTORS
        ? new ScalarScreenKernels()
        : ScreenKernels.fastest();
  }
}
