package io.sinkslot;

/**
 * How a solve ended. Both errors are those of the plan that is returned, measured in float64, and
 * are shares of its mass. Under a penalty an entropic method measures from the marginal that the
 * potentials ask for, weight × exp(−f/ρ).
 *
 * @param converged whether the solver met its target; if not, the result is the best that it had
 * @param iterations the iterations done, over all values of ε
 * @param marginalError the sum of |marginal − weight| over all points of both sides
 * @param largestMarginalError the largest of those terms
 */
public record Convergence(
    boolean converged, int iterations, double marginalError, double largestMarginalError) {}
