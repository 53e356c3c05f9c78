package io.sinkslot.bench.paper.trial;

import java.util.Locale;

/**
 * How a trial went. A run without a result has only its seconds, which for a capped one are the
 * cap.
 *
 * @param peakBytes the most memory in use, or 0 if that was not measured
 */
public record Run(
    Trial trial,
    Status status,
    double seconds,
    int iterations,
    long entries,
    double cost,
    double marginalError,
    long peakBytes) {
  /** How a run ended. */
  public enum Status {
    CONVERGED,
    NOT_CONVERGED,
    CAPPED,
    TOO_LARGE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  static Run unfinished(Trial trial, Status status, double seconds) {
    return new Run(trial, status, seconds, 0, 0, Double.NaN, Double.NaN, 0);
  }

  public boolean converged() {
    return status == Status.CONVERGED;
  }

  Run withPeak(long bytes) {
    return new Run(trial, status, seconds, iterations, entries, cost, marginalError, bytes);
  }
}
