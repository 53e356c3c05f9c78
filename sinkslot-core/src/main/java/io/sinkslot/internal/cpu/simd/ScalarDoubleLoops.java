package io.sinkslot.internal.cpu.simd;

import static io.sinkslot.internal.cpu.simd.Panels.GROUP;
import static io.sinkslot.internal.cpu.simd.Panels.PANEL;

import java.util.Arrays;

/** The inner loops without the Vector API, and without FMA, which is very slow where emulated. */
final class ScalarDoubleLoops implements DoubleLoops {
  @Override
  public void distances(
      double[] group, double[] columns, double[][] rows, int slot, int from, int to) {
    int dimension = group.length / GROUP;
    for (int member = 0; member < GROUP; member++) {
      double[] row = rows[slot + member];
      Arrays.fill(row, from, to, 0);
      for (int first = from; first < to; first += PANEL) {
        for (int axis = 0; axis < dimension; axis++) {
          double own = group[axis * GROUP + member];
          int start = first * dimension + axis * PANEL;
          for (int k = 0; k < PANEL; k++) {
            double difference = columns[start + k] - own;
            row[first + k] += difference * difference;
          }
        }
      }
    }
  }

  @Override
  public void raise(double[] values, int from, int to, double exponent) {
    for (int at = from; at < to; at++) {
      values[at] = values[at] == 0 ? 0 : Math.pow(values[at], exponent);
    }
  }

  @Override
  public void multiplyAdd(
      double[] values, double scale, double[] terms, double[] into, int from, int to) {
    for (int at = from; at < to; at++) {
      into[at] = scale * values[at] + terms[at];
    }
  }

  @Override
  public double exponentiate(double[] row, int from, int to, double shift) {
    double sum = 0;
    for (int at = from; at < to; at++) {
      double depth = row[at] - shift;
      row[at] = depth < Bits.FLOOR ? Bits.exp2(depth > 0 ? -depth : 0) : 0;
      sum += row[at];
    }
    return sum;
  }

  @Override
  public double moment(double[] weights, double[] values, double centre) {
    double sum = 0;
    for (int at = 0; at < weights.length; at++) {
      sum += weights[at] * (values[at] - centre);
    }
    return sum;
  }
}
