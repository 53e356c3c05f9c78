package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.Norm;
import io.sinkslot.backend.Advance;
import io.sinkslot.backend.Mixing;

/**
 * Anderson mixing while it pays, and over-relaxation when it stalls. Mixing assumes a linear
 * iteration, which fails where ε is so small that entries switch on and off; over-relaxation always
 * gains. Each stall earns it a longer turn, so at worst mixing wastes a small share of the time.
 */
final class GuardedMixing implements Stepper {
  private static final int PATIENCE = 40;
  private static final int FIRST_TURN = 128;

  private final Mixing mixing;
  private final OverRelaxation relaxation;
  private int nextTurn = FIRST_TURN;
  private int turnLeft;
  private double errorToHalve;
  private int sinceHalved;

  GuardedMixing(Mixing mixing, OverRelaxation relaxation) {
    this.mixing = mixing;
    this.relaxation = relaxation;
  }

  @Override
  public void begin(double epsilon) {
    mixing.restart();
    relaxation.begin(epsilon);
    errorToHalve = Double.POSITIVE_INFINITY;
    sinceHalved = 0;
  }

  @Override
  public Advance advance(int most, double goal, Norm norm) {
    if (turnLeft > 0) {
      Advance advance = relaxation.advance(most, goal, norm);
      turnLeft -= advance.iterations();
      if (turnLeft <= 0) {
        mixing.restart();
      }
      return advance;
    }
    Advance advance = mixing.advance(most, goal, norm);
    if (advance.error().total() < errorToHalve / 2) {
      errorToHalve = advance.error().total();
      sinceHalved = 0;
    } else {
      sinceHalved += advance.iterations();
    }
    if (sinceHalved > PATIENCE) {
      turnLeft = nextTurn;
      nextTurn = Math.min(2 * nextTurn, 1 << 20);
      errorToHalve = Double.POSITIVE_INFINITY;
    }
    return advance;
  }

  @Override
  public int settle() {
    return turnLeft > 0 ? relaxation.settle() : 0;
  }
}
