package io.sinkslot.internal.policy;

import io.sinkslot.Marginals;
import java.util.List;
import java.util.Locale;

/** Refuses, by name, marginals that a method or a tool does not take. */
public final class Scope {
  private Scope() {}

  /**
   * Checks that the marginals are balanced, or of one of these kinds.
   *
   * @param subject the method or tool
   * @throws IllegalArgumentException if not; the message names a method that takes them
   */
  public static void require(String subject, Marginals marginals, Marginals.Kind... others) {
    Marginals.Kind kind = marginals.kind();
    if (kind != Marginals.Kind.BALANCED && !List.of(others).contains(kind)) {
      throw new IllegalArgumentException(
          subject + " does not take " + kind.name().toLowerCase(Locale.ROOT) + " transport");
    }
    if (marginals.keepsTotals()) {
      throw new IllegalArgumentException(subject + " does not take weights that keep their totals");
    }
  }
}
