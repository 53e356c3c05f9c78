package io.sinkslot.djl;

/**
 * What a loss or an operation has solved since it was made.
 *
 * @param solves the pairs of clouds
 * @param warmStarts those that were given the potentials of the step before
 * @param iterations the solver's, over all pairs
 * @param unconverged the solves, and the linear solves of backward passes, that stopped short
 */
public record SolveCounts(long solves, long warmStarts, long iterations, long unconverged) {
  SolveCounts plus(SolveCounts more) {
    return new SolveCounts(
        solves + more.solves,
        warmStarts + more.warmStarts,
        iterations + more.iterations,
        unconverged + more.unconverged);
  }
}
