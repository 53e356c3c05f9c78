package io.sinkslot.internal.cpu.simd;

import static io.sinkslot.internal.cpu.simd.Panels.GROUP;
import static io.sinkslot.internal.cpu.simd.Panels.PANEL;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** The float64 inner loops on the Vector API. */
final class VectorDoubleLoops implements DoubleLoops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();
  private static final long ROUNDER_BITS = Double.doubleToRawLongBits(Bits.ROUNDER);
  private static final long FLOOR_BITS = Double.doubleToRawLongBits(Bits.FLOOR);

  /** Java does not tell. Every ARM64 processor has it, and on x86 it came with 256-bit integers. */
  static boolean hasFma() {
    return WIDTH >= 4 || System.getProperty("os.arch", "").equals("aarch64");
  }

  @Override
  public void distances(
      double[] group, double[] columns, double[][] rows, int slot, int from, int to) {
    int dimension = group.length / GROUP;
    for (int at = from; at < to; at += WIDTH) {
      int start = Panels.slot(at, 0, dimension);
      DoubleVector sum0 = DoubleVector.zero(SPECIES);
      DoubleVector sum1 = sum0;
      DoubleVector sum2 = sum0;
      DoubleVector sum3 = sum0;
      for (int axis = 0; axis < dimension; axis++) {
        DoubleVector other = DoubleVector.fromArray(SPECIES, columns, start + axis * PANEL);
        DoubleVector difference = other.sub(group[axis * GROUP]);
        sum0 = difference.fma(difference, sum0);
        difference = other.sub(group[axis * GROUP + 1]);
        sum1 = difference.fma(difference, sum1);
        difference = other.sub(group[axis * GROUP + 2]);
        sum2 = difference.fma(difference, sum2);
        difference = other.sub(group[axis * GROUP + 3]);
        sum3 = difference.fma(difference, sum3);
      }
      sum0.intoArray(rows[slot], at);
      sum1.intoArray(rows[slot + 1], at);
      sum2.intoArray(rows[slot + 2], at);
      sum3.intoArray(rows[slot + 3], at);
    }
  }

  @Override
  public void raise(double[] values, int from, int to, double exponent) {
    if (exponent == 0.5) {
      for (int at = from; at < to; at += WIDTH) {
        DoubleVector.fromArray(SPECIES, values, at).sqrt().intoArray(values, at);
      }
    } else {
      scaledLogarithms(values, from, to, exponent);
      powersOfTwo(values, from, to);
    }
  }

  /** Writes scale·log2(value), or minus infinity for 0. */
  private static void scaledLogarithms(double[] values, int from, int to, double scale) {
    for (int at = from; at < to; at += WIDTH) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, values, at);
      LongVector bits = value.reinterpretAsLongs();
      LongVector whole = bits.sub(Bits.SQRT_HALF).lanewise(ASHR, 52);
      DoubleVector mantissa = bits.sub(whole.lanewise(LSHL, 52)).reinterpretAsDoubles();
      DoubleVector z = mantissa.sub(1).div(mantissa.add(1));
      DoubleVector square = z.mul(z);
      DoubleVector series = DoubleVector.broadcast(SPECIES, Bits.LOGARITHM[0]);
      for (int term = 1; term < 11; term++) {
        series = series.fma(square, DoubleVector.broadcast(SPECIES, Bits.LOGARITHM[term]));
      }
      series
          .fma(z, whole.add(ROUNDER_BITS).reinterpretAsDoubles().sub(Bits.ROUNDER))
          .mul(scale)
          .blend(Double.NEGATIVE_INFINITY, value.lt(Double.MIN_NORMAL))
          .intoArray(values, at);
    }
  }

  private static void powersOfTwo(double[] values, int from, int to) {
    for (int at = from; at < to; at += WIDTH) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, values, at);
      DoubleVector rounded = value.add(Bits.ROUNDER);
      DoubleVector rest = rounded.sub(Bits.ROUNDER).sub(value);
      DoubleVector series = DoubleVector.broadcast(SPECIES, Bits.HALVING[0]);
      for (int term = 1; term < 13; term++) {
        series = series.fma(rest, DoubleVector.broadcast(SPECIES, Bits.HALVING[term]));
      }
      series
          .reinterpretAsLongs()
          .add(rounded.reinterpretAsLongs().lanewise(LSHL, 52))
          .reinterpretAsDoubles()
          .blend(0.0, value.lt(-Bits.FLOOR))
          .intoArray(values, at);
    }
  }

  @Override
  public void multiplyAdd(
      double[] values, double scale, double[] terms, double[] into, int from, int to) {
    DoubleVector factor = DoubleVector.broadcast(SPECIES, scale);
    for (int at = from; at < to; at += WIDTH) {
      DoubleVector.fromArray(SPECIES, values, at)
          .fma(factor, DoubleVector.fromArray(SPECIES, terms, at))
          .intoArray(into, at);
    }
  }

  @Override
  public double exponentiate(double[] row, int from, int to, double shift) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int at = from; at < to; at += WIDTH) {
      DoubleVector depth =
          DoubleVector.fromArray(SPECIES, row, at)
              .sub(shift)
              .reinterpretAsLongs()
              .max(0)
              .min(FLOOR_BITS)
              .reinterpretAsDoubles();
      DoubleVector rounded = depth.add(Bits.ROUNDER);
      DoubleVector rest = depth.sub(rounded.sub(Bits.ROUNDER));
      DoubleVector series = DoubleVector.broadcast(SPECIES, Bits.HALVING[0]);
      for (int term = 1; term < 13; term++) {
        series = series.fma(rest, DoubleVector.broadcast(SPECIES, Bits.HALVING[term]));
      }
      DoubleVector entry =
          series
              .reinterpretAsLongs()
              .sub(rounded.reinterpretAsLongs().lanewise(LSHL, 52))
              .reinterpretAsDoubles();
      entry.intoArray(row, at);
      sum = sum.add(entry);
    }
    return total(sum.toArray());
  }

  @Override
  public double moment(double[] weights, double[] values, double centre) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int at = 0; at < weights.length; at += WIDTH) {
      DoubleVector offset = DoubleVector.fromArray(SPECIES, values, at).sub(centre);
      sum = DoubleVector.fromArray(SPECIES, weights, at).fma(offset, sum);
    }
    return total(sum.toArray());
  }

  /** The Vector API's own reduction does not promise an order. */
  private static double total(double[] lanes) {
    double total = 0;
    for (double lane : lanes) {
      total += lane;
    }
    return total;
  }
}
