package io.sinkslot.cli;

import io.sinkslot.Marginals;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the marginals; {@link SolverOptions} brings them to every command. */
final class MarginalOptions {
  private static final Set<String> INFINITY = Set.of("inf", "+inf", "infinity");

  @Option(
      names = "--unbalanced",
      paramLabel = "RHO[,RHO2]",
      description =
          "Let mass appear and vanish under KL penalties, in units of the cost: one for both sides,"
              + " or the source's and the target's. inf keeps a side exact.")
  private @Nullable String unbalanced;

  @Option(
      names = "--partial",
      paramLabel = "M",
      description = "Move only this much mass, the cheapest: a share, unless totals are kept.")
  private @Nullable Double partial;

  @Option(
      names = {"--no-normalise", "--no-normalize"},
      description = "Keep the weights' totals. A point with no given weight weighs 1.")
  private boolean keepTotals;

  /** Returns whether an option names the kind of marginals. */
  boolean nameAKind() {
    return unbalanced != null || partial != null;
  }

  Marginals marginals() {
    Marginals marginals = partial == null ? Marginals.balanced() : Marginals.partial(partial);
    if (unbalanced != null) {
      if (partial != null) {
        throw new IllegalArgumentException("give either --unbalanced or --partial, not both");
      }
      String[] words = unbalanced.split(",", 2);
      marginals = Marginals.unbalanced(penalty(words[0]), penalty(words[words.length - 1]));
    }
    return keepTotals ? marginals.keepingTotals() : marginals;
  }

  private double penalty(String word) {
    try {
      return INFINITY.contains(word.strip().toLowerCase(Locale.ROOT))
          ? Double.POSITIVE_INFINITY
          : Double.parseDouble(word);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "--unbalanced takes one number or two, such as 0.5 or 0.5,inf, not '" + unbalanced + "'",
          e);
    }
  }
}
