package io.sinkslot.backend;

/**
 * What a few iterations achieved.
 *
 * @param error an estimate for the plan that they leave, over one side
 */
public record Advance(int iterations, MarginalError error) {}
