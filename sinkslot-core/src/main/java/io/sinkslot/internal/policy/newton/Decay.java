package io.sinkslot.internal.policy.newton;

/**
 * e^−x for x ≥ 0, to the four digits that a plan to be rounded needs. The leading bits of 1 + x
 * pick a straight piece, so there is no branch, and the pieces are short where the values count.
 */
final class Decay {
  /** Beyond this, values fall like 1/x, so that they keep their order and none is 0. */
  private static final double DEEPEST = 40;

  private static final int BITS_PER_OCTAVE = 6;
  private static final int SHIFT = 52 - BITS_PER_OCTAVE;
  private static final int FIRST = (int) (Double.doubleToRawLongBits(1) >>> SHIFT);

  /** The last piece is level, and has no end. */
  private static final int LAST = (32 << BITS_PER_OCTAVE) - 1;

  private static final double[] VALUES = new double[LAST + 1];
  private static final double[] SLOPES = new double[LAST + 1];

  static {
    double deepest = StrictMath.exp(-DEEPEST);
    double value = 1;
    for (int piece = 0; piece < LAST; piece++) {
      double end = start(piece + 1);
      double next = end < DEEPEST ? StrictMath.exp(-end) : deepest * DEEPEST / end;
      SLOPES[piece] = (next - value) / (end - start(piece));
      VALUES[piece] = value - SLOPES[piece] * start(piece);
      value = next;
    }
    VALUES[LAST] = value;
  }

  private Decay() {}

  private static double start(int piece) {
    return Double.longBitsToDouble((long) (FIRST + piece) << SHIFT) - 1;
  }

  static double of(double x) {
    int piece = Math.min((int) (Double.doubleToRawLongBits(1 + x) >>> SHIFT) - FIRST, LAST) & LAST;
    return VALUES[piece] + SLOPES[piece] * x;
  }
}
