package io.sinkslot.sinkhorn;

import io.sinkslot.Progress;
import io.sinkslot.Settings;
import java.util.concurrent.CancellationException;

/** Tells the caller how a solve is doing, and ends it when the caller asks. */
public final class Monitor {
  private final Settings settings;

  public Monitor(Settings settings) {
    this.settings = settings;
  }

  /** Reports a stage that has no iterations. */
  public void report(String stage, double fraction) {
    report(stage, fraction, 0, Double.POSITIVE_INFINITY);
  }

  /** Reports, and then throws if the solve is cancelled. */
  public void report(String stage, double fraction, int iterations, double error) {
    double share = fraction > 0 ? Math.min(fraction, 1) : 0;
    settings.progress().accept(new Progress(stage, share, iterations, error));
    checkCancelled();
  }

  /**
   * Throws {@link CancellationException} if the solve is cancelled. Call it on the solving thread.
   */
  public void checkCancelled() {
    if (Thread.currentThread().isInterrupted() || settings.cancellation().getAsBoolean()) {
      throw new CancellationException("the solve was cancelled");
    }
  }
}
