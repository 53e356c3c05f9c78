package io.sinkslot.io.table;

/** How a cell is spelled. */
public enum Shape {
  EMPTY,
  /** A word for "no number": NA, NaN, inf, a spreadsheet's error. */
  MISSING,
  TEXT,
  /** 12 */
  WHOLE,
  /** 1e-3 */
  EXPONENT,
  /** 1.5 */
  POINT,
  /** 1.500, which is read as one and a half but may be fifteen hundred. */
  POINT_OR_THOUSANDS,
  /** 1,5 */
  COMMA,
  /** 1,500, likewise. */
  COMMA_OR_THOUSANDS;

  /** Whether the cell has a value. */
  public boolean isNumber() {
    return this != EMPTY && this != MISSING && this != TEXT;
  }
}
