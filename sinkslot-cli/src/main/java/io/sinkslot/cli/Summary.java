package io.sinkslot.cli;

import io.sinkslot.Convergence;
import io.sinkslot.Cost;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Transport;
import io.sinkslot.certified.CertifiedTransport;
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
    Convergence convergence = transport.convergence();
    line(out, "source", "%s: %s", size(transport.source()), source);
    line(out, "target", "%s: %s", size(transport.target()), target);
    line(out, "method", "%s", method(transport));
    line(out, "support", "%,d entries", transport.entries());
    line(
        out,
        "converged",
        "%s, after %,d iterations, with a marginal error of %.2g",
        convergence.converged() ? "yes" : "NO",
        convergence.iterations(),
        convergence.marginalError());
    line(out, "cost", "%.7g", transport.cost());
    if (transport instanceof CertifiedTransport certified) {
      line(
          out,
          "lower bound",
          "%.7g, so the cost is proved within %.3g%% of the optimum",
          certified.lowerBound(),
          100 * certified.gap());
    } else {
      line(out, "objective", "%.7g", transport.objective());
    }
    line(
        out,
        "time",
        "%.3f s%s",
        solve.seconds(),
        solve.runs() > 1 ? ", the median of " + solve.runs() + " runs" : "");
    out.println();
    if (transport instanceof CertifiedTransport certified) {
      String upper = rounded(certified.distance(), RoundingMode.CEILING);
      String lower = rounded(certified.distanceLowerBound(), RoundingMode.FLOOR);
      line(
          out,
          "distance",
          "%.7g; the exact Wasserstein distance is proved to lie from %s to %s",
          certified.distance(),
          lower,
          upper);
    } else {
      out.println(meaning(transport.method()));
      out.println(
          "For the Wasserstein distance with a proof, use 'sinkslot distance' (or --gap 0.01).");
    }
    out.flush();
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
    if (transport instanceof CertifiedTransport certified) {
      err.printf(
          Locale.ROOT,
          "sinkslot: not converged after %d rounds: the gap that is proved is %.3g; raise --max-iterations or --gap%n",
          convergence.iterations(),
          certified.gap());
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
