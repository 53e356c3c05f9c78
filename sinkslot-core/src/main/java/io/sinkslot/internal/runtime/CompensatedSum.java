package io.sinkslot.internal.runtime;

import java.util.function.IntToDoubleFunction;

/** Kahan's sum. Cost and bound meet at the optimum, so both must be right to the last digits. */
public final class CompensatedSum {
  private double sum;
  private double lost;

  private CompensatedSum() {}

  public static double of(double[] terms) {
    CompensatedSum total = new CompensatedSum();
    for (int from = 0; from < terms.length; from += Strides.LENGTH) {
      total.addAll(terms, from, Strides.end(from, terms.length));
    }
    return total.sum;
  }

  private void addAll(double[] terms, int from, int to) {
    for (int index = from; index < to; index++) {
      add(terms[index]);
    }
  }

  public static double ofProducts(double[] first, double[] second) {
    CompensatedSum total = new CompensatedSum();
    for (int from = 0; from < first.length; from += Strides.LENGTH) {
      total.addProducts(first, second, from, Strides.end(from, first.length));
    }
    return total.sum;
  }

  private void addProducts(double[] first, double[] second, int from, int to) {
    for (int index = from; index < to; index++) {
      add(first[index] * second[index]);
    }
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
