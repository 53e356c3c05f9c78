package io.sinkslot.internal.cpu.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The screen on the Vector API. */
final class VectorScreenKernels implements ScreenKernels {
  private static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > PANEL / 2
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();

  /** Four rows by two vectors: eight independent sums hide the latency of two FMA units. */
  @Override
  public void multiply(
      float[] rows,
      int rowsAt,
      float[] panels,
      int panelsAt,
      int dimension,
      int width,
      float[] out,
      int outAt,
      int stride) {
    for (int column = 0; column < width; column += 2 * LANES) {
      int inPanel = column & (PANEL - 1);
      int at = panelsAt + (column - inPanel) * (dimension + 1) + inPanel;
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
  public void raise(
      float[] values, int at, int width, float exponent, float shrink, float[] offsets, int first) {
    // Two loops, because a vector that merges from two branches is boxed.
    if (exponent == 0.5f) {
      for (int column = 0; column < width; column += LANES) {
        FloatVector.fromArray(FLOATS, values, at + column)
            .max(0f)
            .sqrt()
            .mul(shrink)
            .add(FloatVector.fromArray(FLOATS, offsets, first + column))
            .intoArray(values, at + column);
      }
      return;
    }
    for (int column = 0; column < width; column += LANES) {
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
    for (int group = 0; group < PANEL; group += 2 * LANES) {
      FloatVector left = FloatVector.fromArray(FLOATS, values, at + group);
      FloatVector right = FloatVector.fromArray(FLOATS, values, at + group + LANES);
      for (int column = group + PANEL; column < width; column += PANEL) {
        // Compare and blend: min() pays for its treatment of NaN and of signed zeros.
        FloatVector nextLeft = FloatVector.fromArray(FLOATS, values, at + column);
        FloatVector nextRight = FloatVector.fromArray(FLOATS, values, at + column + LANES);
        left = left.blend(nextLeft, nextLeft.lt(left));
        right = right.blend(nextRight, nextRight.lt(right));
      }
      left.intoArray(scratch, group);
      right.intoArray(scratch, group + LANES);
    }
    return select(scratch, rank);
  }

  /** The greatest value with fewer than {@code rank} below it. Counting mispredicts no branch. */
  private static float select(float[] minima, int rank) {
    float selected = Float.NEGATIVE_INFINITY;
    for (int candidate = 0; candidate < PANEL; candidate++) {
      int below = 0;
      for (int group = 0; group < PANEL; group += LANES) {
        below += FloatVector.fromArray(FLOATS, minima, group).lt(minima[candidate]).trueCount();
      }
      selected = Math.max(selected, below < rank ? minima[candidate] : Float.NEGATIVE_INFINITY);
    }
    return selected;
  }

  @Override
  public int collect(float[] values, int at, int width, float limit, int[] positions) {
    int count = 0;
    for (int column = 0; column < width; column += LANES) {
      VectorMask<Float> hits =
          FloatVector.fromArray(FLOATS, values, at + column).compare(VectorOperators.LE, limit);
      if (hits.anyTrue()) {
        for (int lane = hits.firstTrue(), last = hits.lastTrue(); lane <= last; lane++) {
          positions[count] = column + lane;
          count += values[at + column + lane] <= limit ? 1 : 0;
        }
      }
    }
    return count;
  }

  @Override
  public boolean isVectorised() {
    return true;
  }
}
