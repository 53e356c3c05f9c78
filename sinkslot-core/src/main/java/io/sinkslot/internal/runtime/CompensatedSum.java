package io.sinkslot.internal.runtime;

import java.util.function.IntToDoubleFunction;

/** Kahan's sum. Cost and bound meet at the optimum, so both must be right to the last digits. */
public final class CompensatedSum {
  private CompensatedSum() {}

  public static double of(int count, IntToDoubleFunction terms) {
    double sum = 0;
    double lost = 0;
    for (int index = 0; index < count; index++) {
      double term = terms.applyAsDouble(index) - lost;
      double next = sum + term;
      lost = (next - sum) - term;
      sum = next;
    }
    return sum;
  }
}
