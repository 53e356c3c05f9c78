package io.sinkslot.bench.paper.trial;

import java.util.Locale;

/**
 * A method with its settings on an instance. What the method has no use for is 0.
 *
 * @param size the slices, or Spar-Sink's samples
 * @param epsilon 0 for the default
 * @param gap that the certified solver is to prove
 */
public record Trial(Instance instance, Method method, long size, double epsilon, double gap) {
  /** Returns the settings in a few words. */
  public String settings() {
    String words =
        (size == 0 ? "" : (method == Method.SPAR_SINK ? "s=" : "L=") + size)
            + (epsilon == 0 ? "" : String.format(Locale.ROOT, " ε=%.3g", epsilon))
            + (gap == 0 ? "" : " proving " + gap);
    return words.strip();
  }
}
