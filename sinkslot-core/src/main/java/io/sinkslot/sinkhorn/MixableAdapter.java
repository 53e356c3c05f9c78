package io.sinkslot.sinkhorn;

import io.sinkslot.backend.Iterates;
import io.sinkslot.parallel.Workers;

/** Mixes through the potentials, for iterates whose steps cost far more than copying those. */
final class MixableAdapter implements Mixable {
  private final Iterates iterates;
  private final double epsilon;
  private final Workers caller = new Workers(1);
  private double[] target;
  private boolean shifted;

  MixableAdapter(Iterates iterates, double epsilon) {
    this.iterates = iterates;
    this.epsilon = epsilon;
    target = iterates.targetPotential();
  }

  @Override
  public void iterate(float[] surplus) {
    if (shifted) {
      iterates.setPotentials(iterates.sourcePotential(), target);
      shifted = false;
    }
    double[] before = target;
    iterates.iterate(1, 1);
    target = iterates.targetPotential();
    for (int j = 0; j < target.length; j++) {
      surplus[j] = (float) Math.expm1((before[j] - target[j]) / epsilon);
    }
  }

  @Override
  public void shift(float[] shift, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] += epsilon * shift[j];
    }
    shifted = true;
  }

  @Override
  public Workers workers() {
    return caller;
  }
}
