package io.sinkslot.cli;

import io.sinkslot.Marginals;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The options that choose the marginals; {@link SolverOptions} brings them to every command. */
final class MarginalOptions extends OptionGroup {
  private static final Set<String> INFINITY = Set.of("inf", "+inf", "infinity");

  private final Flag<String> unbalanced =
      add(
          Flag.of(
              "--unbalanced",
              "RHO[,RHO2]",
              String.class,
              "Let mass appear and vanish under KL penalties, in units of the cost: one for both sides,"
                  + " or the source's and the target's. inf keeps a side exact."));

  private final Flag<Double> partial =
      add(
          Flag.of(
              "--partial",
              "M",
              Double.class,
              "Move only this much mass, the cheapest: a share, unless totals are kept."));

  private final Flag<Boolean> keepTotals =
      add(
          Flag.ofSwitch(
              List.of("--no-normalise", "--no-normalize"),
              "Keep the weights' totals. A point with no given weight weighs 1."));

  /** Returns whether an option names the kind of marginals. */
  boolean nameAKind() {
    return get(unbalanced) != null || get(partial) != null;
  }

  Marginals marginals() {
    Double mass = get(partial);
    String penalties = get(unbalanced);
    Marginals marginals = mass == null ? Marginals.balanced() : Marginals.partial(mass);
    if (penalties != null) {
      if (mass != null) {
        throw new IllegalArgumentException("give either --unbalanced or --partial, not both");
      }
      String[] words = penalties.split(",", 2);
      marginals = Marginals.unbalanced(penalty(words[0]), penalty(words[words.length - 1]));
    }
    return isOn(keepTotals) ? marginals.keepingTotals() : marginals;
  }

  private double penalty(String word) {
    try {
      return INFINITY.contains(word.strip().toLowerCase(Locale.ROOT))
          ? Double.POSITIVE_INFINITY
          : Double.parseDouble(word);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "--unbalanced takes one number or two, such as 0.5 or 0.5,inf, not '"
              + get(unbalanced)
              + "'",
          e);
    }
  }
}
