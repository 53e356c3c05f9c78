package io.sinkslot.internal.runtime;

import io.sinkslot.Progress;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Tells the caller how a solve is doing, and ends it when the caller asks. */
public final class Monitor {
  private final Consumer<Progress> listener;
  private final BooleanSupplier cancellation;

  public Monitor(Consumer<Progress> listener, BooleanSupplier cancellation) {
    this.listener = listener;
    this.cancellation = cancellation;
  }

  /** Returns a monitor that tells nobody, and that only an interrupt cancels. */
  public static Monitor silent() {
    return new Monitor(report -> {}, () -> false);
  }

  /** Reports a stage that has no iterations. */
  public void report(String stage, double fraction) {
    report(stage, fraction, 0, Double.POSITIVE_INFINITY);
  }

  /** Reports, and then throws if the solve is cancelled. */
  public void report(String stage, double fraction, int iterations, double error) {
    double share = fraction > 0 ? Math.min(fraction, 1) : 0;
    listener.accept(new Progress(stage, share, iterations, error));
    checkCancelled();
  }

  /**
   * Throws {@link CancellationException} if the solve is cancelled. Call it on the solving thread.
   */
  public void checkCancelled() {
    if (Thread.currentThread().isInterrupted() || cancellation.getAsBoolean()) {
      throw new CancellationException("the solve was cancelled");
    }
  }
}
