package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.Precision;
import io.sinkslot.backend.Iterates;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * A problem on an engine, with potentials of 0.
 *
 * @param prior its cost sets where the schedule starts; an upper bound on its largest cost will do
 * @param isPlan whether the prior has the right marginals
 * @param widening loads the kernel anew and returns whether it is now in float64; absent if that is
 *     not to be tried
 * @param plan present if Newton's method may work on it
 */
public record Loaded(
    Problem problem,
    Iterates iterates,
    PriorSummary prior,
    boolean isPlan,
    Precision precision,
    Optional<BooleanSupplier> widening,
    Optional<StoredPlan> plan) {}
