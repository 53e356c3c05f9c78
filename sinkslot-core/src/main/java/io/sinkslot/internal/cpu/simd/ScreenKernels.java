package io.sinkslot.internal.cpu.simd;

/**
 * The float32 loops of blocked pricing. They only screen pairs, so implementations may round
 * differently without changing any result.
 */
public interface ScreenKernels {
  /** Rows that {@link #multiply} takes at once. */
  int ROWS = 4;

  /** Columns in a panel. A panel holds their biases, then their first coordinates, and so on. */
  int PANEL = 32;

  /** Returns the fastest implementation that this JVM can run. */
  static ScreenKernels fastest() {
    return Simd.available() ? new VectorScreenKernels() : new ScalarScreenKernels();
  }

  /**
   * Writes row bias + column bias + ⟨row, column⟩ for {@link #ROWS} rows and one panel.
   *
   * @param rows at {@code rowsAt} the rows' biases, then their first coordinates, and so on
   * @param out receives row r at {@code outAt + r * stride}
   */
  void multiply(
      float[] rows,
      int rowsAt,
      float[] panels,
      int panelAt,
      int dimension,
      float[] out,
      int outAt,
      int stride);

  /**
   * Like {@link #multiply}, for a panel of boxes. It holds their biases and then, for each axis,
   * their centres, reaches and slopes. An axis adds (|row − centre| − reach)₊² + row × slope.
   */
  void bound(
      float[] rows,
      int rowsAt,
      float[] boxes,
      int panelAt,
      int dimension,
      float[] out,
      int outAt,
      int stride);

  /** Like {@link #multiply}, with ‖row − column‖₁ in place of the product. */
  void addDifferences(
      float[] rows,
      int rowsAt,
      float[] panels,
      int panelAt,
      int dimension,
      float[] out,
      int outAt,
      int stride);

  /**
   * Like {@link #bound}, for boxes that hold each axis's low end, high end and a share w. An axis
   * adds w·|row − low| + (1 − w)·|row − high|.
   */
  void boundDifferences(
      float[] rows,
      int rowsAt,
      float[] boxes,
      int panelAt,
      int dimension,
      float[] out,
      int outAt,
      int stride);

  /** Replaces each of a panel's values v by max(v, 0)^exponent × shrink + its column's offset. */
  void raise(float[] values, int at, float exponent, float shrink, float[] offsets, int first);

  /**
   * Splits the values into {@link #PANEL} groups by position modulo that number, and returns the
   * {@code rank}-th least of the groups' minima. At least {@code rank} values are no greater.
   */
  float cutoff(float[] values, int at, int width, int rank, float[] scratch);

  /**
   * Returns a bit for each column of a panel in which some of {@link #ROWS} rows is below its
   * limit. A value that is infinite like its limit may count or not.
   */
  int below(float[] values, int at, int stride, float[] limits, int firstLimit);

  /** Returns whether these are the vector loops. */
  boolean isVectorised();
}
