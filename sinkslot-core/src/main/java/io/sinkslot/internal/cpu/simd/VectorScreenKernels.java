package io.sinkslot.internal.cpu.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The screen on the Vector API. */
final class VectorScreenKernels implements ScreenKernels {
  private static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > PANEL / 2
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  private static final int LANES = FLOATS.length();
  private static final int[] BITS = new int[PANEL];

  static {
    for (int column = 0; column < PANEL; column++) {
      BITS[column] = 1 << column;
    }
  }

  /** Four rows by two vectors: eight independent sums hide the latency of two FMA units. */
  @Override
  public void multiply(
      float[] rows,
      int rowsAt,
      float[] panels,
      int panelAt,
      int dimension,
      float[] out,
      int outAt,
      int stride) {
    for (int column = 0; column < PANEL; column += 2 * LANES) {
      int at = panelAt + column;
      FloatVector left = FloatVector.fromArray(FLOATS, panels, at);
      FloatVector right = FloatVector.fromArray(FLOATS, panels, at + LANES);
      FloatVector left0 = left.add(rows[rowsAt]);
      FloatVector right0 = right.add(rows[rowsAt]);
      FloatVector left1 = left.add(rows[rowsAt + 1]);
      FloatVector right1 = right.add(rows[rowsAt + 1]);
      FloatVector left2 = left.add(rows[rowsAt + 2]);
      FloatVector right2 = right.add(rows[rowsAt + 2]);
      FloatVector left3 = left.add(rows[rowsAt + 3]);
      FloatVector right3 = right.add(rows[rowsAt + 3]);
      for (int axis = 1; axis <= dimension; axis++) {
        left = FloatVector.fromArray(FLOATS, panels, at + axis * PANEL);
        right = FloatVector.fromArray(FLOATS, panels, at + axis * PANEL + LANES);
        FloatVector row = FloatVector.broadcast(FLOATS, rows[rowsAt + axis * ROWS]);
        left0 = left.fma(row, left0);
        right0 = right.fma(row, right0);
        row = FloatVector.broadcast(FLOATS, rows[rowsAt + axis * ROWS + 1]);
        left1 = left.fma(row, left1);
        right1 = right.fma(row, right1);
        row = FloatVector.broadcast(FLOATS, rows[rowsAt + axis * ROWS + 2]);
        left2 = left.fma(row, left2);
        right2 = right.fma(row, right2);
        row = FloatVector.broadcast(FLOATS, rows[rowsAt + axis * ROWS + 3]);
        left3 = left.fma(row, left3);
        right3 = right.fma(row, right3);
      }
      int to = outAt + column;
      left0.intoArray(out, to);
      right0.intoArray(out, to + LANES);
      left1.intoArray(out, to + stride);
      right1.intoArray(out, to + stride + LANES);
      left2.intoArray(out, to + 2 * stride);
      right2.intoArray(out, to + 2 * stride + LANES);
      left3.intoArray(out, to + 3 * stride);
      right3.intoArray(out, to + 3 * stride + LANES);
    }
  }

  @Override
  public void bound(
      float[] rows,
      int rowsAt,
      float[] boxes,
      int panelAt,
      int dimension,
      float[] out,
      int outAt,
      int stride) {
    for (int box = 0; box < PANEL; box += LANES) {
      int at = panelAt + box;
      FloatVector bias = FloatVector.fromArray(FLOATS, boxes, at);
      FloatVector first = bias.add(rows[rowsAt]);
      FloatVector second = bias.add(rows[rowsAt + 1]);
      FloatVector third = bias.add(rows[rowsAt + 2]);
      FloatVector fourth = bias.add(rows[rowsAt + 3]);
      for (int axis = 1; axis <= dimension; axis++) {
        FloatVector centre = FloatVector.fromArray(FLOATS, boxes, at + (3 * axis - 2) * PANEL);
        FloatVector reach = FloatVector.fromArray(FLOATS, boxes, at + (3 * axis - 1) * PANEL);
        FloatVector slope = FloatVector.fromArray(FLOATS, boxes, at + 3 * axis * PANEL);
        int row = rowsAt + axis * ROWS;
        first = addTerm(first, rows[row], centre, reach, slope);
        second = addTerm(second, rows[row + 1], centre, reach, slope);
        third = addTerm(third, rows[row + 2], centre, reach, slope);
        fourth = addTerm(fourth, rows[row + 3], centre, reach, slope);
      }
      first.intoArray(out, outAt + box);
      second.intoArray(out, outAt + stride + box);
      third.intoArray(out, outAt + 2 * stride + box);
      fourth.intoArray(out, outAt + 3 * stride + box);
    }
  }

  private static FloatVector addTerm(
      FloatVector sum, float coordinate, FloatVector centre, FloatVector reach, FloatVector slope) {
    FloatVector row = FloatVector.broadcast(FLOATS, coordinate);
    FloatVector beyond = row.sub(centre).abs().sub(reach);
    return beyond.add(beyond.abs()).mul(0.5f).fma(beyond, row.fma(slope, sum));
  }

  @Override
  public void addDifferences(
      float[] rows,
      int rowsAt,
      float[] panels,
      int panelAt,
      int dimension,
      float[] out,
      int outAt,
      int stride) {
    for (int column = 0; column < PANEL; column += LANES) {
      int at = panelAt + column;
      FloatVector bias = FloatVector.fromArray(FLOATS, panels, at);
      FloatVector first = bias.add(rows[rowsAt]);
      FloatVector second = bias.add(rows[rowsAt + 1]);
      FloatVector third = bias.add(rows[rowsAt + 2]);
      FloatVector fourth = bias.add(rows[rowsAt + 3]);
      for (int axis = 1; axis <= dimension; axis++) {
        FloatVector coordinate = FloatVector.fromArray(FLOATS, panels, at + axis * PANEL);
        int row = rowsAt + axis * ROWS;
        first = first.add(coordinate.sub(rows[row]).abs());
        second = second.add(coordinate.sub(rows[row + 1]).abs());
        third = third.add(coordinate.sub(rows[row + 2]).abs());
        fourth = fourth.add(coordinate.sub(rows[row + 3]).abs());
      }
      first.intoArray(out, outAt + column);
      second.intoArray(out, outAt + stride + column);
      third.intoArray(out, outAt + 2 * stride + column);
      fourth.intoArray(out, outAt + 3 * stride + column);
    }
  }

  @Override
  public void boundDifferences(
      float[] rows,
      int rowsAt,
      float[] boxes,
      int panelAt,
      int dimension,
      float[] out,
      int outAt,
      int stride) {
    for (int row = 0; row < ROWS; row++) {
      for (int box = 0; box < PANEL; box += LANES) {
        FloatVector sum =
            FloatVector.fromArray(FLOATS, boxes, panelAt + box).add(rows[rowsAt + row]);
        for (int axis = 1; axis <= dimension; axis++) {
          int at = panelAt + box + 3 * axis * PANEL;
          float coordinate = rows[rowsAt + axis * ROWS + row];
          FloatVector toLow =
              FloatVector.fromArray(FLOATS, boxes, at - 2 * PANEL).sub(coordinate).abs();
          FloatVector toHigh =
              FloatVector.fromArray(FLOATS, boxes, at - PANEL).sub(coordinate).abs();
          sum = sum.add(FloatVector.fromArray(FLOATS, boxes, at).fma(toLow.sub(toHigh), toHigh));
        }
        sum.intoArray(out, outAt + row * stride + box);
      }
    }
  }

  @Override
  public void raise(
      float[] values, int at, float exponent, float shrink, float[] offsets, int first) {
    // Two loops, because a vector that merges from two branches is boxed.
    if (exponent == 0.5f) {
      for (int column = 0; column < PANEL; column += LANES) {
        FloatVector value = FloatVector.fromArray(FLOATS, values, at + column);
        value
            .add(value.abs())
            .mul(0.5f)
            .sqrt()
            .mul(shrink)
            .add(FloatVector.fromArray(FLOATS, offsets, first + column))
            .intoArray(values, at + column);
      }
      return;
    }
    for (int column = 0; column < PANEL; column += LANES) {
      FloatVector.fromArray(FLOATS, values, at + column)
          .max(0f)
          .pow(exponent)
          .mul(shrink)
          .add(FloatVector.fromArray(FLOATS, offsets, first + column))
          .intoArray(values, at + column);
    }
  }

  @Override
  public float cutoff(float[] values, int at, int width, int rank, float[] scratch) {
    for (int group = 0; group < PANEL; group += LANES) {
      FloatVector least = FloatVector.fromArray(FLOATS, values, at + group);
      for (int column = group + PANEL; column < width; column += PANEL) {
        // Compare and blend: min() pays for its treatment of NaN and of signed zeros.
        FloatVector next = FloatVector.fromArray(FLOATS, values, at + column);
        least = least.blend(next, next.lt(least));
      }
      least.intoArray(scratch, group);
    }
    return ScalarScreenKernels.select(scratch, rank);
  }

  /** Signs pick each lane's bit, since turning a mask into a number is slow. */
  @Override
  public int below(float[] values, int at, int stride, float[] limits, int firstLimit) {
    IntVector bits = IntVector.zero(INTS);
    for (int column = 0; column < PANEL; column += LANES) {
      int first = at + column;
      IntVector signs =
          signs(values, first, limits[firstLimit])
              .or(signs(values, first + stride, limits[firstLimit + 1]))
              .or(signs(values, first + 2 * stride, limits[firstLimit + 2]))
              .or(signs(values, first + 3 * stride, limits[firstLimit + 3]));
      bits =
          bits.or(
              signs
                  .lanewise(VectorOperators.ASHR, 31)
                  .and(IntVector.fromArray(INTS, BITS, column)));
    }
    return bits.reduceLanes(VectorOperators.OR);
  }

  private static IntVector signs(float[] values, int at, float limit) {
    return FloatVector.fromArray(FLOATS, values, at).sub(limit).reinterpretAsInts();
  }

  @Override
  public boolean isVectorised() {
    return true;
  }
}
