package io.sinkslot.internal.cpu.simd;

import static io.sinkslot.internal.cpu.simd.Panels.GROUP;
import static io.sinkslot.internal.cpu.simd.Panels.PANEL;
import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops of the dense float32 kernel. They have no scalar twin, since scalar code gains
 * nothing from float32. No vector crosses a method boundary: where the JIT stops inlining, it
 * boxes.
 */
public final class FloatLoops {
  private static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > PANEL / 2
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  public static final int WIDTH = SPECIES.length();

  private static final float ROUNDER = 0x1.8p23f;
  private static final int FLOOR = Float.floatToRawIntBits(120);

  /** A minimax fit of 2^−x for |x| ≤ ½, with a relative error of 1e-7. */
  private static final float P1 = -0.693147f;

  private static final float P2 = 0.24022242f;
  private static final float P3 = -0.055507336f;
  private static final float P4 = 0.009671513f;
  private static final float P5 = -0.0013264727f;

  private FloatLoops() {}

  /** Writes term + ‖x − y‖² for two rows of a group; the columns have three whole axes. */
  public static void distances(
      float[] group, int slot, float[] columns, float[] terms, float[][] rows, int from, int to) {
    FloatVector firstX = FloatVector.broadcast(SPECIES, group[slot]);
    FloatVector firstY = FloatVector.broadcast(SPECIES, group[GROUP + slot]);
    FloatVector firstZ = FloatVector.broadcast(SPECIES, group[2 * GROUP + slot]);
    FloatVector secondX = FloatVector.broadcast(SPECIES, group[slot + 1]);
    FloatVector secondY = FloatVector.broadcast(SPECIES, group[GROUP + slot + 1]);
    FloatVector secondZ = FloatVector.broadcast(SPECIES, group[2 * GROUP + slot + 1]);
    float[] first = rows[slot];
    float[] second = rows[slot + 1];
    int axis = terms.length;
    for (int at = from; at < to; at += WIDTH) {
      FloatVector x = FloatVector.fromArray(SPECIES, columns, at);
      FloatVector y = FloatVector.fromArray(SPECIES, columns, axis + at);
      FloatVector z = FloatVector.fromArray(SPECIES, columns, 2 * axis + at);
      FloatVector term = FloatVector.fromArray(SPECIES, terms, at);
      FloatVector dx = x.sub(firstX);
      FloatVector dy = y.sub(firstY);
      FloatVector dz = z.sub(firstZ);
      dx.fma(dx, dy.fma(dy, dz.fma(dz, term))).intoArray(first, at);
      dx = x.sub(secondX);
      dy = y.sub(secondY);
      dz = z.sub(secondZ);
      dx.fma(dx, dy.fma(dy, dz.fma(dz, term))).intoArray(second, at);
    }
  }

  /** Writes term + ⟨x,y⟩ for a group of rows; the columns are in panels. */
  public static void products(
      float[] group, float[] columns, float[] terms, float[][] rows, int slot, int from, int to) {
    for (int at = from; at < to; at += 2 * WIDTH) {
      tile(group, columns, terms, rows, slot, at);
    }
  }

  /** Four rows by two vectors: eight sums in registers keep two FMA units busy. */
  private static void tile(
      float[] group, float[] columns, float[] terms, float[][] rows, int slot, int at) {
    int dimension = group.length / GROUP;
    int start = Panels.slot(at, 0, dimension);
    FloatVector left0 = FloatVector.fromArray(SPECIES, terms, at);
    FloatVector right0 = FloatVector.fromArray(SPECIES, terms, at + WIDTH);
    FloatVector left1 = left0;
    FloatVector right1 = right0;
    FloatVector left2 = left0;
    FloatVector right2 = right0;
    FloatVector left3 = left0;
    FloatVector right3 = right0;
    for (int axis = 0; axis < dimension; axis++) {
      FloatVector left = FloatVector.fromArray(SPECIES, columns, start + axis * PANEL);
      FloatVector right = FloatVector.fromArray(SPECIES, columns, start + WIDTH + axis * PANEL);
      FloatVector own = FloatVector.broadcast(SPECIES, group[axis * GROUP]);
      left0 = own.fma(left, left0);
      right0 = own.fma(right, right0);
      own = FloatVector.broadcast(SPECIES, group[axis * GROUP + 1]);
      left1 = own.fma(left, left1);
      right1 = own.fma(right, right1);
      own = FloatVector.broadcast(SPECIES, group[axis * GROUP + 2]);
      left2 = own.fma(left, left2);
      right2 = own.fma(right, right2);
      own = FloatVector.broadcast(SPECIES, group[axis * GROUP + 3]);
      left3 = own.fma(left, left3);
      right3 = own.fma(right, right3);
    }
    left0.intoArray(rows[slot], at);
    right0.intoArray(rows[slot], at + WIDTH);
    left1.intoArray(rows[slot + 1], at);
    right1.intoArray(rows[slot + 1], at + WIDTH);
    left2.intoArray(rows[slot + 2], at);
    right2.intoArray(rows[slot + 2], at + WIDTH);
    left3.intoArray(rows[slot + 3], at);
    right3.intoArray(rows[slot + 3], at + WIDTH);
  }

  /** Replaces each value v by 2^(shift − v), at most 1, and adds it times its factor to a lane. */
  public static void exponentiate(
      float[] row, int from, int to, float shift, float[] factors, float[] laneSums) {
    FloatVector sum = FloatVector.fromArray(SPECIES, laneSums, 0);
    FloatVector p0 = FloatVector.broadcast(SPECIES, 1f);
    FloatVector p1 = FloatVector.broadcast(SPECIES, P1);
    FloatVector p2 = FloatVector.broadcast(SPECIES, P2);
    FloatVector p3 = FloatVector.broadcast(SPECIES, P3);
    FloatVector p4 = FloatVector.broadcast(SPECIES, P4);
    FloatVector p5 = FloatVector.broadcast(SPECIES, P5);
    for (int at = from; at < to; at += WIDTH) {
      // Clamping the bits takes two instructions; Java's float min and max take a dozen.
      FloatVector depth =
          FloatVector.fromArray(SPECIES, row, at)
              .sub(shift)
              .reinterpretAsInts()
              .max(0)
              .min(FLOOR)
              .reinterpretAsFloats();
      FloatVector rounded = depth.add(ROUNDER);
      FloatVector rest = depth.sub(rounded.sub(ROUNDER));
      FloatVector entry =
          p5.fma(rest, p4)
              .fma(rest, p3)
              .fma(rest, p2)
              .fma(rest, p1)
              .fma(rest, p0)
              .reinterpretAsInts()
              .sub(rounded.reinterpretAsInts().lanewise(LSHL, 23))
              .reinterpretAsFloats();
      entry.intoArray(row, at);
      sum = entry.fma(FloatVector.fromArray(SPECIES, factors, at), sum);
    }
    sum.intoArray(laneSums, 0);
  }

  /** Adds a group of rows, each times its factor, to the sums. */
  public static void accumulate(float[][] rows, double[] factors, int slot, float[] sums) {
    FloatVector factor0 = FloatVector.broadcast(SPECIES, (float) factors[slot]);
    FloatVector factor1 = FloatVector.broadcast(SPECIES, (float) factors[slot + 1]);
    FloatVector factor2 = FloatVector.broadcast(SPECIES, (float) factors[slot + 2]);
    FloatVector factor3 = FloatVector.broadcast(SPECIES, (float) factors[slot + 3]);
    float[] row0 = rows[slot];
    float[] row1 = rows[slot + 1];
    float[] row2 = rows[slot + 2];
    float[] row3 = rows[slot + 3];
    for (int at = 0; at < sums.length; at += WIDTH) {
      FloatVector sum = FloatVector.fromArray(SPECIES, sums, at);
      sum = FloatVector.fromArray(SPECIES, row0, at).fma(factor0, sum);
      sum = FloatVector.fromArray(SPECIES, row1, at).fma(factor1, sum);
      sum = FloatVector.fromArray(SPECIES, row2, at).fma(factor2, sum);
      FloatVector.fromArray(SPECIES, row3, at).fma(factor3, sum).intoArray(sums, at);
    }
  }
}
