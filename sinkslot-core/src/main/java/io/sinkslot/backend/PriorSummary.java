package io.sinkslot.backend;

/**
 * What the policy needs to know of a prior Q, in the {@link Problem}'s units.
 *
 * @param entries the size of the support
 * @param cost ⟨C,Q⟩
 * @param largestCost the largest cost on the support
 */
public record PriorSummary(long entries, double cost, double largestCost) {}
