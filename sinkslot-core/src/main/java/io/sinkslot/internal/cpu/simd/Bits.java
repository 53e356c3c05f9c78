package io.sinkslot.internal.cpu.simd;

import java.util.stream.IntStream;

/**
 * Exponents are kept in base 2, which spares the inner loops a product. Their powers come from
 * polynomials, because the Vector API's own functions give other bits once they are compiled.
 */
public final class Bits {
  public static final double LN_2 = 0.6931471805599453;

  /** Adding this rounds to an integer, and leaves that integer in the low bits. */
  static final double ROUNDER = 0x1.8p52;

  /** Powers of two stop falling at 2^−FLOOR, short of the slow subnormal numbers. */
  static final double FLOOR = 1000;

  /** A power up to this has only met the floor, and stands for 0. */
  public static final double LEAST_POWER = 0x1p-1000;

  /** The Taylor series of 2^−x, from its highest term down; exact to float64 for |x| ≤ ½. */
  static final double[] HALVING = IntStream.range(0, 13).mapToDouble(k -> term(12 - k)).toArray();

  /** The series of log2((1 + z)/(1 − z))/z in z², likewise; exact to float64 for |z| ≤ 0.18. */
  static final double[] LOGARITHM =
      IntStream.range(0, 11).mapToDouble(k -> 2 / LN_2 / (21 - 2 * k)).toArray();

  /** The bits of √½: taking them off a value's bits splits it at a mantissa near 1. */
  static final long SQRT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));

  private Bits() {}

  private static double term(int degree) {
    return degree == 0 ? 1 : term(degree - 1) * -LN_2 / degree;
  }

  public static double log2(double value) {
    return Math.log(value) / LN_2;
  }

  public static double exp2(double bits) {
    return Math.exp(bits * LN_2);
  }
}
