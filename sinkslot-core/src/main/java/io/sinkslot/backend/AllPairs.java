package io.sinkslot.backend;

import java.util.Optional;

/**
 * The prior (1 − γ)·Q + γ·a⊗b on all pairs, where Q is the sliced prior of the settings'
 * directions.
 *
 * @param independentShare γ; at 1 there are no slices
 * @param twins present if both sides are one cloud: the target that equals each source. The two
 *     then share a potential, and an iteration moves it half-way to its update and ignores
 *     relaxation
 */
public record AllPairs(double independentShare, Optional<int[]> twins) {}
