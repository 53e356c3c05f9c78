package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.Convergence;
import io.sinkslot.Precision;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.internal.geometry.Penalties;

/**
 * Where the iteration ended, in the problem's order and units.
 *
 * @param penalties the rules that the potentials go with
 * @param mass of the plan: 1 if a side is exact, and else near 1
 */
public record Outcome(
    double epsilon,
    Precision precision,
    double[] sourcePotential,
    double[] targetPotential,
    Evaluation evaluation,
    Convergence convergence,
    Penalties penalties,
    double mass) {}
