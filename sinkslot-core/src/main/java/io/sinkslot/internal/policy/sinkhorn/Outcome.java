package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.Convergence;
import io.sinkslot.Precision;
import io.sinkslot.backend.Evaluation;

/** Where the iteration ended, in the problem's order and units. */
public record Outcome(
    double epsilon,
    Precision precision,
    double[] sourcePotential,
    double[] targetPotential,
    Evaluation evaluation,
    Convergence convergence) {}
