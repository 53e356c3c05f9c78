package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.Norm;
import io.sinkslot.backend.Advance;
import io.sinkslot.backend.Iterates;
import io.sinkslot.backend.MarginalError;

/**
 * Over-relaxed Sinkhorn. It needs only one number from the back end every few iterations, which
 * suits a device, and it cannot diverge.
 *
 * <p>Near the solution Sinkhorn is a two-block Gauss-Seidel iteration, so Young's theory gives the
 * best factor from the gap: one minus the rate of the plain iteration. The gap is about
 * proportional to ε, and is corrected where the error falls more slowly than it promises.
 */
final class OverRelaxation implements Stepper {
  private static final int WINDOW = 8;

  private static final double SMALLEST_GAP = 1e-5;

  /** Plain iterations take out the overshoot, which is about half of the error. */
  private static final double SETTLED_SHARE = 0.6;

  private final Iterates iterates;
  private double gapPerEpsilon;
  private double epsilon = 1;
  private double markedError;
  private int sinceMark;

  /** Starts from the scale of the costs' variation. */
  OverRelaxation(Iterates iterates, double costScale) {
    this.iterates = iterates;
    gapPerEpsilon = 0.4 / costScale;
  }

  @Override
  public void begin(double epsilon) {
    this.epsilon = epsilon;

    markedError = Double.POSITIVE_INFINITY;
    sinceMark = 0;
  }

  private double gap() {
    return Math.max(SMALLEST_GAP, Math.min(gapPerEpsilon * epsilon, 0.8));
  }

  @Override
  public Advance advance(int most, double goal, Norm norm) {
    int count = Math.min(WINDOW, most);
    double factor = 2 / (1 + Math.sqrt(gap()));
    MarginalError error = iterates.iterate(count, factor);
    sinceMark += count;
    // Transients last about this long, and look like slow convergence.
    if (sinceMark >= 2 / Math.sqrt(gap())) {
      correct(StrictMath.pow(error.total() / markedError, 1.0 / sinceMark), factor);
      markedError = error.total();
      sinceMark = 0;
    }
    return new Advance(
        count, new MarginalError(SETTLED_SHARE * error.total(), SETTLED_SHARE * error.largest()));
  }

  /** At or above the best factor the rate is factor − 1; a slower one reveals the true gap. */
  private void correct(double rate, double factor) {
    if (rate < 1 && rate > StrictMath.pow(factor - 1, 0.4)) {
      double plainRate = (rate + factor - 1) * (rate + factor - 1) / (rate * factor * factor);
      gapPerEpsilon = Math.max(gap() / 2, Math.min(gap(), 1 - plainRate)) / epsilon;
    }
  }

  @Override
  public int settle() {
    iterates.iterate(MOST_SETTLING, 1);
    markedError = Double.POSITIVE_INFINITY;
    return MOST_SETTLING;
  }
}
