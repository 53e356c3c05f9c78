package io.sinkslot;

/** The floating-point type of a solver's kernel. Potentials and results are always float64. */
public enum Precision {
  /** Half the memory and faster; reaches a marginal error of about 1e-6. */
  FLOAT32,
  /** For tighter tolerances, and for an ε far below the costs. */
  FLOAT64
}
