package io.sinkslot.internal.cpu.simd;

/**
 * The exponential by range reduction and a polynomial. The Vector API's own may differ between the
 * interpreter and compiled code, which would make results depend on when the JIT ran.
 */
final class Exponential {
  static final double LOG2_E = 1.4426950408889634;
  static final double LN2_HIGH = 0x1.62e42feep-1;
  static final double LN2_LOW = 0x1.a39ef35793c76p-33;
  static final double LIMIT = 700;

  /** Adding one of these rounds to an integer, and leaves that integer in the low bits. */
  static final double ROUNDER = 0x1.8p52;

  static final float FLOAT_ROUNDER = 0x1.8p23f;
  static final float FLOAT_LIMIT = 100;

  /** A kernel entry below this is dropped, well before its products turn subnormal. */
  static final float NEGLIGIBLE = 0x1p-80f;

  static final int TERMS = 13;

  /** The Taylor series of e^x, from its highest term down. */
  static final double[] SERIES = {
    1.0 / 479_001_600,
    1.0 / 39_916_800,
    1.0 / 3_628_800,
    1.0 / 362_880,
    1.0 / 40_320,
    1.0 / 5040,
    1.0 / 720,
    1.0 / 120,
    1.0 / 24,
    1.0 / 6,
    0.5,
    1,
    1
  };

  /** The Taylor series of 2^x, which for |x| ≤ ½ is exact to float32 at degree 7. */
  static final float P1 = 0.6931472f;

  static final float P2 = 0.2402265f;
  static final float P3 = 0.05550411f;
  static final float P4 = 0.009618129f;
  static final float P5 = 0.0013333558f;
  static final float P6 = 0.0001540353f;
  static final float P7 = 1.5252734e-05f;

  private Exponential() {}

  static double exp(double value) {
    if (value < -LIMIT) {
      return 0;
    }
    double x = value > LIMIT ? LIMIT : value;
    double rounded = x * LOG2_E + ROUNDER;
    double whole = rounded - ROUNDER;
    double r = x - whole * LN2_HIGH - whole * LN2_LOW;
    double sum = SERIES[0];
    for (int term = 1; term < TERMS; term++) {
      sum = sum * r + SERIES[term];
    }
    long bits = Double.doubleToRawLongBits(sum) + (Double.doubleToRawLongBits(rounded) << 52);
    return Double.longBitsToDouble(bits);
  }

  /** Returns 2^r for |r| up to ½. */
  static float exp2Near0(float r) {
    return ((((((r * P7 + P6) * r + P5) * r + P4) * r + P3) * r + P2) * r + P1) * r + 1;
  }

  /** Returns the exponent of a value that is not negative: its log2, rounded down. */
  static float floorLog2(float value) {
    return Float.intBitsToFloat((Float.floatToRawIntBits(value) >>> 23) | 0x4B00_0000)
        - (0x1p23f + 127);
  }
}
