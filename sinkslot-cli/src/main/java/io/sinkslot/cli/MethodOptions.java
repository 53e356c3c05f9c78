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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Chooses the solver. */
final class MethodOptions extends OptionGroup {
  private static final String METHODS =
      "sinkslot, certified, exact, dense, priced, sinkhorn-divergence, srot, spar-sink or sliced";
  private static final List<String> PROVING = List.of("certified", "exact");

  /** Options that only some methods read, each named as the setting that it gives. */
  private static final List<String> METHOD_SETTINGS =
      List.of(
          "slices", "sampling", "directions", "epsilon", "tolerance", "norm", "plain", "precision");

  private final Flag<Double> gap =
      add(
          Flag.of(
              "--gap",
              "G",
              Double.class,
              "Find a plan that is proved to cost at most (1+G) times the optimum. It needs no other setting."));

  private final Flag<String> method =
      add(
          Flag.of(
              "--method",
              "NAME",
              String.class,
              METHODS + " (default: sinkslot; for distances, certified; for transfer, priced)."));

  private final Flag<Long> samples =
      add(
          Flag.of(
              "--samples",
              "S",
              Long.class,
              "For spar-sink: the expected number of sampled pairs."));

  private final Flag<Integer> pairs =
      add(
          Flag.of(
              "--pairs",
              "K",
              Integer.class,
              "For priced: the pairs of each target point (default: 100)."));

  /** Returns the solver that the options name, by default SinkSLOT. */
  Solver<?> solver(Settings settings) {
    return solver("sinkslot", settings);
  }

  /** Returns the solver that the options name, and else the usual one of a command. */
  Solver<?> solver(String usual, Settings settings) {
    return named(get(method, get(gap) == null ? usual : "certified"), settings);
  }

  /** Returns a solver that proves its cost, as a distance needs. */
  Solver<?> provingSolver(Settings settings) {
    String name = get(method, "certified");
    if (!PROVING.contains(name)) {
      throw new IllegalArgumentException(
          "--method "
              + name
              + " gives no proved distance; leave it out, or choose certified or exact");
    }
    return named(name, settings);
  }

  private Solver<?> named(String name, Settings settings) {
    Integer pairCount = get(pairs);
    Long sampleCount = get(samples);
    Solver<?> chosen =
        switch (name) {
          case "sinkslot" -> get(gap) == null ? SinkSlot.defaults() : certified();
          case "certified" -> certified();
          case "exact" -> ExactSolver.defaults();
          case "dense" -> DenseSinkhorn.defaults();
          case "priced" ->
              pairCount == null
                  ? PricedSinkhorn.defaults()
                  : PricedSinkhorn.defaults().withPairs(pairCount);
          case "sinkhorn-divergence" -> SinkhornDivergence.defaults();
          case "srot" -> Srot.defaults();
          case "spar-sink" ->
              sampleCount == null
                  ? SparSink.defaults()
                  : SparSink.defaults().withSamples(sampleCount);
          case "sliced" -> Sliced.defaults();
          default ->
              throw new IllegalArgumentException(
                  "there is no method '" + name + "'; choose from " + METHODS);
        };
    if (get(gap) != null && !chosen.methodSettings().containsKey("gap")) {
      throw new IllegalArgumentException(
          "--gap is a method of its own; leave out --method " + name);
    }
    if (sampleCount != null && !chosen.methodSettings().containsKey("samples")) {
      throw new IllegalArgumentException("--samples applies only to --method spar-sink");
    }
    if (pairCount != null && !chosen.methodSettings().containsKey("pairs")) {
      throw new IllegalArgumentException("--pairs applies only to --method priced");
    }
    warnOfUnreadOptions(chosen);
    return chosen.withSettings(settings);
  }

  private CertifiedSolver certified() {
    Double given = get(gap);
    return given == null ? CertifiedSolver.defaults() : CertifiedSolver.defaults().withGap(given);
  }

  /** No error, because scripts give one set of options to several methods. */
  private void warnOfUnreadOptions(Solver<?> solver) {
    Map<String, Object> read = solver.methodSettings();
    List<String> unread = new ArrayList<>();
    for (String name : METHOD_SETTINGS) {
      if (isGiven("--" + name)
          && !read.containsKey(name.equals("sampling") ? "directions" : name)) {
        unread.add("--" + name);
      }
    }
    if (!unread.isEmpty()) {
      PrintWriter err = called().err();
      err.println(
          "sinkslot: warning: the method "
              + solver.methodName()
              + " does not read "
              + String.join(", ", unread));
      err.flush();
    }
  }
}
