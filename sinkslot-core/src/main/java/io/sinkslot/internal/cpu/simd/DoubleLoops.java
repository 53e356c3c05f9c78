package io.sinkslot.internal.cpu.simd;

/** The inner loops of the dense float64 kernel. Ranges and lengths are multiples of a panel. */
public interface DoubleLoops {
  /** Returns whether the vector loops, of either precision, can run at speed. */
  static boolean vectorised() {
    return Simd.available() && VectorDoubleLoops.hasFma();
  }

  static DoubleLoops fastest() {
    return vectorised() ? new VectorDoubleLoops() : new ScalarDoubleLoops();
  }

  /** Writes ‖x − y‖² for the group of rows from a slot on; the columns are in panels. */
  void distances(double[] group, double[] columns, double[][] rows, int slot, int from, int to);

  /** Raises values that are not negative to a power. 0 stays 0, whatever the exponent. */
  void raise(double[] values, int from, int to, double exponent);

  /** Writes scale·value + term. */
  void multiplyAdd(double[] values, double scale, double[] terms, double[] into, int from, int to);

  /** Replaces each value v by 2^(shift − v), from 2^−{@link Bits#FLOOR} to 1; returns their sum. */
  double exponentiate(double[] row, int from, int to, double shift);

  /** Returns Σ weight·(value − centre). */
  double moment(double[] weights, double[] values, double centre);
}
