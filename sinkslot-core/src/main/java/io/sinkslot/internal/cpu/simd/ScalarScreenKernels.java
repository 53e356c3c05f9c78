package io.sinkslot.internal.cpu.simd;

/** The screen for short jobs, and for a JVM without the Vector API. */
public final class ScalarScreenKernels implements ScreenKernels {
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
    for (int column = 0; column != PANEL; column += 2) {
      multiplyTwo(rows, rowsAt, panels, panelAt + column, dimension, out, outAt + column, stride);
    }
  }

  /** Four rows by two columns: eight sums for six loads. */
  private static void multiplyTwo(
      float[] rows,
      int rowsAt,
      float[] panels,
      int at,
      int dimension,
      float[] out,
      int to,
      int stride) {
    float left0 = panels[at] + rows[rowsAt];
    float right0 = panels[at + 1] + rows[rowsAt];
    float left1 = panels[at] + rows[rowsAt + 1];
    float right1 = panels[at + 1] + rows[rowsAt + 1];
    float left2 = panels[at] + rows[rowsAt + 2];
    float right2 = panels[at + 1] + rows[rowsAt + 2];
    float left3 = panels[at] + rows[rowsAt + 3];
    float right3 = panels[at + 1] + rows[rowsAt + 3];
    for (int axis = 1; axis <= dimension; axis++) {
      float left = panels[at + axis * PANEL];
      float right = panels[at + axis * PANEL + 1];
      int row = rowsAt + axis * ROWS;
      left0 += left * rows[row];
      right0 += right * rows[row];
      left1 += left * rows[row + 1];
      right1 += right * rows[row + 1];
      left2 += left * rows[row + 2];
      right2 += right * rows[row + 2];
      left3 += left * rows[row + 3];
      right3 += right * rows[row + 3];
    }
    out[to] = left0;
    out[to + 1] = right0;
    out[to + stride] = left1;
    out[to + stride + 1] = right1;
    out[to + 2 * stride] = left2;
    out[to + 2 * stride + 1] = right2;
    out[to + 3 * stride] = left3;
    out[to + 3 * stride + 1] = right3;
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
    for (int box = 0; box < PANEL; box++) {
      int at = panelAt + box;
      float first = boxes[at] + rows[rowsAt];
      float second = boxes[at] + rows[rowsAt + 1];
      float third = boxes[at] + rows[rowsAt + 2];
      float fourth = boxes[at] + rows[rowsAt + 3];
      for (int axis = 1; axis <= dimension; axis++) {
        float centre = boxes[at + (3 * axis - 2) * PANEL];
        float reach = boxes[at + (3 * axis - 1) * PANEL];
        float slope = boxes[at + 3 * axis * PANEL];
        int row = rowsAt + axis * ROWS;
        first += term(rows[row], centre, reach, slope);
        second += term(rows[row + 1], centre, reach, slope);
        third += term(rows[row + 2], centre, reach, slope);
        fourth += term(rows[row + 3], centre, reach, slope);
      }
      out[outAt + box] = first;
      out[outAt + stride + box] = second;
      out[outAt + 2 * stride + box] = third;
      out[outAt + 3 * stride + box] = fourth;
    }
  }

  private static float term(float row, float centre, float reach, float slope) {
    float beyond = Math.abs(row - centre) - reach;
    return 0.5f * (beyond + Math.abs(beyond)) * beyond + row * slope;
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
    for (int column = 0; column < PANEL; column++) {
      int at = panelAt + column;
      float first = panels[at] + rows[rowsAt];
      float second = panels[at] + rows[rowsAt + 1];
      float third = panels[at] + rows[rowsAt + 2];
      float fourth = panels[at] + rows[rowsAt + 3];
      for (int axis = 1; axis <= dimension; axis++) {
        float coordinate = panels[at + axis * PANEL];
        int row = rowsAt + axis * ROWS;
        first += Math.abs(coordinate - rows[row]);
        second += Math.abs(coordinate - rows[row + 1]);
        third += Math.abs(coordinate - rows[row + 2]);
        fourth += Math.abs(coordinate - rows[row + 3]);
      }
      out[outAt + column] = first;
      out[outAt + stride + column] = second;
      out[outAt + 2 * stride + column] = third;
      out[outAt + 3 * stride + column] = fourth;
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
      for (int box = 0; box < PANEL; box++) {
        float sum = boxes[panelAt + box] + rows[rowsAt + row];
        for (int axis = 1; axis <= dimension; axis++) {
          int at = panelAt + box + 3 * axis * PANEL;
          float coordinate = rows[rowsAt + axis * ROWS + row];
          float toHigh = Math.abs(coordinate - boxes[at - PANEL]);
          sum += toHigh + boxes[at] * (Math.abs(coordinate - boxes[at - 2 * PANEL]) - toHigh);
        }
        out[outAt + row * stride + box] = sum;
      }
    }
  }

  @Override
  public void raise(
      float[] values, int at, float exponent, float shrink, float[] offsets, int first) {
    for (int column = 0; column < PANEL; column++) {
      float base = Math.max(values[at + column], 0);
      float raised = (float) (exponent == 0.5f ? Math.sqrt(base) : Math.pow(base, exponent));
      values[at + column] = raised * shrink + offsets[first + column];
    }
  }

  @Override
  public float cutoff(float[] values, int at, int width, int rank, float[] scratch) {
    for (int group = 0; group < PANEL; group++) {
      // Bits order floats as their values do, once those of negative ones are turned over.
      int least = ordered(Float.floatToRawIntBits(values[at + group]));
      for (int column = group + PANEL; column < width; column += PANEL) {
        least = Math.min(least, ordered(Float.floatToRawIntBits(values[at + column])));
      }
      scratch[group] = Float.intBitsToFloat(ordered(least));
    }
    return select(scratch, rank);
  }

  private static int ordered(int bits) {
    return bits ^ (bits >> 31 >>> 1);
  }

  /** Quickselect that always swaps, and advances by a sign bit, so that no branch is a guess. */
  static float select(float[] minima, int rank) {
    int from = 0;
    int to = PANEL;
    while (to - from > 1) {
      float pivot = minima[to - 1];
      int smaller = from;
      for (int place = from; place < to - 1; place++) {
        float value = minima[place];
        minima[place] = minima[smaller];
        minima[smaller] = value;
        smaller += Float.floatToRawIntBits(value - pivot) >>> 31;
      }
      minima[to - 1] = minima[smaller];
      minima[smaller] = pivot;
      from = smaller < rank ? smaller + 1 : from;
      to = smaller < rank - 1 ? to : smaller;
    }
    return minima[rank - 1];
  }

  @Override
  public int below(float[] values, int at, int stride, float[] limits, int firstLimit) {
    int bits = 0;
    for (int row = 0; row != ROWS; row++) {
      int first = at + row * stride;
      float limit = limits[firstLimit + row];
      for (int column = 0; column < PANEL; column++) {
        if (values[first + column] < limit) {
          bits |= 1 << column;
        }
      }
    }
    return bits;
  }

  @Override
  public boolean isVectorised() {
    return false;
  }
}
