package io.sinkslot.internal.policy.align;

import io.sinkslot.Settings;
import io.sinkslot.internal.runtime.Monitor;

/**
 * What an alignment is told.
 *
 * @param settings those of its solves, but for the iteration limit, which counts its own steps
 * @param gap that of each solve on the clouds themselves
 * @param starts how many poses are tried at most, or 0 for a number that suits the problem
 * @param alpha the geometry's share of the objective, where there are features
 */
public record AlignSettings(Settings settings, double gap, int starts, double alpha) {
  Monitor monitor() {
    return new Monitor(settings.progress(), settings.cancellation());
  }
}
