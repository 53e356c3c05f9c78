package io.sinkslot;

/**
 * A report from a running solve.
 *
 * @param stage what is being done, in a word or two for people
 * @param fraction a rough share of that stage that is done, from 0 to 1
 * @param iterations the iterations so far
 * @param error what the solver is driving down (the marginal error, or the gap), or infinity while
 *     it is unknown
 */
public record Progress(String stage, double fraction, int iterations, double error) {}
