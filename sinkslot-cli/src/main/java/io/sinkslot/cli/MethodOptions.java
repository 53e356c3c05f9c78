package io.sinkslot.cli;

import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.baseline.PricedSinkhorn;
import io.sinkslot.baseline.SinkhornDivergence;
import io.sinkslot.baseline.Sliced;
import io.sinkslot.baseline.SparSink;
import io.sinkslot.baseline.Srot;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.ExactSolver;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Chooses the solver. */
final class MethodOptions {
  private static final String METHODS =
      "sinkslot, certified, exact, dense, priced, sinkhorn-divergence, srot, spar-sink or sliced";
  private static final List<String> PROVING = List.of("certified", "exact");

  /** Options that only some methods read, each named as the setting that it gives. */
  private static final List<String> METHOD_SETTINGS =
      List.of(
          "slices", "sampling", "directions", "epsilon", "tolerance", "norm", "plain", "precision");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--gap",
      paramLabel = "G",
      description =
          "Find a plan that is proved to cost at most (1+G) times the optimum. It needs no other setting.")
  private @Nullable Double gap;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          METHODS + " (default: sinkslot; for distances, certified; for transfer, priced).")
  private @Nullable String method;

  @Option(
      names = "--samples",
      paramLabel = "S",
      description = "For spar-sink: the expected number of sampled pairs.")
  private @Nullable Long samples;

  @Option(
      names = "--pairs",
      paramLabel = "K",
      description = "For priced: the pairs of each target point (default: 100).")
  private @Nullable Integer pairs;

  /** Returns the solver that the options name, by default SinkSLOT. */
  Solver<?> solver(Settings settings) {
    return solver("sinkslot", settings);
  }

  /** Returns the solver that the options name, and else the usual one of a command. */
  Solver<?> solver(String usual, Settings settings) {
    return named(Objects.requireNonNullElse(method, gap == null ? usual : "certified"), settings);
  }

  /** Returns a solver that proves its cost, as a distance needs. */
  Solver<?> provingSolver(Settings settings) {
    if (method != null && !PROVING.contains(method)) {
      throw new IllegalArgumentException(
          "--method "
              + method
              + " gives no proved distance; leave it out, or choose certified or exact");
    }
    return named(Objects.requireNonNullElse(method, "certified"), settings);
  }

  private Solver<?> named(String name, Settings settings) {
    Solver<?> chosen =
        switch (name) {
          case "sinkslot" -> gap == null ? SinkSlot.defaults() : certified();
          case "certified" -> certified();
          case "exact" -> ExactSolver.defaults();
          case "dense" -> DenseSinkhorn.defaults();
          case "priced" ->
              pairs == null
                  ? PricedSinkhorn.defaults()
                  : PricedSinkhorn.defaults().withPairs(pairs);
          case "sinkhorn-divergence" -> SinkhornDivergence.defaults();
          case "srot" -> Srot.defaults();
          case "spar-sink" ->
              samples == null ? SparSink.defaults() : SparSink.defaults().withSamples(samples);
          case "sliced" -> Sliced.defaults();
          default ->
              throw new IllegalArgumentException(
                  "there is no method '" + name + "'; choose from " + METHODS);
        };
    if (gap != null && !chosen.methodSettings().containsKey("gap")) {
      throw new IllegalArgumentException(
          "--gap is a method of its own; leave out --method " + name);
    }
    if (samples != null && !chosen.methodSettings().containsKey("samples")) {
      throw new IllegalArgumentException("--samples applies only to --method spar-sink");
    }
    if (pairs != null && !chosen.methodSettings().containsKey("pairs")) {
      throw new IllegalArgumentException("--pairs applies only to --method priced");
    }
    warnOfUnreadOptions(chosen);
    return chosen.withSettings(settings);
  }

  private CertifiedSolver certified() {
    return gap == null ? CertifiedSolver.defaults() : CertifiedSolver.defaults().withGap(gap);
  }

  /** No error, because scripts give one set of options to several methods. */
  private void warnOfUnreadOptions(Solver<?> solver) {
    Map<String, Object> read = solver.methodSettings();
    List<String> unread =
        METHOD_SETTINGS.stream()
            .filter(name -> !read.containsKey(name.equals("sampling") ? "directions" : name))
            .map(name -> "--" + name)
            .filter(command.commandLine().getParseResult()::hasMatchedOption)
            .toList();
    if (!unread.isEmpty()) {
      PrintWriter err = command.commandLine().getErr();
      err.println(
          "sinkslot: warning: the method "
              + solver.methodName()
              + " does not read "
              + String.join(", ", unread));
      err.flush();
    }
  }
}
