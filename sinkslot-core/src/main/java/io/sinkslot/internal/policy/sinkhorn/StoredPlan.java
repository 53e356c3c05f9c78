package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.backend.PlanRows;
import io.sinkslot.internal.runtime.Workers;
import java.util.function.Supplier;

/**
 * Access to a plan whose entries lie on the host, so that reading them is cheap.
 *
 * @param rows gives a new reader of the present plan; two of them may work side by side
 */
public record StoredPlan(Supplier<PlanRows> rows, Workers workers) {}
