package io.sinkslot.pairwise;

/**
 * A pair that the solver would not take, such as one that does not fit in memory.
 *
 * @param first the source's place in the collection, from 0
 * @param second the target's place, which is the greater
 * @param reason the solver's message
 */
public record RefusedPair(int first, int second, String reason) {}
