package io.sinkslot.cli;

import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.baseline.SinkhornDivergence;
import io.sinkslot.baseline.Sliced;
import io.sinkslot.baseline.SparSink;
import io.sinkslot.baseline.Srot;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.ExactSolver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Chooses the solver. */
final class MethodOptions {
  private static final String METHODS =
      "sinkslot, exact, dense, sinkhorn-divergence, srot, spar-sink or sliced";

  @Option(
      names = "--gap",
      paramLabel = "G",
      description =
          "Find a plan that is proved to cost at most (1+G) times the optimum. It needs no other setting.")
  private @Nullable Double gap;

  @Option(names = "--method", paramLabel = "NAME", description = METHODS + " (default: sinkslot).")
  private String method = "sinkslot";

  @Option(
      names = "--samples",
      paramLabel = "S",
      description = "For spar-sink: the expected number of sampled pairs.")
  private @Nullable Long samples;

  Solver<?> solver(Settings settings) {
    Solver<?> chosen =
        switch (method) {
          case "sinkslot" ->
              gap == null ? SinkSlot.defaults() : CertifiedSolver.defaults().withGap(gap);
          case "exact" -> ExactSolver.defaults();
          case "dense" -> DenseSinkhorn.defaults();
          case "sinkhorn-divergence" -> SinkhornDivergence.defaults();
          case "srot" -> Srot.defaults();
          case "spar-sink" ->
              samples == null ? SparSink.defaults() : SparSink.defaults().withSamples(samples);
          case "sliced" -> Sliced.defaults();
          default ->
              throw new IllegalArgumentException(
                  "there is no method '" + method + "'; choose from " + METHODS);
        };
    if (gap != null && !method.equals("sinkslot")) {
      throw new IllegalArgumentException(
          "--gap is a method of its own; leave out --method " + method);
    }
    if (samples != null && !method.equals("spar-sink")) {
      throw new IllegalArgumentException("--samples applies only to --method spar-sink");
    }
    return chosen.withSettings(settings);
  }
}
