package io.sinkslot.internal.runtime;

import java.util.function.IntToDoubleFunction;

/** Kahan's sum. Cost and bound meet at the optimum, so both must be right to the last digits. */
public final class CompensatedSum {
  private double sum;
  private double lost;

  private CompensatedSum() {}

  public static double of(double[] terms) {
    CompensatedSum total = new CompensatedSum();
    for (double term : terms) {
      total.add(term);
    }
    return total.sum;
  }

  public static double ofProducts(double[] first, double[] second) {
    CompensatedSum total = new CompensatedSum();
    for (int index = 0; index < first.length; index++) {
      total.add(first[index] * second[index]);
    }
    return total.sum;
  }

  public static double of(int count, IntToDoubleFunction terms) {
    CompensatedSum total = new CompensatedSum();
    for (int index = 0; index < count; index++) {
      total.add(terms.applyAsDouble(index));
    }
    return total.sum;
  }

  private void add(double value) {
    double term = value - lost;
    double next = sum + term;
    lost = (next - sum) - term;
    sum = next;
  }
}
