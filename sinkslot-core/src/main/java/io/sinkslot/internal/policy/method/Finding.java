package io.sinkslot.internal.policy.method;

import io.sinkslot.Plan;
import io.sinkslot.Settings;
import io.sinkslot.Shortcuts;
import java.util.OptionalLong;
import java.util.function.Supplier;

/**
 * What a method found, in the caller's order and units.
 *
 * @param settings those that were used, with no callbacks
 * @param entries the size of the support, if it is known without the plan
 * @param plan derives the plan, which may be costly
 */
public record Finding(
    Settings settings,
    Figures figures,
    OptionalLong entries,
    Supplier<Plan> plan,
    Shortcuts shortcuts) {}
