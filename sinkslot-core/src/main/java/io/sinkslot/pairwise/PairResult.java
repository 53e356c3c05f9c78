package io.sinkslot.pairwise;

import java.util.Objects;

/**
 * What a solve of one pair gave.
 *
 * @param first the source's place in the collection, from 0
 * @param second the target's place, which is the greater
 * @param objective the method's own value, such as SLOT_ε or the certified cost
 * @param cost ⟨C,P⟩
 * @param converged whether the solve met its tolerance, or proved its gap
 */
public record PairResult(int first, int second, double objective, double cost, boolean converged) {
  /**
   * Checks the places.
   *
   * @throws IndexOutOfBoundsException unless 0 ≤ first &lt; second
   */
  public PairResult {
    Objects.checkIndex(first, second);
  }
}
