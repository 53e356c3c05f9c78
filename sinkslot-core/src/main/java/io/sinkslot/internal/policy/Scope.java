package io.sinkslot.internal.policy;

import io.sinkslot.Marginals;
import java.util.List;

/** Refuses, by name, marginals that a method or a tool does not take. */
public final class Scope {
  private Scope() {}

  /**
   * Checks that the marginals are balanced, or of one of these kinds.
   *
   * @param subject the method or tool
   * @throws IllegalArgumentException if not; the message names the methods that take them
   */
  public static void require(String subject, Marginals marginals, Marginals.Kind... others) {
    Marginals.Kind kind = marginals.kind();
    if (kind == Marginals.Kind.BALANCED || List.of(others).contains(kind)) {
      return;
    }
    throw new IllegalArgumentException(
        subject
            + (kind == Marginals.Kind.PARTIAL
                ? " does not take partial transport; the certified and the exact method solve it"
                : " does not take unbalanced transport; the certified method (with a gap), sinkslot"
                    + " and dense Sinkhorn solve it"));
  }
}
