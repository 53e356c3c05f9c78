package io.sinkslot.gradient;

import io.sinkslot.Shortcuts;
import io.sinkslot.Side;
import io.sinkslot.Transport;
import java.util.Optional;

/**
 * A result that supplies the gradient of its own objective, because that is not Σ P_ij·∇C_ij over
 * its plan, or because it has a faster way. Callers use {@link Gradient}, which checks convergence
 * first; these methods need not.
 */
public interface DifferentiableTransport extends Transport {
  /** Returns a new array of the objective's gradient in the source points, point after point. */
  double[] sourceGradient();

  /** Returns a new array of the objective's gradient in the target points, point after point. */
  double[] targetGradient();

  @Override
  default Shortcuts shortcuts() {
    return new Shortcuts() {
      @Override
      public Optional<double[]> pointGradient(Side side) {
        return Optional.of(side == Side.SOURCE ? sourceGradient() : targetGradient());
      }
    };
  }
}
