package io.sinkslot.cli;

import io.sinkslot.Convergence;
import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Side;
import io.sinkslot.Transport;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** A result for people. */
final class Summary {
  private Summary() {}

  static void print(TimedSolve solve, String source, String target, PrintWriter out) {
    Transport transport = solve.transport();
    printFigures(solve, source, target, out);
    out.println();
    if (transport.proof().isPresent()) {
      Transport.Proof proof = transport.proof().get();
      String upper = rounded(proof.distance(), RoundingMode.CEILING);
      String lower = rounded(proof.distanceLowerBound(), RoundingMode.FLOOR);
      line(
          out,
          "distance",
          "%.7g; the %s is proved to lie from %s to %s",
          proof.distance(),
          isBalanced(transport) ? "exact Wasserstein distance" : "root of the optimum",
          lower,
          upper);
    } else {
      out.println(meaning(transport.method()));
      out.println(
          isBalanced(transport)
              ? "For the Wasserstein distance with a proof, use 'sinkslot distance' (or --gap 0.01)."
              : "For the unregularised optimum with a proof, add --gap 0.01.");
    }
    out.flush();
  }

  /** Prints the table of figures, with no words on what they mean. */
  static void printFigures(TimedSolve solve, String source, String target, PrintWriter out) {
    Transport transport = solve.transport();
    Convergence convergence = transport.convergence();
    Marginals marginals = transport.settings().marginals();
    line(out, "source", "%s: %s", size(transport.source()), source);
    line(out, "target", "%s: %s", size(transport.target()), target);
    line(out, "method", "%s", method(transport));
    if (!marginals.equals(Marginals.balanced())) {
      line(out, "marginals", "%s", marginals(marginals));
      line(out, "mass", "%.7g", transport.mass());
    }
    line(out, "support", "%,d entries", transport.entries());
    line(
        out,
        "converged",
        "%s, after %,d iterations, with a marginal error of %.2g",
        convergence.converged() ? "yes" : "NO",
        convergence.iterations(),
        convergence.marginalError());
    line(out, "cost", "%.7g", transport.cost());
    boolean penalised = marginals.kind() == Marginals.Kind.UNBALANCED;
    if (penalised || transport.proof().isEmpty()) {
      line(out, "objective", "%.7g", transport.objective());
    }
    transport
        .proof()
        .ifPresent(
            proof ->
                line(
                    out,
                    "lower bound",
                    "%.7g, so the %s is proved within %.3g%% of the optimum",
                    proof.lowerBound(),
                    penalised ? "objective" : "cost",
                    100 * proof.gap()));
    line(
        out,
        "time",
        "%.3f s%s",
        solve.seconds(),
        solve.runs() > 1 ? ", the median of " + solve.runs() + " runs" : "");
  }

  private static boolean isBalanced(Transport transport) {
    return transport.settings().marginals().kind() == Marginals.Kind.BALANCED;
  }

  private static String marginals(Marginals marginals) {
    String kind = marginals.kind().name().toLowerCase(Locale.ROOT);
    if (marginals.kind() == Marginals.Kind.UNBALANCED) {
      kind +=
          ", source " + rule(marginals, Side.SOURCE) + ", target " + rule(marginals, Side.TARGET);
    }
    return kind + (marginals.keepsTotals() ? ", totals kept" : "");
  }

  private static String rule(Marginals marginals, Side side) {
    return marginals.rule(side).isExact()
        ? "exact"
        : String.format(Locale.ROOT, "rho %.4g", marginals.penalty(side));
  }

  private static String meaning(String method) {
    return switch (method) {
      case "sinkslot" ->
          """
          The objective is the SinkSLOT divergence: quick to find and smooth, but not a distance. Its plan
          uses only pairs that a slice matched, so between similar clouds it can cost several times the optimum.""";
      case "sliced" ->
          "The objective is the mean cost along the slices. The optimum lies between it and the cost.";
      default ->
          "The objective is regularised, so it blurs differences of less than epsilon. It is not a distance.";
    };
  }

  /** The ends of an interval are rounded outwards, so that what is printed is still proved. */
  private static String rounded(double value, RoundingMode direction) {
    return String.format(
        Locale.ROOT,
        "%.7g",
        Double.isFinite(value)
            ? BigDecimal.valueOf(value).round(new MathContext(7, direction)).doubleValue()
            : value);
  }

  /** Returns the exit status of a result, and warns if it is not to be trusted. */
  static int status(Transport transport, PrintWriter err) {
    Convergence convergence = transport.convergence();
    if (convergence.converged()) {
      return Main.DONE;
    }
    if (transport.proof().isPresent()) {
      err.printf(
          Locale.ROOT,
          "sinkslot: not converged after %d rounds: the gap that is proved is %.3g; raise --max-iterations or --gap%n",
          convergence.iterations(),
          transport.proof().get().gap());
      return Main.NOT_CONVERGED;
    }
    err.printf(
        Locale.ROOT,
        "sinkslot: not converged after %d iterations (marginal error %.2g); raise --max-iterations,"
            + " --epsilon or --tolerance%n",
        convergence.iterations(),
        convergence.marginalError());
    return Main.NOT_CONVERGED;
  }

  static String size(PointCloud cloud) {
    return String.format(Locale.ROOT, "%,d x %d", cloud.size(), cloud.dimension());
  }

  private static String method(Transport transport) {
    Settings settings = transport.settings();
    StringBuilder text = new StringBuilder(transport.method() + " on " + settings.backend());
    settings
        .directions()
        .ifPresent(used -> text.append(", ").append(used.count()).append(" slices"));
    settings
        .epsilon()
        .ifPresent(used -> text.append(String.format(Locale.ROOT, ", epsilon %.4g", used)));
    if (!settings.cost().name().equals(Cost.euclidean().name())) {
      text.append(", ").append(settings.cost().name()).append(" cost");
    }
    text.append(", power ").append(Double.toString(settings.power()).replaceFirst("\\.0$", ""));
    settings
        .precision()
        .ifPresent(used -> text.append(", ").append(used.name().toLowerCase(Locale.ROOT)));
    return text.toString();
  }

  static void line(PrintWriter out, String label, String format, Object... values) {
    out.printf(Locale.ROOT, "%-12s%s%n", label, String.format(Locale.ROOT, format, values));
  }
}
