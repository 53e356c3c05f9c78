package io.sinkslot.internal.policy.method;

import io.sinkslot.Convergence;
import io.sinkslot.Potentials;

/** The numbers of a result, in the caller's order and units. */
public record Figures(
    double objective, double cost, double mass, Convergence convergence, Potentials potentials) {}
