package io.sinkslot.internal.cpu.simd;

import java.util.Arrays;

/** The screen for a JVM without the Vector API. */
public final class ScalarScreenKernels implements ScreenKernels {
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
    for (int column = 0; column < width; column++) {
      int at = panelsAt + column / PANEL * PANEL * (dimension + 1) + column % PANEL;
      float first = panels[at] + rows[rowsAt];
      float second = panels[at] + rows[rowsAt + 1];
      float third = panels[at] + rows[rowsAt + 2];
      float fourth = panels[at] + rows[rowsAt + 3];
      for (int axis = 1; axis <= dimension; axis++) {
        float coordinate = panels[at + axis * PANEL];
        int row = rowsAt + axis * ROWS;
        first += coordinate * rows[row];
        second += coordinate * rows[row + 1];
        third += coordinate * rows[row + 2];
        fourth += coordinate * rows[row + 3];
      }
      out[outAt + column] = first;
      out[outAt + stride + column] = second;
      out[outAt + 2 * stride + column] = third;
      out[outAt + 3 * stride + column] = fourth;
    }
  }

  @Override
  public void raise(
      float[] values, int at, int width, float exponent, float shrink, float[] offsets, int first) {
    for (int column = 0; column < width; column++) {
      float base = Math.max(values[at + column], 0);
      float raised = (float) (exponent == 0.5f ? Math.sqrt(base) : Math.pow(base, exponent));
      values[at + column] = raised * shrink + offsets[first + column];
    }
  }

  @Override
  public float cutoff(float[] values, int at, int width, int rank, float[] scratch) {
    System.arraycopy(values, at, scratch, 0, PANEL);
    for (int column = PANEL; column < width; column++) {
      if (values[at + column] < scratch[column % PANEL]) {
        scratch[column % PANEL] = values[at + column];
      }
    }
    Arrays.sort(scratch, 0, PANEL);
    return scratch[rank - 1];
  }

  @Override
  public int collect(float[] values, int at, int width, float limit, int[] positions) {
    int count = 0;
    for (int column = 0; column < width; column++) {
      if (values[at + column] <= limit) {
        positions[count++] = column;
      }
    }
    return count;
  }

  @Override
  public boolean isVectorised() {
    return false;
  }
}
