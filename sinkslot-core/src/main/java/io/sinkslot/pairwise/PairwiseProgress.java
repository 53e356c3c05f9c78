package io.sinkslot.pairwise;

import java.time.Duration;
import java.util.Optional;

/**
 * A report from a running comparison.
 *
 * @param done the pairs that are finished, those of saved work included
 * @param total all pairs
 * @param timeLeft an estimate from this run's pace and the sizes of the pairs to come; empty until
 *     this run has finished a pair
 */
public record PairwiseProgress(long done, long total, Optional<Duration> timeLeft) {}
